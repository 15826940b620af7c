"""The rule-based English tagger of Fukui and Mitsuhira, apart from spaCy."""
