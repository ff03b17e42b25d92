PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/pytest --numprocesses=auto --dist=worksteal
# uv is many times faster than pip, but reads none of pip's settings, so pip is the fallback.
install = $(BIN)/uv pip install --quiet --python $(BIN)/python $(1) || $(PIP) $(1)

# uv compiles no bytecode. Unless Python may keep it, every process compiles its imports anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-quick test-slow test-live lint

demo: .venv/installed
	$(BIN)/fjcrawl demo

test: .venv/installed-dev
	$(MAKE) --no-print-directory --jobs=2 lint test-quick

test-quick: .venv/installed-dev
	$(PYTEST) -m 'not slow'

test-slow: .venv/installed-dev
	$(PYTEST) -m slow

test-live: .venv/installed-dev
	bash tests/live/run.sh

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(PIP) uv

.venv/installed: pyproject.toml | $(BIN)/uv
	$(call install,--editable .)
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/uv
	$(call install,--editable '.[dev]')
	touch $@ .venv/installed
