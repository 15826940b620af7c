"""The prose of a document, with one small reader for each format."""
