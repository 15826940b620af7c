"""Registered names that the parts themselves need. Reading them imports nothing."""

TOKENIZER = "spacy_jngram.Tokenizer.v1"
ENGLISH_TOKENIZER = "spacy_jngram.EnglishTokenizer.v1"
ANALYZER = "jngram_analyzer"
