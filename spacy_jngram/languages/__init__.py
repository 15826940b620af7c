"""What is known of each language: one module a language, named by its code."""
