PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: demo test test-all pytest pytest-slow compiled lint bench

demo: .venv/installed
	$(BIN)/archipel demo --port $(PORT)

# Style, types, import layers, and the tests that need nothing but Python.
test: lint pytest

# Adds the tests with real files, a browser, outside servers, many processes or many stores.
test-all: test pytest-slow

# A file's tests stay with one worker, which then builds their fixtures once.
PYTEST := OMP_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 \
	--dist loadfile --no-loadscope-reorder

pytest: compiled
	$(PYTEST) -m 'not slow'

pytest-slow: compiled
	$(PYTEST) -m slow

# The tests and benchmarks start many processes, which may not be allowed to write bytecode.
compiled: .venv/installed-dev
	$(BIN)/python -m compileall -q archipel

lint: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# For options: make bench BENCH='--share 0.1 load'
bench: compiled
	$(BIN)/python -m benchmarks $(BENCH)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) $(PIP_OPTIONS) --editable '.[dev]'
	touch .venv/installed $@
