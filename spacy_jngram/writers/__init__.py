"""Writing the tokens of many documents at once, from columns. It needs no spaCy."""
