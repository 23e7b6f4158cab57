PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet

.PHONY: run test lint bench fuzz

run: .venv/.app
	$(BIN)/sinkopt $(ARGS)

test: .venv/.dev
	$(BIN)/pytest -q -n 2 $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.bench
	$(BIN)/python -m benchmarks.solver
	$(BIN)/python -m benchmarks.latency
	$(BIN)/python -m benchmarks.classroom

fuzz: .venv/.dev
	$(BIN)/python -m benchmarks.fuzz_readers --seconds 180
	$(BIN)/python -m benchmarks.fuzz_saved --seconds 180

.venv/.app: pyproject.toml
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'sinkopt needs Python 3.11 or later: make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv
	$(PIP) -e .
	touch $@

.venv/.dev: .venv/.app
	$(PIP) -e ".[dev]"
	touch $@

# PyDTMC pins a matplotlib that would drag NumPy back to 1.x, so it goes in without its pins.
.venv/.bench: .venv/.dev
	$(PIP) matplotlib
	$(PIP) --no-deps pydtmc
	touch $@
