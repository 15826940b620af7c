"""The filters `fragments`, `edges` and `cohesion`, which tell terms from other strings."""

import re
from collections.abc import Callable, Collection
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...analysis.ready_made import has_analyzer
from ...index.band import Band
from ...index.collecting import Origins
from ...index.strings import Strings
from ...index.suffix_index import SuffixIndex
from ...languages.known import profile_of
from ...languages.profile import Grammar
from ...text.frequency import WordClass
from ...text.language import UNKNOWN
from ...text.scripts import Script, scripts_of
from ..cues import Site, read_sites
from ..settings import USUAL_MAX_LENGTH, Settings
from ..spacing import unspaced_language
from .candidates import CandidateFinder, Evidence
from .cohesion import Cohesion, cohesion
from .edges import (
    has_content_words,
    has_term_shape,
    is_followed_as_noun,
    is_genitive,
    is_used_as_noun,
    mask,
)
from .kinds import CONNECTORS, JOINERS, kinds_of
from .lexicon import UnigramTokenizer, lexicon_for
from .parts import Constituents
from .seeds import look_up, marked_phrases, noun_phrases
from .tags import taggings
from .usage import Usage, is_near_unspaced_text, usage

PASSAGE = 1000  # Spread is measured over stretches of this many characters.
_PHRASES_FROM = 3_000_000  # Characters. Cutting them into words takes about 300 MB.
# These limits were set by reading lists from Wikipedia, statutes and textbooks.
_MIN_ENTROPY = 0.9
_MIN_ALIGNED = 0.5
_MIN_INFORMATION = 1.5
_FLAT = 0.8
_MAX_BROKEN = 0.7  # Of the taggings of a string.
_DOUBT_IF_CUT = 0.6
_MIN_COHESION = {"name": 0.5, "genitive": 0.2, "kana": 0.1, "spaced": 0.05}
_TAGGINGS, _TAGGINGS_IN_LARGE, _LARGE = 9, 4, 2_000_000  # Of each string; characters.
_BORROWED = re.compile("[^ぁ-ゖ一-鿿\u0e00-\u0e7f]+")
_CONNECTOR = re.compile(f"[{JOINERS}{CONNECTORS}]")
# No change of script shows where a chain of words ends.
_CHAINED = re.compile(f"[ {JOINERS}{CONNECTORS}]|.の[^ぁ-ゖ]")


class Corpus:
    """An index with what every pass over it needs."""

    def __init__(self, index: SuffixIndex) -> None:
        self.index = index
        sizes = np.diff(index.array.buckets)
        counts = np.bincount(scripts_of(index.alphabet), sizes, len(Script))
        han, others = counts[Script.HAN], counts[Script.UNSPACED]
        self.has_kana = bool(20 * counts[Script.HIRAGANA] > han + others)
        self.lang = unspaced_language(index)
        self.language = profile_of(self.lang).unspaced
        self.kinds = kinds_of(index.alphabet, self.language)

    @cached_property
    def lexicon(self) -> UnigramTokenizer:
        """The words of the language."""
        return lexicon_for(self.index, self.lang)

    @cached_property
    def sites(self) -> list[Site]:
        """Where the authors mark terms."""
        return read_sites(self.index)

    @cached_property
    def marked(self) -> Strings:
        """The noun phrases that are defined or glossed."""
        return look_up(self.index, marked_phrases(self.sites, self.lexicon, self.has_kana))

    @cached_property
    def phrases(self) -> Strings:
        """Those, and every noun phrase at the start of the corpus."""
        text = self.index.decode(self.index.array.text[:_PHRASES_FROM])
        texts = {text[start:end] for start, end in noun_phrases(text, self.lexicon, self.has_kana)}
        return look_up(self.index, texts.union(self.index.texts_of(self.marked)))


class Screened(NamedTuple):
    """Strings that passed the filters, with what was measured on the way."""

    texts: list[str]
    found: Evidence
    held: Cohesion
    used: Usage

    def take(self, places: np.ndarray) -> "Screened":
        """Return the strings at these places."""
        return Screened(
            [self.texts[place] for place in places.tolist()],
            self.found.take(places),
            Cohesion(*(column[places] for column in self.held)),
            Usage(*(column[places] for column in self.used)),
        )

    def joined(self, other: "Screened") -> "Screened":
        """Return these strings and then the others."""
        return Screened(
            self.texts + other.texts,
            Evidence.join([self.found, other.found]),
            Cohesion(*np.hstack([self.held, other.held])),
            Usage(*np.hstack([self.used, other.used])),
        )


def scan(
    corpus: Corpus,
    settings: Settings,
    min_count: int | None,
    seeds: Strings,
    only: int | None = None,
    wanted: Callable[[Evidence], np.ndarray] | None = None,
) -> Evidence:
    """Read the candidates band by band, with the tests that need nothing outside a band.

    `min_count`, `seeds` and `only` are as in `CandidateFinder`. `wanted` is one more test.
    """
    index, has_kana, filters = corpus.index, corpus.has_kana, settings.filters
    starts = np.arange(0, len(index.array.text), PASSAGE, dtype=index.origins.starts.dtype)
    longest = settings.max_length or max(USUAL_MAX_LENGTH, settings.min_length)
    finder = CandidateFinder(
        corpus.kinds,
        has_kana,
        settings.min_length,
        longest,
        min_count,
        "fragments" in filters,
        index.origins,
        Origins(starts, starts, [], starts[:0]),
        seeds.take((seeds.lengths >= settings.min_length) & (seeds.lengths <= longest)),
        only,
    )

    def whole_nouns(found: Evidence) -> Evidence:
        branches = np.minimum(found.left_entropy, found.right_entropy) >= _MIN_ENTROPY
        branches |= found.seeded | ("fragments" not in filters)
        # Without kana, only a choice of neighbours at both ends shows that a string is whole.
        keep = (branches | has_kana) & (wanted(found) if wanted else True)
        if "edges" in filters and has_kana:
            keep &= is_followed_as_noun(found)
        found, branches = found.take(keep), branches[keep]
        texts = list(index.texts_of(found.strings))
        keep = branches | ~mask(_CHAINED.search, texts)
        if "edges" in filters:
            keep &= has_term_shape(texts, corpus.language)
        return found.take(keep)

    def of_band(band: Band) -> list[Evidence]:
        return list(map(whole_nouns, finder(band)))

    batches = index.array.map_bands(of_band, "Finding terms")
    found = Evidence.join(list(chain.from_iterable(batches)))
    return found.take(np.argsort(found.strings.keys()))


def screen(
    corpus: Corpus, settings: Settings, found: Evidence, is_common: np.ndarray | None = None
) -> Screened:
    """Apply the tests that need the words of the language, or counts from other bands.

    A string that `is_common` does not mark stays only if its counts are flat.
    """
    index, has_kana, filters = corpus.index, corpus.has_kana, settings.filters
    texts = list(index.texts_of(found.strings))
    held, parts = cohesion(index.array, found.strings), Constituents(texts, corpus.lexicon)
    keep = np.ones(len(texts), bool)
    if is_common is not None:
        keep &= is_common | (held.flatness >= _FLAT)
    if "cohesion" in filters:
        keep &= _holds_together(texts, found, held, parts, has_kana)
    if "edges" in filters and not has_kana:
        keep &= has_content_words(texts, found.counts, parts, held, corpus.language)
    if "edges" in filters and corpus.lang != UNKNOWN:  # Passages that are left in English.
        latin = np.flatnonzero(keep & mask(str.isascii, texts))
        keep[latin] = is_near_unspaced_text(index, found.strings.take(latin))
    neutral = Usage(np.ones(len(texts)), *np.zeros((3, len(texts))))
    screened = Screened(texts, found, held, neutral).take(np.flatnonzero(keep))
    if not has_kana:
        used = usage(index, screened.found.strings, corpus.lexicon)
        keep = (used.aligned >= _MIN_ALIGNED) | ("fragments" not in filters)
        screened = screened._replace(used=used).take(np.flatnonzero(keep))
    grammar = corpus.language.grammar
    if grammar and has_analyzer(corpus.lang) and {"fragments", "edges"}.intersection(filters):
        screened = _tagged_as_terms(corpus, grammar, filters, screened)
    return screened


def _tagged_as_terms(
    corpus: Corpus, grammar: Grammar, filters: Collection[str], screened: Screened
) -> Screened:
    """Keep what the analyzer mostly takes for whole words and a noun phrase, and note its doubts.

    In a large corpus one good tagging is enough, so that only suspect strings cost more.
    """

    def judged(tested: Screened, samples: int) -> tuple[np.ndarray, np.ndarray]:
        texts, found = tested.texts, tested.found
        kinds = corpus.kinds if corpus.has_kana else None
        read = taggings(corpus.index, found.strings, corpus.lang, grammar, kinds, samples)
        keep, doubt = np.ones(len(texts), bool), np.zeros(len(texts))
        if "fragments" in filters and grammar.doubts:
            doubt += _DOUBT_IF_CUT * (1 - read.aligned_share())
        elif "fragments" in filters:  # A change of script shows a loanword's edges more surely.
            keep &= (read.aligned_share() >= _MIN_ALIGNED) | mask(_BORROWED.fullmatch, texts)
        if "edges" in filters:
            keep &= read.share(grammar.broken) <= _MAX_BROKEN
            doubt += sum(odds * read.share([each]) for each, odds in grammar.doubts.items())
        if "edges" in filters and corpus.has_kana:
            is_noun = is_used_as_noun(texts, found, read, Constituents(texts, corpus.lexicon))
            keep &= is_noun | np.isin(found.strings.keys(), corpus.marked.keys())
        return keep, doubt

    is_large = len(corpus.index) >= _LARGE
    keep, doubt = judged(screened, 1 if is_large else _TAGGINGS)
    if is_large:
        suspects = np.flatnonzero(~keep | (doubt > 0))
        keep[suspects], doubt[suspects] = judged(screened.take(suspects), _TAGGINGS_IN_LARGE)
    return screened._replace(used=screened.used._replace(doubt=doubt)).take(np.flatnonzero(keep))


def _holds_together(
    texts: list[str], found: Evidence, held: Cohesion, parts: Constituents, has_kana: bool
) -> np.ndarray:
    """A listed word is one unit, and so is a run of content characters between kana."""
    shapes = {
        "name": mask(_CONNECTOR.search, texts),
        "genitive": mask(is_genitive, texts),
        "kana": found.kana > 0,
        "spaced": mask(lambda text: " " in text, texts),
    }
    needed = np.select(list(shapes.values()), [_MIN_COHESION[name] for name in shapes], 0)
    holds = held.weakest >= needed
    if not has_kana:
        holds &= held.information >= _MIN_INFORMATION
    is_noun = parts.cut.classes[parts.first] <= WordClass.NAME
    return holds | ((parts.sizes == 1) & (is_noun | (not has_kana)))
