PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

# The tests start hundreds of processes, and each would compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test check check-install bench

run: .venv/site-installed
	$(BIN)/python manage.py serve --demo --port $(PORT)

test: .venv/tests-installed
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

check: .venv/checks-installed
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	DATABASE_URL=sqlite://:memory: $(BIN)/python manage.py makemigrations --check --dry-run

check-install: .venv/tests-installed
	$(BIN)/python -m pytest tests/operations/installed.py $(ARGS)

bench: .venv/benchmarks-installed
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rbcsite needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/site-installed: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

.venv/tests-installed: tests/requirements.txt .venv/site-installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

.venv/benchmarks-installed: benchmarks/requirements.txt .venv/tests-installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

.venv/checks-installed: .ci/requirements.txt .venv/benchmarks-installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@
