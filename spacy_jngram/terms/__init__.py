"""Finding the terms of a corpus, and finding those terms in new text."""
