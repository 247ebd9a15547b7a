# Benchmarks. Each rewrites its section of docs/benchmarks.md; pass flags in BENCH_FLAGS.

BENCH = python3 -B bench/$(1).py --bin $(BIN) $(BENCH_FLAGS)
SAGE_ENV := $(CARGO_TARGET_DIR)/sage

.PHONY: bench bench-growth bench-scaling bench-sage need-pari need-time

bench: build need-python need-pari need-time ## compare with PARI/GP
	$(CARGO) build --release --workspace --locked --example count
	$(call BENCH,ratios)

bench-growth: build need-python need-pari ## plot time and size against the discriminant's bits
	$(call BENCH,growth)

bench-scaling: build need-python need-time ## measure ten times the steps and ten times the curves
	$(call BENCH,scaling)

bench-sage: build $(SAGE_ENV)/installed ## compare with SageMath, a large download
	$(call BENCH,sagemath) --python $(SAGE_ENV)/bin/python

$(SAGE_ENV)/installed: | need-python
	@python3 -c 'import ensurepip' 2>/dev/null || $(call need,/usr/share/doc/python3-venv,python3-venv)
	python3 -m venv $(SAGE_ENV)
	$(SAGE_ENV)/bin/pip install --quiet --disable-pip-version-check --only-binary :all: \
		'passagemath-schemes[pari,flint,ntl]'
	touch $@

# ellmodulareqn fails where the modular polynomials of pari-seadata are missing.
need-pari:
	@$(call need,gp,pari-gp)
	@echo 'iferr(ellmodulareqn(11), e, quit(1))' | gp -qf >/dev/null || \
		$(call need,/usr/share/pari/seadata,pari-seadata)

need-time:
	@$(call need,/usr/bin/time,time)
