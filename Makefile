PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint

run: .venv/app-ready
	$(BIN)/kpx app

test: .venv/dev-ready
	$(BIN)/pytest -n 2 --dist worksteal

lint: .venv/dev-ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/app-ready: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -e .
	touch $@

.venv/dev-ready: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -e ".[dev]"
	touch $@ .venv/app-ready
