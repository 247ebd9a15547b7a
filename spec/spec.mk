# The second checker, which needs only Python 3.11.

CHECKER := PYTHONPATH=spec python3 -B -m checker
.PHONY: checker-vectors checker-published

test: checker-vectors

checker-vectors: need-python ## run the second checker on the conformance vectors
	$(CHECKER) --vectors tests/vectors/*.json

checker-published: need-python ## run the second checker on tests/published (slow)
	$(CHECKER) --allow-partial tests/published/*.cert
