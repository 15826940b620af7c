"""Learn tokens, terms and n-gram statistics from raw text, and tag English by readable rules."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError, JngramError, NotLearnedError, SettingError, StorageError

if TYPE_CHECKING:
    from .index.suffix_index import SuffixIndex
    from .pipeline.language import blank, learn
    from .pipeline.words import count_words, profile_lessons
    from .tagging.words.counts import WordCount
    from .tagging.words.lessons import Lesson
    from .terms.term import Term
    from .text.corpus import ReadOptions, read_documents

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "JngramError",
    "Lesson",
    "NotLearnedError",
    "ReadOptions",
    "SettingError",
    "StorageError",
    "SuffixIndex",
    "Term",
    "WordCount",
    "blank",
    "count_words",
    "learn",
    "profile_lessons",
    "read_documents",
]

# spaCy imports this package for each of its users, so these load on first use.
_MODULES = {
    "Lesson": ".tagging.words.lessons",
    "ReadOptions": ".text.corpus",
    "SuffixIndex": ".index.suffix_index",
    "Term": ".terms.term",
    "WordCount": ".tagging.words.counts",
    "blank": ".pipeline.language",
    "count_words": ".pipeline.words",
    "learn": ".pipeline.language",
    "profile_lessons": ".pipeline.words",
    "read_documents": ".text.corpus",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)
