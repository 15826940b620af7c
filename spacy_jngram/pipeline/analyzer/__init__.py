"""The `jngram_analyzer` component, and what it leaves on a Doc."""

from .component import Analyzer
from .headwords import headword_column

__all__ = ["Analyzer", "headword_column"]
