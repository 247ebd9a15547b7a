# The slow tests of the verifier, which docs/trust.md describes.

.PHONY: vectors

vectors: ## write the conformance vectors again, with PARI/GP
	@$(call need,gp,pari-gp)
	cd tests/vectors && gp -q -f -s 256M generator/main.gp </dev/null
