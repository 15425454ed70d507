PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: demo test pytest lint bench

demo: .venv/installed
	$(BIN)/archipel demo --port $(PORT)

test: lint pytest

# Compiled first, as the tests start many processes and bytecode may not be written.
# A file's tests stay with one worker, which then builds their fixtures once.
pytest: .venv/installed-dev
	$(BIN)/python -m compileall -q archipel
	OMP_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 \
		--dist loadfile --no-loadscope-reorder

lint: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# Compiled first, as the peers are. For options: make bench BENCH='--share 0.1 load'
bench: .venv/installed-dev
	$(BIN)/python -m compileall -q archipel
	$(BIN)/python -m benchmarks $(BENCH)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) $(PIP_OPTIONS) --editable '.[dev]'
	touch .venv/installed $@
