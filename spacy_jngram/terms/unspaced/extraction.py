"""Choosing and ranking the terms of unspaced text."""

from itertools import chain

import numpy as np

from ...index.band import Band
from ...index.collecting import Origins
from ...index.suffix_index import SuffixIndex
from ...text.scripts import Script, scripts_of
from ..settings import Settings
from ..term import TermTable
from .candidates import Evidence, Finder
from .cohesion import Cohesion, cohesion
from .edges import has_content_edges, is_japanese_noun
from .kinds import CONNECTORS, kinds_of

MAX_LENGTH = 40
_PASSAGE = 1000  # Spread is measured over stretches of this many characters.
_LONG = 6
_FLAT = 0.8
_MIN_ENTROPY = 0.9
_CONNECTORS = frozenset(CONNECTORS)


def unspaced_terms(
    index: SuffixIndex, settings: Settings, reference: SuffixIndex | None = None
) -> TermTable:
    """Return the terms of a corpus, best first."""
    filters, has_kana = settings.filters, _has_kana(index)
    usual_count = _usual_min_count(len(index)) if "cutoff" in filters else 2
    found = _candidates(index, settings, has_kana, settings.min_count or max(usual_count // 2, 2))
    if settings.min_count is None:
        found = found.take(
            _is_common(found, usual_count, has_kana and "fragments" in filters)
            | (found.lengths >= _LONG)
        )
    texts = list(index.texts_of(found.strings))
    held = cohesion(index.array, found.strings)
    keep = _holds_together(texts, found, held, has_kana) | ("cohesion" not in filters)
    if "edges" in filters and not has_kana:
        keep &= has_content_edges(texts, held)
    if settings.min_count is None:
        keep &= _is_common(found, usual_count, has_kana and "fragments" in filters) | (
            held.flatness >= _FLAT
        )

    evidence = _evidence(index, found, held)
    if reference is not None:
        evidence["keyness"] = _keyness(texts, found.counts, len(index), reference)
    scores = _score(texts, found, evidence, has_kana)
    table = TermTable(texts, found.counts, scores, found.documents, evidence)
    return table.take(np.flatnonzero(keep)).ranked()


def _usual_min_count(characters: int) -> int:
    """Return a count that a string is unlikely to reach by chance in a corpus of this size."""
    return max(round((characters / 6000) ** 0.25), 2)


def _has_kana(index: SuffixIndex) -> bool:
    counts = np.bincount(scripts_of(index.alphabet), np.diff(index.array.buckets), len(Script))
    return 20 * counts[Script.HIRAGANA] > counts[Script.HAN] + counts[Script.UNSPACED]


def _candidates(index: SuffixIndex, settings: Settings, has_kana: bool, min_count: int) -> Evidence:
    starts = np.arange(0, len(index.array.text), _PASSAGE, dtype=index.origins.starts.dtype)
    finder = Finder(
        kinds_of(index.alphabet),
        has_kana,
        settings.min_length,
        settings.max_length or max(MAX_LENGTH, settings.min_length),
        min_count,
        "fragments" in settings.filters,
        index.origins,
        Origins(starts, starts, [], starts[:0]),
    )

    def whole_nouns(found: Evidence) -> Evidence:
        texts = list(index.texts_of(found.strings))
        keep = _is_whole(texts, found, has_kana) | ("fragments" not in settings.filters)
        if "edges" in settings.filters and has_kana:
            keep &= is_japanese_noun(texts, found)
        return found.take(keep)

    def of_band(band: Band) -> list[Evidence]:
        return list(map(whole_nouns, finder(band)))

    batches = chain.from_iterable(index.array.map_bands(of_band))
    return Evidence(*map(np.concatenate, zip(*batches, strict=True)))


def _is_common(found: Evidence, usual_count: int, alone: bool) -> np.ndarray:
    return (found.alone if alone else found.counts) >= usual_count


def _is_compound_name(texts: list[str]) -> np.ndarray:
    return np.fromiter((not _CONNECTORS.isdisjoint(text) for text in texts), bool, len(texts))


def _is_whole(texts: list[str], found: Evidence, has_kana: bool) -> np.ndarray:
    """Where scripts do not show a string's ends, it needs a choice of neighbours at both."""
    branches = np.minimum(found.left_entropy, found.right_entropy) >= _MIN_ENTROPY
    return branches | (has_kana & ~_is_compound_name(texts))


def _holds_together(
    texts: list[str], found: Evidence, held: Cohesion, has_kana: bool
) -> np.ndarray:
    """A run of content characters between kana is one noun phrase, however loose its parts."""
    if not has_kana:
        return (held.information >= 3) & (held.weakest >= 0.05)
    needed = np.select([_is_compound_name(texts), found.kana > 0], [0.5, 0.1], 0)
    return held.weakest >= needed


def _evidence(index: SuffixIndex, found: Evidence, held: Cohesion) -> dict[str, np.ndarray]:
    passages = len(index.array.text) / _PASSAGE + 1
    by_chance = -passages * np.expm1(-found.counts / passages)
    return {
        "c_value": np.log2(np.minimum(found.lengths - found.kana / 2, _LONG) + 1) * found.alone,
        "noun": found.noun,
        "left_entropy": found.left_entropy,
        "right_entropy": found.right_entropy,
        "cohesion": held.weakest,
        "flatness": held.flatness,
        "spread": np.minimum(found.passages / by_chance, 1),
    }


def _keyness(texts: list[str], counts: np.ndarray, size: int, reference: SuffixIndex) -> np.ndarray:
    expected = (
        np.array([reference.count(text) + 0.5 for text in texts]) * size / max(len(reference), 1)
    )
    return np.log2(1 + counts / expected)


def _score(
    texts: list[str], found: Evidence, evidence: dict[str, np.ndarray], has_kana: bool
) -> np.ndarray:
    """Multiply the C-value by each other piece of evidence."""
    branching = 1 - 2.0 ** -np.minimum(found.left_entropy, found.right_entropy) / 2
    holding = evidence["cohesion"] ** np.where((found.kana > 0) | (not has_kana), 0.5, 0.1)
    # Adverbs and words such as 場合 take particles too, but hardly ever を.
    takes_case = ((found.object_share * found.counts + 1) / (found.counts / 12 + 1)).clip(
        max=1
    ) ** (0.5 * has_kana)
    has_digit = np.fromiter((any(map(str.isdigit, text)) for text in texts), bool, len(texts))
    is_mixed = (found.kana > 0) | _is_compound_name(texts) | has_digit
    spelling = np.select([found.kana == found.lengths, is_mixed], [0.2, 0.5], 1)
    termhood = evidence.get("keyness", 1) / evidence["spread"]
    return (
        evidence["c_value"] * found.noun**2 * takes_case * branching * holding * spelling * termhood
    )
