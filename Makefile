# Every target sets up the virtual environment that it needs.
PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= test
BIN := $(VENV)/bin
SOURCES := pyproject.toml setup.py $(shell find spacy_jngram -name '*.pyx' -o -name '*.pxd')

.PHONY: demo test lint test-lowest

SENTENCE := 過学習を防ぐには正則化を使う。
SPLIT := echo "$(SENTENCE)" | $(BIN)/jngram tokenize - -m

demo: $(VENV)/installed
	@echo "== Japanese words with their lemmas, tags and readings =="
	@echo "昨日のラーメンは美味しかったです。" | $(BIN)/jngram tag - -m ja --format tsv | cut -f 1-4,11
	@echo "\n== Chinese, Thai and English =="
	@echo "我在北京大学学习中文。" | $(BIN)/jngram tag - -m zh --format simple
	@echo "ฉันชอบกินข้าวที่บ้าน" | $(BIN)/jngram tag - -m th --format simple
	@head -n 3 examples/en/lesson1.txt | $(BIN)/jngram tag - --format simple
	@echo "\n== The ready-made cuts, and the same after one correction =="
	@$(SPLIT) ja
	@mkdir -p build && echo "過学習 を 防ぐ に は 正則化 を 使う 。" > build/corrected.txt
	@$(BIN)/jngram edit ja --examples build/corrected.txt -o build/demo-model
	@$(SPLIT) build/demo-model
	@echo "\n== Okada and Yamamoto's method, which finds phrases in raw text alone =="
	@$(BIN)/jngram learn examples/ja --no-terms --boundaries none -o build/demo-units
	@$(SPLIT) build/demo-units
	@echo "\n== Every form of 使う in the example text =="
	@$(BIN)/jngram kwic examples/ja 使う --by lemma --top 4 --context 12 --format table
	@echo "\n== The terms of a folder of documents, and those of a translation memory =="
	@$(BIN)/jngram terms examples/documents --top 5 --format table
	@$(BIN)/jngram terms examples/translations/solar.tmx --bilingual --top 4 --format table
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
