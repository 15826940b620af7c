"""The ways to learn units from text."""
