"""Learn tokens, terms and n-gram statistics from raw text, and tag English by readable rules.

The names here are the public API; `docs/api.md` lists them by job, and `help` describes each.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import (
    InputError,
    JngramError,
    MissingExtraError,
    NotLearnedError,
    SettingError,
    StorageError,
)

if TYPE_CHECKING:
    from .analysis.analyses import TaggedWord
    from .bulk.annotation import annotate
    from .index.suffix_index import SuffixIndex
    from .lm.arpa import escape as arpa_escape
    from .lm.arpa import write_arpa
    from .lm.arpa_reading import read_arpa
    from .lm.comparing.comparison import compare_units
    from .lm.filtering import Thresholds
    from .lm.mixing import Mixture, mix_models
    from .lm.model import LanguageModel, Score
    from .lm.morphemes.model import MorphemeModel
    from .lm.morphemes.reading import read_dictionary, read_morphemes
    from .lm.saving import load_language_model, save_language_model
    from .lm.settings import Settings as LanguageModelSettings
    from .pipeline.building import build_base
    from .pipeline.language import blank, learn, load, save_pipeline
    from .pipeline.textbook import english_pipeline
    from .pipeline.translating.checking import check_drafts
    from .pipeline.translating.pairing import pair_terms
    from .pipeline.translating.updating import update_glossary
    from .pipeline.words import count_words, find_keywords, profile_lessons
    from .reading.conllu import read_sentences
    from .reading.corpus import Document, Dropped, ReadOptions, read_documents, read_dropped
    from .reading.lists.entry import ListFile
    from .reading.lists.reader import read_list
    from .reading.translation_units import TranslationUnit, read_translations
    from .report.plots import plot_places
    from .search.word_index import WordIndex
    from .storage.locking import writing
    from .tagging.checking.check import check_files, read_files
    from .tagging.checking.effects import rule_effects
    from .tagging.engine import Engine
    from .tagging.evaluation import score_tagger
    from .tagging.words.counts import WordCount
    from .tagging.words.lessons import Lesson
    from .terms.bilingual.pairs import TermPair
    from .terms.checking.findings import Finding
    from .terms.term import Term

__version__ = "0.1.0"

# spaCy imports this package for each of its users, so these load on first use. Type checkers read
# the imports above instead, and a test holds the two together.
_LAZY = {
    "TaggedWord": "analysis.analyses",
    "annotate": "bulk.annotation",
    "SuffixIndex": "index.suffix_index",
    "write_arpa": "lm.arpa",
    "read_arpa": "lm.arpa_reading",
    "compare_units": "lm.comparing.comparison",
    "Thresholds": "lm.filtering",
    "ListFile": "reading.lists.entry",
    "read_list": "reading.lists.reader",
    "Mixture": "lm.mixing",
    "mix_models": "lm.mixing",
    "LanguageModel": "lm.model",
    "Score": "lm.model",
    "MorphemeModel": "lm.morphemes.model",
    "read_dictionary": "lm.morphemes.reading",
    "read_morphemes": "lm.morphemes.reading",
    "load_language_model": "lm.saving",
    "save_language_model": "lm.saving",
    "writing": "storage.locking",
    "blank": "pipeline.language",
    "build_base": "pipeline.building",
    "learn": "pipeline.language",
    "load": "pipeline.language",
    "save_pipeline": "pipeline.language",
    "english_pipeline": "pipeline.textbook",
    "count_words": "pipeline.words",
    "profile_lessons": "pipeline.words",
    "find_keywords": "pipeline.words",
    "WordIndex": "search.word_index",
    "plot_places": "report.plots",
    "check_files": "tagging.checking.check",
    "read_files": "tagging.checking.check",
    "rule_effects": "tagging.checking.effects",
    "Engine": "tagging.engine",
    "score_tagger": "tagging.evaluation",
    "WordCount": "tagging.words.counts",
    "Lesson": "tagging.words.lessons",
    "Term": "terms.term",
    "pair_terms": "pipeline.translating.pairing",
    "update_glossary": "pipeline.translating.updating",
    "check_drafts": "pipeline.translating.checking",
    "TermPair": "terms.bilingual.pairs",
    "Finding": "terms.checking.findings",
    "TranslationUnit": "reading.translation_units",
    "read_translations": "reading.translation_units",
    "read_sentences": "reading.conllu",
    "Document": "reading.corpus",
    "ReadOptions": "reading.corpus",
    "read_documents": "reading.corpus",
    "Dropped": "reading.corpus",
    "read_dropped": "reading.corpus",
    "arpa_escape": "lm.arpa:escape",
    "LanguageModelSettings": "lm.settings:Settings",
}
__all__ = [
    "Document",
    "Dropped",
    "Engine",
    "Finding",
    "InputError",
    "JngramError",
    "LanguageModel",
    "LanguageModelSettings",
    "Lesson",
    "ListFile",
    "MissingExtraError",
    "Mixture",
    "MorphemeModel",
    "NotLearnedError",
    "ReadOptions",
    "Score",
    "SettingError",
    "StorageError",
    "SuffixIndex",
    "TaggedWord",
    "Term",
    "TermPair",
    "Thresholds",
    "TranslationUnit",
    "WordCount",
    "WordIndex",
    "annotate",
    "arpa_escape",
    "blank",
    "build_base",
    "check_drafts",
    "check_files",
    "compare_units",
    "count_words",
    "english_pipeline",
    "find_keywords",
    "learn",
    "load",
    "load_language_model",
    "mix_models",
    "pair_terms",
    "plot_places",
    "profile_lessons",
    "read_arpa",
    "read_dictionary",
    "read_documents",
    "read_dropped",
    "read_files",
    "read_list",
    "read_morphemes",
    "read_sentences",
    "read_translations",
    "rule_effects",
    "save_language_model",
    "save_pipeline",
    "score_tagger",
    "update_glossary",
    "write_arpa",
    "writing",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, _, own_name = _LAZY[name].partition(":")
    return getattr(import_module(f".{module}", __name__), own_name or name)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
