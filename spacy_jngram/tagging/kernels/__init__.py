"""The inner loops of the tagger."""
