"""Terms of text that is written with spaces, from a suffix array over its words."""
