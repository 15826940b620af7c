# Every target sets up the virtual environment that it needs.
PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= test
BIN := $(VENV)/bin
SOURCES := pyproject.toml setup.py $(shell find spacy_jngram -name '*.pyx' -o -name '*.pxd')

.PHONY: demo test lint test-lowest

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

# Many tests start Python anew, and would each compile the package if bytecode is not being written.
test: $(VENV)/installed
	$(BIN)/python -m compileall -q spacy_jngram
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist worksteal $(PYTEST_FLAGS)

lint: $(VENV)/installed
	$(BIN)/python -m pip install -q ruff mypy import-linter "mkdocs<2" mkdocstrings-python
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/mkdocs build --strict --quiet --site-dir build/site

# The tests again, with each dependency at the lower bound that pyproject.toml declares.
test-lowest:
	$(PYTHON) -m venv --clear build/lowest
	$(PYTHON) scripts/lower_bounds.py > build/lowest/constraints.txt
	PIP_CONSTRAINT=$(CURDIR)/build/lowest/constraints.txt $(MAKE) test VENV=build/lowest

$(VENV)/installed: $(SOURCES)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -e ".[$(EXTRAS)]"
	touch $@
