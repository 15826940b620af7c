# Every target sets up the virtual environment that it needs.
PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= test
BIN := $(VENV)/bin
SOURCES := pyproject.toml setup.py $(shell find spacy_jngram -name '*.pyx' -o -name '*.pxd')

.PHONY: demo test lint test-lowest

SENTENCE := 過学習を防ぐには正則化を使う。
SPLIT := echo "$(SENTENCE)" | $(BIN)/jngram tokenize - -m
LEARN := $(BIN)/jngram learn examples/ja --no-terms

# The figures are word F1 from docs/benchmarks/, on larger corpora than these examples.
demo: $(VENV)/installed
	@echo "== 1. Use the ready-made tokenizer: word F1 98.1 on web text, where MeCab has 98.6 =="
	@$(SPLIT) ja
	@echo "\n== 2. Adapt it to raw text: 98.2 =="
	@$(LEARN) --base ja -o build/demo-model
	@$(SPLIT) build/demo-model
	@echo "\n== 3. Correct it: 100 sentences of another standard take it from 87.4 to 93.5 there =="
	@echo "過学習 を 防ぐ に は 正則化 を 使う 。" > build/corrected.txt
	@$(BIN)/jngram edit build/demo-model --examples build/corrected.txt
	@$(SPLIT) build/demo-model
	@echo "\n== Okada and Yamamoto's method, from raw text alone: 30.7, as it seeks phrases =="
	@$(LEARN) --boundaries none -o build/demo-units
	@$(SPLIT) build/demo-units
	@echo "\n== The terms of a folder of documents =="
	@$(BIN)/jngram terms examples/documents --top 8 --format table
	@echo "\n== English, tagged =="
	@head -n 3 examples/en/lesson1.txt | $(BIN)/jngram tag - --format simple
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
