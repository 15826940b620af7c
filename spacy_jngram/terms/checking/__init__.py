"""Checking drafts: spellings, a glossary's forms, and the translation of terms."""
