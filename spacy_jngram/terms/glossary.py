"""A list of terms as a glossary: an entry for each term, with a sentence that shows it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from .. import progress
from ..index.concordance import Hit
from ..index.suffix_index import SuffixIndex
from ..languages.known import all_markers
from ..text.sentences import sentence_ends
from .cues import attach, read_sites
from .spacing import fold_case
from .term import NOTES, TermTable

GLOSSARY_COLUMNS = ("term", "variants", "gloss", "count", "documents", "score", "example", "source")
_REACH = 140  # Characters on each side of a term. A longer sentence is cut short.
_TRIED = 5  # Occurrences of a term, spread over the corpus, among which its example is chosen.
_SAMPLED = 64
_GOOD_LENGTH = range(25, 161)
_CLOSING = ' 。.!！」』”"）)'
_STATEMENT = re.compile(f"[）)」]?({'|'.join(all_markers('copulas'))})")


def with_examples(index: SuffixIndex, table: TermTable, top: int | None = None) -> TermTable:
    """Give the best `top` terms, or all, their defining or best sentence and its source."""
    spellings = table.spellings()
    numbers = {fold_case(text): row for text, row in spellings.items()}
    defined = attach(read_sites(index), numbers, len(table), fold_case).definitions
    examples, positions = [], []
    for row, text in enumerate(
        progress.track(table.texts[:top], "Choosing examples", unit="terms")
    ):
        example, position = _example(index, text, defined.get(row, []))
        examples.append(example)
        positions.append(position)
        if not row % _SAMPLED:
            index.array.give_back(index.array.text)
    places = sources_at(index, np.array(positions, np.int64))
    sources = [place if example else "" for place, example in zip(places, examples, strict=True)]
    rest = [""] * (len(table) - len(examples))
    return table.with_notes(example=examples + rest, source=sources + rest)


def entries(table: TermTable) -> TermTable:
    """Return a row for each term. A variant or abbreviation with its own row is counted in."""
    spellings = table.spellings()
    owners = np.fromiter(map(spellings.__getitem__, table.texts), np.int64, len(table))
    counts, documents = np.zeros_like(table.counts), np.zeros_like(table.documents)
    np.add.at(counts, owners, table.counts)
    np.maximum.at(documents, owners, table.documents)
    scores = table.scores.copy()
    np.maximum.at(scores, owners, table.scores)
    merged = replace(table, counts=counts, scores=scores, documents=documents)
    return merged.take(np.unique(owners)).ranked()


def glossary_header(table: TermTable) -> list[str]:
    """Return `GLOSSARY_COLUMNS`, with the translation and the user's columns if there are any."""
    term, *others = GLOSSARY_COLUMNS
    translation = ["translation"] if any(table.note("translation")) else []
    return [term, *translation, *others, *table.columns]


def glossary_rows(table: TermTable, top: int | None = None) -> Iterator[tuple[Any, ...]]:
    """Yield the cells under `glossary_header` for the best `top` entries, or for all."""
    best = entries(table)
    columns = {
        "term": best.texts,
        "count": best.counts.tolist(),
        "documents": best.documents.tolist(),
        "score": [round(score, 3) for score in best.scores.tolist()],
        **{name: best.note(name) for name in NOTES},
        **best.columns,
    }
    return zip(*(columns[name][:top] for name in glossary_header(table)), strict=True)


def sources_at(index: SuffixIndex, positions: np.ndarray) -> list[str]:
    """Return the file and line or page of each position, as a concordance names them."""
    origins = index.origins
    documents = origins.documents_at(positions)
    files, numberings = origins.sources_of(documents), origins.numberings_of(documents)
    rows = zip(files, numberings, origins.lines_at(positions).tolist(), documents, strict=True)
    return [
        Hit("", "", "", file or None, line, document, 0, numbering and f"{numbering}{line}").where
        for file, numbering, line, document in rows
    ]


def _example(index: SuffixIndex, text: str, definitions: list[int]) -> tuple[str, int]:
    """Return the sentence that introduces a term, or else its best use; and where that stands."""
    starts = np.sort(index.searcher.starts(text))
    for position in definitions[:_TRIED]:
        sentence = _sentence(index, position, 0)[0]
        if not _is_heading(sentence):
            return sentence, position
        # The next use answers a heading such as 「逆止弁」とは？
        for start in starts[starts.searchsorted(position) :][:1].tolist():
            answer = _sentence(index, start, len(text))[0]
            if start < position + _REACH and _is_statement(answer):
                return answer, start
    return _best_use(index, text, starts)


def _is_heading(sentence: str) -> bool:
    """Tell whether a sentence asks, or stops at the words that should lead to a definition."""
    return sentence.rstrip(_CLOSING).endswith(("?", "？", *all_markers("copulas")))


def _is_statement(sentence: str) -> bool:
    return not (sentence[-1:].isalnum() or "…" in sentence or _is_heading(sentence))


def _best_use(index: SuffixIndex, text: str, starts: np.ndarray) -> tuple[str, int]:
    """Prefer a whole sentence of fair length that is about the term, and then an early one."""
    starts, symbols = starts[:: len(starts) // _SAMPLED + 1], index.array.text
    between, ends = index.searcher.word_edges.between, starts + len(text)
    alone = between(symbols[starts - 1], symbols[starts]) & between(
        symbols[ends - 1], symbols[ends]
    )
    starts = starts[alone] if alone.any() else starts
    best = (-1, "", 0)
    for start in starts[:: (len(starts) - 1) // _TRIED + 1 or 1].tolist():
        sentence, offset = _sentence(index, start, len(text))
        is_subject = offset <= len("The ") and _STATEMENT.match(sentence, offset + len(text))
        merit = 3 * _is_statement(sentence) + (len(sentence) in _GOOD_LENGTH) + bool(is_subject)
        if merit > best[0]:
            best = merit, sentence, start
    return best[1:]


def _sentence(index: SuffixIndex, position: int, length: int) -> tuple[str, int]:
    """Return the sentence around a stretch of the text, and the stretch's offset in it."""
    first = max(position - _REACH, 0)
    text = index.decode(index.array.text[first : position + length + _REACH])
    start, end, offset = 0, None, position - first
    for stop in sentence_ends(text):
        if stop <= offset:
            start = stop
        elif stop > offset + length:
            end = stop
            break
    before = text[start:offset].lstrip() if start else "…" + text[:offset]
    return (before + text[offset:end]).rstrip() + "…" * (end is None), len(before)
