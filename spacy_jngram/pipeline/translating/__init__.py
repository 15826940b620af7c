"""A translator's jobs. `terms/` does the work, and here gets its taggers and the term extractor."""
