PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt

.PHONY: run test quick lint bench fuzz pictures pins

run: .venv/.app
	$(BIN)/sinkopt $(ARGS)

test: .venv/.dev
	$(BIN)/pytest -q -n 2 --dist worksteal $(ARGS)

quick: .venv/.dev
	$(BIN)/pytest -q -n 2 --dist worksteal -m "not slow" --ignore tests/browser $(ARGS)

lint: .venv/.dev node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

bench: .venv/.bench
	$(BIN)/python -m benchmarks.solver
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.size
	$(BIN)/python -m benchmarks.proofs
	$(BIN)/python -m benchmarks.layout
	$(BIN)/python -m benchmarks.latency
	$(BIN)/python -m benchmarks.waiting
	$(BIN)/python -m benchmarks.classroom --processes 1
	$(BIN)/python -m benchmarks.classroom

fuzz: .venv/.dev
	$(BIN)/python -m benchmarks.fuzz_readers --seconds 180
	$(BIN)/python -m benchmarks.fuzz_saved --seconds 180

pictures: .venv/.dev
	$(BIN)/python -m docs.pictures

# Pin the newest versions that pyproject.toml allows. Keep them only if the tests then pass.
pins:
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet .
	echo '# The versions that `make run` installs and CI tests. `make pins` renews them.' > constraints.txt
	$(BIN)/python -m pip freeze --exclude sinkopt >> constraints.txt

node_modules/.package-lock.json: package-lock.json
	npm ci --silent --no-audit --no-fund

.venv/.app: pyproject.toml constraints.txt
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
