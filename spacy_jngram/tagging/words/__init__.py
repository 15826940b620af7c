"""Word statistics for textbooks: the table of words, and the vocabulary of each lesson."""
