"""Keeping a user's glossary up: what changes, and editing each kind of file in place."""
