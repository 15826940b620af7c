"""Reading users' corpora: their sources, document formats and records."""
