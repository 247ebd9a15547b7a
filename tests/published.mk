.PHONY: published check-install

published: build need-python ## certify the catalogue into tests/published, and write its table
	python3 tests/published.py $(BIN)

check-install: need-m4 ## install both binaries from git and from packages, and run them
	CARGO=$(CARGO) sh tests/install.sh $(CARGO_TARGET_DIR)
