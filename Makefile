PYTHON ?= python3
# `make run PINS=` takes the newest libraries instead, for a Python that is newer than the pinned ones know.
PINS ?= constraints.txt
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --only-binary :all: $(if $(PINS),--constraint $(PINS))
# The tests start Python dozens of times, so they keep its bytecode.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n 2 --dist load --maxschedchunk 4

.PHONY: run test quick soak hosting-test lint bench fuzz pictures types pins

run: .venv/.app
	$(BIN)/sinkopt $(ARGS)

# The accessibility tests use axe-core from npm. Without it they are skipped, and the run says so.
test: .venv/.dev
	@command -v npm >/dev/null && $(MAKE) --silent node_modules/.package-lock.json || true
	$(PYTEST) -m "not soak and not hosting" $(ARGS)

quick: .venv/.dev
	$(PYTEST) -m "not slow and not soak and not hosting" --ignore tests/browser $(ARGS)

soak: .venv/.dev
	$(PYTEST) -m soak $(ARGS)

hosting-test: .venv/.dev
	$(PYTEST) -m hosting $(ARGS)

lint: .venv/.dev node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

bench: .venv/.bench
	$(BIN)/python -m benchmarks.solver
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.size
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.forecasts
	$(BIN)/python -m benchmarks.proofs
	$(BIN)/python -m benchmarks.startup
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.answer
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.experiment
	$(BIN)/python -m benchmarks.reports
	$(BIN)/python -m benchmarks.layout
	$(BIN)/python -m benchmarks.node_table
	$(BIN)/python -m benchmarks.latency
	$(BIN)/python -m benchmarks.touch
	$(BIN)/python -m benchmarks.waiting
	$(BIN)/python -m benchmarks.classroom --processes 1
	$(BIN)/python -m benchmarks.classroom
	$(BIN)/python -m benchmarks.leaving

fuzz: .venv/.dev
	$(BIN)/python -m benchmarks.fuzz_readers --seconds 180
	$(BIN)/python -m benchmarks.fuzz_saved --seconds 180

pictures: .venv/.dev
	$(BIN)/python -m docs.pictures

# Write the scenes' types for the scripts, after a change to a scene's TypedDict.
types: .venv/.dev
	$(BIN)/python -m tests.js.scene_types

# Pin the newest versions that pyproject.toml allows, for each Python and system. Keep them only if the tests then pass.
pins: .venv/.app
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip compile pyproject.toml --quiet --upgrade --extra dev --universal --python-version 3.11 \
		--only-binary :all: --no-annotate --custom-compile-command "make pins" --output-file constraints.txt

node_modules/.package-lock.json: package-lock.json
	npm ci --silent --no-audit --no-fund

.venv/.app: pyproject.toml constraints.txt
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'sinkopt needs Python 3.11 or later: make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv
	@echo "Installing sinkopt's libraries in .venv"
	@$(PIP) -e . || { echo "They could not be installed. The pinned versions have wheels for Python 3.11 to 3.15." \
		"On a newer Python, try the newest versions with 'make run PINS=', or an older Python with 'make run PYTHON=python3.15'."; exit 1; }
	touch $@

.venv/.dev: .venv/.app
	$(PIP) -e ".[dev]"
	touch $@

# PyDTMC pins a matplotlib that would drag NumPy back to 1.x, so it goes in without its pins.
.venv/.bench: .venv/.dev
	$(PIP) matplotlib
	$(PIP) --no-deps pydtmc
	touch $@
