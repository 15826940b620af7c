"""The `jngram_terms` component, what it learns from, and the spans that it marks."""

from .component import TermExtractor

__all__ = ["TermExtractor"]
