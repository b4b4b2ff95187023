PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test quick lint

run: .venv/app-ready
	$(BIN)/kpx app

test: .venv/dev-ready
	$(BIN)/pytest -n 2 --dist worksteal

# No browser, no other process, no real data and no long fuzzing.
quick: .venv/dev-ready
	$(BIN)/pytest -n 2 --dist worksteal --ignore tests/kpui -m 'not slow'

lint: .venv/dev-ready node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/biome ci --error-on-warnings .
	node_modules/.bin/tsc

node_modules/.package-lock.json: package-lock.json
	npm ci --silent

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/app-ready: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -e .
	touch $@

.venv/dev-ready: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -e ".[dev]"
	touch $@ .venv/app-ready
