"""The `jngram_lm` component, the units that it reads from Docs, and the scores that it leaves."""

from .component import LanguageModelComponent

__all__ = ["LanguageModelComponent"]
