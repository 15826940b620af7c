"""Learn tokens, terms and n-gram statistics from raw text, and tag English by readable rules."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError, JngramError, NotLearnedError, SettingError, StorageError

if TYPE_CHECKING:
    from .bulk.annotation import annotate
    from .index.suffix_index import SuffixIndex
    from .lm.arpa import write_arpa
    from .lm.arpa_reading import read_arpa
    from .lm.mixing import Mixture, mix_models
    from .lm.saving import load_language_model, save_language_model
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
    "Mixture",
    "NotLearnedError",
    "ReadOptions",
    "SettingError",
    "StorageError",
    "SuffixIndex",
    "Term",
    "WordCount",
    "annotate",
    "blank",
    "count_words",
    "learn",
    "load_language_model",
    "mix_models",
    "profile_lessons",
    "read_arpa",
    "read_documents",
    "save_language_model",
    "write_arpa",
]

# spaCy imports this package for each of its users, so these load on first use.
_MODULES = {
    "Lesson": ".tagging.words.lessons",
    "Mixture": ".lm.mixing",
    "ReadOptions": ".text.corpus",
    "SuffixIndex": ".index.suffix_index",
    "Term": ".terms.term",
    "WordCount": ".tagging.words.counts",
    "annotate": ".bulk.annotation",
    "blank": ".pipeline.language",
    "count_words": ".pipeline.words",
    "learn": ".pipeline.language",
    "load_language_model": ".lm.saving",
    "mix_models": ".lm.mixing",
    "profile_lessons": ".pipeline.words",
    "read_arpa": ".lm.arpa_reading",
    "read_documents": ".text.corpus",
    "save_language_model": ".lm.saving",
    "write_arpa": ".lm.arpa",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)
