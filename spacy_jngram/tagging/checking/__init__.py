"""Find mistakes in the tagger's files, and measure what each rule does."""
