"""Saved things: their bundles, replacing them whole, and one writer at a time."""
