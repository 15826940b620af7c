"""English as it is typed in textbooks: its tokens, its abbreviations, and long texts in pieces."""
