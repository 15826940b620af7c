"""Choosing and ranking the terms of unspaced text."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ... import progress
from ...analysis.ready_made import has_analyzer
from ...index.suffix_index import SuffixIndex
from ...text.frequency import WordClass
from ..cues import Cues, attach
from ..reference import Reference
from ..settings import Settings
from ..term import TermTable, join_variants
from .candidates import Evidence
from .edges import mask
from .merging import merged, with_rare_variants
from .parts import Constituents
from .scoring import EVERYDAY_ZIPF, expected_counts, features, reference_size, spread
from .screening import Corpus, Screened, scan, screen
from .seeds import look_up
from .weights import WEIGHTS

# The numbers of the cut-off were set by reading lists. None limits the length of a list that a
# person could read, so a corpus that is dense with terms gets a long one.
SHORT_TEXT = 5_000  # Up to so many characters, a noun phrase need occur only once.
_MIN_SCORE = 5.3
_SCORE_BY_SIZE = 1.25  # A short text gives less evidence, so needs only this × log10(characters).
_FOR_DEFINED = 0.75  # What an author defines or glosses may score this much less.
# The word list's second opinion, which adds to `Grammar.doubts`.
_DOUBTS = {"verb_last": 0.9, "modifier_last": 2.0, "after_adverb": 1.3}
_DOUBT_IF_LISTED_NOUN = -1.5
_MAX_DOUBT = 1.0
_IF_DOUBTFUL, _IF_SURE = 0.7, -0.3  # What a string must then score more.
_ESTABLISHED = 4  # A noun that stands alone so often is listed whatever its score,
# unless the corpus has one subject: so many of its best terms make up this share of its nouns.
_BEST, _FOCUS = 100, 0.12
_MIN_EXCESS = 20  # The noun must then be so many times as common as in general language.
_ONLY_VERBAL = 0.95  # A word that takes する so often is a verb, and must be this rare:
_UNHEARD_OF = 2.0
_NAMED = 10  # A string that stands alone so often is a name, whatever it ends in.
_LONG = 6
_MOST_CANDIDATES = 150_000  # Those that stand alone most often. This bounds the memory.


class Judged(NamedTuple):
    """The terms that passed the filters, before they are ranked and cut off."""

    screened: Screened
    variants: list[list[str]]
    cues: Cues
    features: dict[str, np.ndarray]


def unspaced_terms(
    index: SuffixIndex,
    settings: Settings,
    reference: Reference | None = None,
    *,
    by_document: bool = False,
    shares: bool = False,
) -> TermTable:
    """Return the terms of a corpus, best first.

    Args:
        by_document: Be as lenient as with a text of the size of one document.
        shares: Give as evidence what each feature adds to the score.
    """
    corpus = Corpus(index)
    size = len(index) / (index.documents if by_document else 1)
    rare = by_document or size <= SHORT_TEXT
    (texts, found, *_), variants, cues, columns = judged = judge(corpus, settings, reference, rare)
    added = {name: weight * columns[name].astype(np.float64) for name, weight in WEIGHTS.items()}
    scores = sum(added.values(), np.zeros(len(texts)))
    evidence = added if shares else _evidence(corpus, judged.screened, reference)
    notes = {
        "variants": list(map(join_variants, variants)),
        "gloss": [cues.glosses.get(row, "") for row in range(len(texts))],
    }
    table = TermTable(texts, found.counts, scores, found.documents, evidence, notes)
    if _cuts_off(settings):
        table = table.take(np.flatnonzero(_makes_the_cut(corpus, judged, scores, size)))
    return table.ranked()


def judge(corpus: Corpus, settings: Settings, reference: Reference | None, rare: bool) -> Judged:
    """Find and filter the candidates, join their variants, and measure their features."""
    found = _candidates(corpus, settings, rare)
    with progress.task("Weighing terms"):
        is_common = _common_test(corpus, settings)(found) if _cuts_off(settings) else None
        screened = screen(corpus, settings, found, is_common)
        screened = with_rare_variants(corpus, settings, screened)
        screened, variants = merged(corpus, settings, screened)
        rows = {text: row for row, text in enumerate(screened.texts)}
        rows |= {text: row for row, others in enumerate(variants) for text in others}
        cues = attach(corpus.sites, rows, len(variants))
        return Judged(screened, variants, cues, features(corpus, screened, cues, reference))


def admits(corpus: Corpus, settings: Settings, text: str) -> bool:
    """Tell whether one string passes the filters other than the cut-off."""
    keys = look_up(corpus.index, [text]).keys()
    if not len(keys):
        return False
    found = _candidates(corpus, settings, len(corpus.index) <= SHORT_TEXT, int(keys[0]))
    return bool(screen(corpus, settings, found).texts)


def _cuts_off(settings: Settings) -> bool:
    return "cutoff" in settings.filters and settings.min_count is None


def _makes_the_cut(corpus: Corpus, judged: Judged, scores: np.ndarray, size: float) -> np.ndarray:
    """In a manual 状況 is background. In an encyclopedia any noun may be a heading."""
    found, columns = judged.screened.found, judged.features
    alone = found.alone
    lenience = _FOR_DEFINED * np.maximum(columns["defined"], columns["glossed"])
    needed = min(_MIN_SCORE, _SCORE_BY_SIZE * math.log10(size + 1))
    keep = scores + lenience >= needed + for_doubt(corpus, judged)
    if not corpus.language.shows_nouns:
        return keep
    established = (alone >= _ESTABLISHED) & (columns["genitive"] == 0)
    # A Latin word in lower case is mostly a piece of code, unless the prose often acts on it.
    is_code = mask(lambda text: text.isascii() and text.islower(), judged.screened.texts)
    established &= ~is_code | (found.object_share * found.counts >= _ESTABLISHED)
    if corpus.has_kana and alone[np.argsort(-scores)[:_BEST]].sum() >= _FOCUS * alone.sum():
        established &= columns["grammar_last"] == 0
        established &= (columns["verbal"] < _ONLY_VERBAL) | (columns["rarity"] >= _UNHEARD_OF)
        expected = expected_counts(corpus, EVERYDAY_ZIPF - columns["rarity"])
        established &= found.counts >= _MIN_EXCESS * expected
    # Outside definitions, 等 after a noun only says "and so on".
    is_open = mask(lambda text: text[-1] in corpus.language.open_suffixes, judged.screened.texts)
    is_open &= alone < _NAMED
    is_open &= (columns["one_word"] + columns["defined"] + columns["quoted"]) == 0
    return (keep | established) & ~is_open


def for_doubt(corpus: Corpus, judged: Judged) -> np.ndarray | float:
    """Return how much more each string must score, if it looks like a clause; or less."""
    grammar = corpus.language.grammar
    if not (grammar and grammar.doubts and has_analyzer(corpus.lang)):
        return 0
    columns, parts = judged.features, Constituents(judged.screened.texts, corpus.lexicon)
    is_noun = (parts.sizes == 1) & (parts.cut.classes[parts.first] <= WordClass.NAME)
    doubt = judged.screened.used.doubt + _DOUBT_IF_LISTED_NOUN * is_noun
    doubt += sum(odds * columns[name] for name, odds in _DOUBTS.items())
    is_sure = (doubt <= 0) & (columns["latin"] == 0)
    return _IF_DOUBTFUL * (doubt >= _MAX_DOUBT) + _IF_SURE * is_sure


def _usual_count(corpus: Corpus) -> int:
    """Return a count that a string is unlikely to reach by chance in a corpus of this size."""
    return max(round((len(corpus.index) / 6000) ** 0.25), 2)


def _common_test(corpus: Corpus, settings: Settings) -> Callable[[Evidence], np.ndarray]:
    """Return the test that a string is common enough. It holds no index, as workers get it."""
    usual = _usual_count(corpus)
    if corpus.has_kana and "fragments" in settings.filters:
        return lambda found: found.seeded | (found.alone >= usual)
    return lambda found: found.seeded | (found.counts >= usual - 1)


def _candidates(
    corpus: Corpus, settings: Settings, rare: bool, only: int | None = None
) -> Evidence:
    seeds = corpus.phrases if rare or settings.min_count == 1 else corpus.marked
    seeds = seeds.take(seeds.counts >= (settings.min_count or 1))
    if not _cuts_off(settings):
        return scan(corpus, settings, settings.min_count or 2, seeds, only)
    is_common, least = _common_test(corpus, settings), max(_usual_count(corpus) // 2, 2)
    found = scan(
        corpus, settings, least, seeds, only, lambda f: is_common(f) | (f.lengths >= _LONG)
    )
    if not rare:
        found = found.take(np.sort(np.argsort(-found.alone, kind="stable")[:_MOST_CANDIDATES]))
    return found


def _evidence(
    corpus: Corpus, screened: Screened, reference: Reference | None
) -> dict[str, np.ndarray]:
    """Return the columns that a list shows. Programs read them, so they do not change."""
    texts, found, held, _ = screened
    evidence = {
        "c_value": np.log2(np.minimum(found.lengths - found.kana / 2, _LONG) + 1) * found.alone,
        "noun": found.noun,
        "left_entropy": found.left_entropy,
        "right_entropy": found.right_entropy,
        "cohesion": held.weakest,
        "flatness": held.flatness,
        "spread": spread(corpus.index, found.counts, found.passages),
    }
    if reference is not None:
        scale = reference_size(corpus.index, corpus.lang) / reference_size(reference, corpus.lang)
        expected = np.array([reference.count(text) + 0.5 for text in texts]) * scale
        evidence["keyness"] = np.log2(1 + found.counts / expected)
    return evidence
