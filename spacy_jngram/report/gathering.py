"""Everything that the page shows, as plain data."""

from typing import Any

from ..index.suffix_index import SuffixIndex
from ..lm.comparing.holdout import characters, lines_of
from ..terms.glossary import glossary_header
from ..terms.term import TermTable
from .excerpt import cut_excerpt
from .names import corpus_title
from .orders import bits_by_order
from .terms import glossary_of, term_entries

# What the terms may take of a page that must stay under 5 MB.
_TERM_BYTES, _TERM_BYTES_BESIDE_LESSONS = 3_400_000, 1_400_000


def corpus_report(
    index: SuffixIndex, terms: TermTable, lang: str, *, spaced: bool
) -> dict[str, Any]:
    """Return the figures, terms and language models of a corpus, and for unspaced text its cuts."""
    terms = glossary_of(index, terms)
    entries = term_entries(index, terms, spaced=spaced, budget=_TERM_BYTES)
    lines = lines_of(index)
    return _common(index, terms, lang, entries) | {
        "figures": {
            "characters": len(index),
            "different characters": len(index.alphabet) - 1,
            "documents": index.documents,
            "files": len(set(index.origins.sources)),
            "terms": len(terms),
        },
        "characters": characters(lines),
        "excerpt": None if spaced else cut_excerpt(lines, [entry["text"] for entry in entries]),
        "models": bits_by_order(lines),
    }


def lesson_report(
    index: SuffixIndex, terms: TermTable, english: dict[str, Any], *, is_sampled: bool
) -> dict[str, Any]:
    """Return the terms of English lessons beside what `describe_lessons` said of them."""
    terms = glossary_of(index, terms)
    entries = term_entries(index, terms, spaced=True, budget=_TERM_BYTES_BESIDE_LESSONS)
    return _common(index, terms, "en", entries) | {
        "title": english["title"],
        "figures": {
            "lessons": english["lesson_count"],
            "sentences": english["sentence_count"],
            "running words": english["tokens"],
            "different words": english["vocabulary"],
            "terms": len(terms),
        },
        "english": english,
        "term_sample": len(index) if is_sampled else None,
    }


def _common(
    index: SuffixIndex, terms: TermTable, lang: str, entries: list[dict[str, Any]]
) -> dict[str, Any]:
    title = corpus_title(index.origins.sources)
    return {
        "title": title,
        "lang": lang,
        "terms": entries,
        "term_count": len(terms),
        "glossary_header": glossary_header(terms),
    }
