site_name: spacy-jngram
theme: readthedocs
validation:
  omitted_files: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 3
            show_root_toc_entry: false
            show_source: false
            merge_init_into_class: true
            inherited_members: true
            docstring_options: {warn_missing_types: false}
nav:
  - Home: index.md
  - Tutorials:
      - tutorials/tokenizer.md
      - tutorials/base.md
      - tutorials/glossary.md
      - tutorials/textbook.md
      - tutorials/compare.md
      - tutorials/pipeline.md
  - 日本語のチュートリアル:
      - ja/tokenizer.md
      - ja/glossary.md
      - ja/textbook.md
      - ja/compare.md
  - Words:
      - tokenizer.md
      - analyzer.md
      - tokenizer-bases.md
      - tokenizer-guided.md
      - tokenizer-methods.md
  - Terms:
      - terms.md
      - glossaries.md
      - checking.md
  - Counting and searching:
      - words.md
      - search.md
      - suffix-index.md
  - English:
      - tagger.md
      - textbooks.md
      - tagger-files.md
      - rules.md
  - Language models:
      - language-models.md
      - morphemes.md
      - comparing-units.md
  - Files:
      - input.md
      - documents.md
      - tables.md
      - lists.md
      - encodings.md
      - output.md
      - limits.md
      - saved-files.md
  - Running it:
      - command-line.md
      - config.md
      - bulk.md
      - report.md
  - Reference:
      - api.md
      - terminology.md
      - papers.md
      - architecture.md
      - contributing.md
  - Benchmarks:
      - benchmarks.md
      - benchmarks/tokenizer.md
      - benchmarks/analyzer.md
      - benchmarks/unsupervised.md
      - benchmarks/terms.md
      - benchmarks/pairs.md
      - benchmarks/tagger.md
      - benchmarks/textbooks.md
      - benchmarks/language-models.md
      - benchmarks/suffix-index.md
      - benchmarks/documents.md
      - benchmarks/encodings.md
      - benchmarks/bulk.md
