PYTHON ?= python3
BIN = .venv/bin

.PHONY: demo test lint

# Translate the sample manual with the sample project.
demo: .venv/installed
	@$(BIN)/mtcustom translate corpora/manual.txt

test: .venv/installed
	$(BIN)/python -m pytest -rs --numprocesses auto --maxprocesses 4 --dist loadfile

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	$(BIN)/python -m compileall -q mtcustom
	touch $@
