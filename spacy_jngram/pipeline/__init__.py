"""The tokenizer, components, readers and scorers that spaCy sees."""
