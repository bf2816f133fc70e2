PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: run test check bench

run: .venv/site-installed
	$(BIN)/python manage.py serve --demo --port $(PORT)

test: .venv/tests-installed
	$(BIN)/python -m pytest $(ARGS)

check: .venv/checks-installed
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	DATABASE_URL=sqlite://:memory: $(BIN)/python manage.py makemigrations --check --dry-run

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rbcsite needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/site-installed: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

.venv/tests-installed: tests/requirements.txt .venv/site-installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

.venv/checks-installed: .ci/requirements.txt .venv/tests-installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@
