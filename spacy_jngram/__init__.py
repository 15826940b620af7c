"""Learn tokens, terms and n-gram statistics from raw text, and tag English by readable rules."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError, JngramError, NotLearnedError, SettingError, StorageError

if TYPE_CHECKING:
    from .index.suffix_index import SuffixIndex
    from .pipeline.language import blank, learn
    from .terms.term import Term
    from .text.corpus import ReadOptions, read_documents

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "JngramError",
    "NotLearnedError",
    "ReadOptions",
    "SettingError",
    "StorageError",
    "SuffixIndex",
    "Term",
    "blank",
    "learn",
    "read_documents",
]

# spaCy imports this package for each of its users, so these load on first use.
_MODULES = {
    "ReadOptions": ".text.corpus",
    "SuffixIndex": ".index.suffix_index",
    "Term": ".terms.term",
    "blank": ".pipeline.language",
    "learn": ".pipeline.language",
    "read_documents": ".text.corpus",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)
