"""Registered names that the parts themselves need. Reading them imports nothing."""

TOKENIZER = "spacy_jngram.Tokenizer.v1"
