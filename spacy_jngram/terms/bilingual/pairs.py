"""Terms with their translations, as Python objects and as the rows of a glossary."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...reading.documents.sides import TranslationUnit
from ..spelling import spelling_keys
from ..term import Term, TermTable, join_variants
from .candidates import AlignedUnits
from .choosing import Choice, Rendering, best_example, choose
from .words import TaggedTexts, WordRuns

PAIR_COLUMNS = (
    *("term", "translation", "confidence", "translation_count", "rivals", "variants", "gloss"),
    *("count", "documents", "score", "example", "example_translation", "source"),
)
# What a glossary has beside a translation that was found, and not given.
EVIDENCE_COLUMNS = ("confidence", "translation_count", "rivals", "example_translation")
MIN_CONFIDENCE = 0.5
_MOST_RIVALS = 5
_LONGER_RIVAL = 0.2  # What holds the translation is a rival only if it is so common beside it.


class Rival(NamedTuple):
    """Another translation of a term, and how often it stands for the term."""

    text: str
    times: int


@dataclass(frozen=True, slots=True)
class TermPair:
    """A term of the source language, and how it is translated.

    Attributes:
        term: The term, as its list has it.
        translation: Its usual translation, or "" if none is likely enough.
        confidence: The probability that this is right; None if it was given and not found.
        translation_count: How often the term is translated so.
        rivals: Its other translations, the commonest first.
        variants: Its other spellings.
        gloss: Its abbreviation, or what the author put in brackets after it; or "".
        count: Its occurrences.
        documents: The number of units that hold it.
        score: What it is ranked by; higher is better.
        example: A sentence that uses it,
        example_translation: the translation of that sentence,
        source: and where it stands, as in `manual.tmx:12`.
        columns: The user's own columns, if the term comes from their list.

    Examples:
        >>> TermPair("valve", "弁", 0.9, 4, (Rival("バルブ", 2),)).cells()["rivals"]
        'バルブ (2)'
    """

    term: str
    translation: str = ""
    confidence: float | None = None
    translation_count: int = 0
    rivals: tuple[Rival, ...] = ()
    variants: tuple[str, ...] = ()
    gloss: str = ""
    count: int = 0
    documents: int = 0
    score: float = 0.0
    example: str = ""
    example_translation: str = ""
    source: str = ""
    columns: Mapping[str, str] = field(default_factory=dict, hash=False)

    def cells(self) -> dict[str, Any]:
        """Return the pair's row in a glossary: `PAIR_COLUMNS`, and then the user's."""
        cells = {name: getattr(self, name) for name in PAIR_COLUMNS}
        cells["rivals"] = join_variants(f"{text} ({times})" for text, times in self.rivals)
        cells["variants"], cells["score"] = join_variants(self.variants), round(self.score, 3)
        return cells | {name: cell for name, cell in self.columns.items() if name not in cells}


def term_pairs(
    units: Sequence[TranslationUnit], aligned: AlignedUnits, terms: Sequence[Term]
) -> list[TermPair]:
    """Return a pair for each term. Any translation and counts that it has are kept."""
    matches = find_terms_in(aligned.source, terms)
    choices = choose(aligned, [term.text for term in terms], matches)
    bounds = matches.strings.searchsorted(np.arange(len(terms) + 1)).tolist()
    texts = [term.translation for term in terms]
    texts += [each.text for choice in choices for each in choice.renderings]
    keys = dict(zip(texts, spelling_keys(texts, aligned.target.lang, inflected=True), strict=True))
    return [
        _pair(units, aligned, term, matches.take(slice(first, end)), choice, keys)
        for term, choice, first, end in zip(terms, choices, bounds, bounds[1:], strict=False)
    ]


def without_bound_words(table: TermTable) -> TermTable:
    """Leave out the words that occur only in one phrase, as "junction" may in "junction box"."""
    rows = [
        (text.lower(), count)
        for text, count in zip(table.texts, table.counts.tolist(), strict=True)
    ]
    bound = {(word, count) for text, count in rows if " " in text for word in text.split()}
    return table.take(np.flatnonzero([row not in bound for row in rows]))


def find_terms_in(texts: TaggedTexts, terms: Sequence[Term]) -> WordRuns:
    """Return the matches of each term and of its variants."""
    spellings = [
        (row, text) for row, term in enumerate(terms) for text in (term.text, *term.variants)
    ]
    found = texts.find([text for _, text in spellings])
    rows = np.array([row for row, _ in spellings], np.int64)
    return WordRuns.union(found._replace(strings=rows[found.strings]))


def pairs_table(pairs: Sequence[TermPair]) -> TermTable:
    """Return pairs as a list of terms, with their evidence among its columns."""
    rows = [pair.cells() for pair in pairs]

    def texts(name: str) -> list[str]:
        return ["" if row.get(name) is None else str(row[name]) for row in rows]

    notes = {
        name: texts(name) for name in ("translation", "variants", "gloss", "example", "source")
    }
    own = dict.fromkeys(name for pair in pairs for name in pair.columns)
    return TermTable(
        texts("term"),
        np.array([pair.count for pair in pairs], np.int64),
        np.array([pair.score for pair in pairs], np.float64),
        np.array([pair.documents for pair in pairs], np.int64),
        {},
        notes,
        {name: texts(name) for name in (*EVIDENCE_COLUMNS, *own)},
    )


def _pair(
    units: Sequence[TranslationUnit],
    aligned: AlignedUnits,
    term: Term,
    uses: WordRuns,
    choice: Choice,
    keys: Mapping[str, str],
) -> TermPair:
    source, renderings = aligned.source, choice.renderings
    is_likely = choice.confidence >= MIN_CONFIDENCE
    if term.translation:
        given = (each for each in renderings if keys[each.text] == keys[term.translation])
        chosen = next(given, None)
    else:
        chosen = renderings[0] if is_likely else None
    shown = chosen.uses if chosen else uses
    example = example_translation = place = ""
    if len(shown.firsts):
        use = best_example(source, term.text, shown)
        unit = units[source.owners[shown.firsts[use]]]
        example, example_translation, place = unit.source, unit.target, f"{unit.file}:{unit.line}"
        if chosen:
            example = source.sentence_around(shown.firsts[use])
            example_translation = aligned.target.sentence_around(chosen.words.firsts[use])
    return TermPair(
        term.text,
        term.translation or (chosen.text if chosen else ""),
        round(choice.confidence, 2) if chosen and chosen is renderings[0] else None,
        len(chosen.is_sure) if chosen else 0,
        _rivals(aligned.target, renderings, chosen, is_likely, keys),
        term.variants,
        term.gloss,
        term.count or len(uses.firsts),
        term.documents or len(set(source.owners[uses.firsts].tolist())),
        term.score,
        example.replace("\n", " "),
        example_translation.replace("\n", " "),
        place if place and unit.file else "",
        term.columns,
    )


def _rivals(
    target: TaggedTexts,
    renderings: list[Rendering],
    chosen: Rendering | None,
    is_likely: bool,
    keys: Mapping[str, str],
) -> tuple[Rival, ...]:
    """A rival must be well linked somewhere, and be more than the translation with other edges."""
    rivals = []
    for each in renderings:
        if each is chosen or not (each.is_sure.any() or (is_likely and each is renderings[0])):
            continue
        times = len(each.is_sure)
        if chosen is None:
            is_rival = times > 1 or is_likely
        else:
            own, usual = keys[each.text], keys[chosen.text]
            is_common = times >= max(_LONGER_RIVAL * len(chosen.is_sure), 2)
            is_rival = own not in usual and (usual not in own or is_common)
            is_rival &= times > 1 or not target.is_in_compound(each.words).all()
        if is_rival:
            rivals.append(Rival(each.text, times))
    return tuple(rivals[:_MOST_RIVALS])
