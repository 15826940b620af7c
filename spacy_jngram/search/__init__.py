"""Searching and counting by word: queries, concordances, collocates, n-grams and keywords."""
