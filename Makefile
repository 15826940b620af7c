# Every target sets up the virtual environment that it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SOURCES := pyproject.toml setup.py $(shell find spacy_jngram -name '*.pyx' -o -name '*.pxd')

.PHONY: demo test lint

demo: $(VENV)/installed
	$(BIN)/jngram learn examples/ja -o build/demo-model
	@echo "\n== Japanese, cut into the units it learned =="
	@head -n 3 examples/ja/01-*.txt | $(BIN)/jngram tokenize - -m build/demo-model
	@echo "\n== Its terms =="
	@$(BIN)/jngram terms examples/ja --top 15 --format table
	@echo "\n== English, tagged =="
	@head -n 3 examples/en/lesson1.txt | $(BIN)/jngram tag -
	@echo "\n== The Japanese text on one page =="
	@$(BIN)/jngram report examples/ja -o build/report.html

test: $(VENV)/installed
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4

lint: $(VENV)/installed
	$(BIN)/python -m pip install -q ruff mypy import-linter
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(VENV)/installed: $(SOURCES)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -e ".[test]"
	touch $@
