PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
LOWEST := .venv-lowest
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt

.PHONY: run test test-slow test-lowest lint benchmark pins

run: $(VENV)/has-service
	$(BIN)/strutline serve $(ARGS)

# The solver is compiled once, ahead of the tests. Many of them wait on servers, so three keep two cores busy.
test: MARKS := not slow
test-slow: MARKS := slow
test test-slow: $(VENV)/has-test
	$(BIN)/python -m compileall -q solver worker api harness
	$(BIN)/python -c "import strutline._analysis, strutline._soil.wedges"
	$(BIN)/pytest -n 3 --dist loadfile --no-loadscope-reorder -m '$(MARKS)' $(ARGS)

# With each dependency at the lower bound that pyproject.toml gives it.
test-lowest: $(LOWEST)/has-lowest
	NUMBA_CACHE_DIR=$(abspath $(LOWEST))/numba $(LOWEST)/bin/pytest -n 2 --dist loadfile -m 'not slow' \
		tests/solver tests/api tests/worker tests/releases $(ARGS)

lint: $(VENV)/has-lint node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	npm run --silent lint

benchmark: $(VENV)/has-benchmark
	$(BIN)/python -m benchmarks $(ARGS)

pins: | $(BIN)/pip
	$(BIN)/pip install --quiet uv
	head -n 1 constraints.txt >constraints.new
	$(BIN)/uv pip compile --universal --python-version 3.11 --no-header --no-annotate pyproject.toml >>constraints.new
	mv constraints.new constraints.txt

$(BIN)/pip $(LOWEST)/bin/pip:
	@$(PYTHON) deploy/check_platform.py
	$(PYTHON) -m venv $(@:/bin/pip=)

# Node.js is needed only to check the page.
node_modules/.package-lock.json: package-lock.json
	npm ci --silent

$(VENV)/has-service: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

$(VENV)/has-%: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[$*]'
	@touch $@

$(LOWEST)/has-lowest: pyproject.toml | $(LOWEST)/bin/pip
	sed -En '/^dependencies/,/^]/s/^ *"([a-z-]+)[^>]*>=([0-9.]+).*/\1==\2/p' pyproject.toml >$(LOWEST)/lowest.txt
	$(LOWEST)/bin/pip install --quiet --constraint $(LOWEST)/lowest.txt --editable . \
		hypothesis psutil pypdf pytest pytest-xdist trustme
	@touch $@
