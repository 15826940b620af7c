"""Candidates that need no repetition: what authors mark, and the noun phrases of a short text."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from ...defaults import MAX_LENGTH
from ...index.strings import Strings
from ...index.suffix_index import SuffixIndex
from ...text.frequency import WordClass
from ...text.scripts import Script, code_points, scripts_of
from ..cues import Site
from .kinds import CONNECTORS
from .lexicon import MARK, UnigramTokenizer

_MAX_WORDS = 4  # In a phrase that holds a verb; a longer one is a clause.


def noun_phrases(text: str, lexicon: UnigramTokenizer, has_kana: bool) -> Iterator[tuple[int, int]]:
    """Yield where the longest runs of nominal words start and end.

    Chinese and Thai use verbs inside terms (数据处理), so there a short run may hold some.
    """
    points = code_points(text)
    cut = lexicon.cut(points)
    classes, scripts = cut.classes, scripts_of(points)
    is_word = classes != MARK
    nominal = is_word & (classes <= WordClass.MODIFIER)
    # 卷 and 条 measure only after a number or a word such as 这.
    is_measure = (classes == WordClass.NUMBER) & (scripts[cut.starts] == Script.HAN)
    is_counted = np.roll(np.isin(classes, (WordClass.NUMBER, WordClass.FUNCTION)), 1)
    nominal |= is_measure & ~is_counted & (cut.ends - cut.starts == 1)
    if has_kana:
        kana = np.append(0, np.cumsum(scripts == Script.HIRAGANA))
        is_plain = kana[cut.ends] == kana[cut.starts]
        is_noun = (classes <= WordClass.NAME) & (scripts[cut.starts] != Script.HIRAGANA)
        nominal = is_word & (is_plain | is_noun)
    connects = np.isin(points[cut.starts], code_points(CONNECTORS))
    nominal |= connects & np.roll(nominal, 1) & np.roll(nominal, -1)
    is_verb, is_short = (classes == WordClass.VERB) & (not has_kana), cut.ends - cut.starts == 1
    is_affix = nominal & is_short  # It makes a noun of the verb before it: 收缩期.
    nominal |= is_verb & (np.roll(is_affix, -1) | (is_short & np.roll(is_affix, 1)))
    runs = _runs(nominal)
    if not has_kana:
        mixed = _runs(nominal | is_verb)
        mixed = mixed[np.isin(mixed[:, 1] - mixed[:, 0], range(2, _MAX_WORDS + 1))]
        runs = np.vstack([runs, mixed])
    return zip(cut.starts[runs[:, 0]].tolist(), cut.ends[runs[:, 1] - 1].tolist(), strict=True)


def marked_phrases(sites: list[Site], lexicon: UnigramTokenizer, has_kana: bool) -> set[str]:
    """Return the noun phrase at the marked end of each definition and gloss."""
    sites = [site for site in sites if site.kind in ("defined", "glossed")]
    text = "".join(f"{site.phrase}\n" for site in sites)
    bounds = list(pairwise(np.cumsum([0, *(len(site.phrase) + 1 for site in sites)]).tolist()))
    starts = {start for site, (start, _) in zip(sites, bounds, strict=True) if site.at_start}
    ends = {end - 1 for site, (_, end) in zip(sites, bounds, strict=True) if not site.at_start}
    phrases = noun_phrases(text, lexicon, has_kana)
    return {text[start:end] for start, end in phrases if start in starts or end in ends}


def look_up(index: SuffixIndex, texts: Iterable[str]) -> Strings:
    """Return those of some strings that occur, in the order of their keys."""
    texts = [text for text in texts if 0 < len(text) <= MAX_LENGTH and index.count(text)]
    points = code_points("".join(texts))
    symbols = (index.alphabet[1:].searchsorted(points) + 1).astype(np.uint32)
    lengths = np.fromiter(map(len, texts), np.int64, len(texts))
    bounds = pairwise(np.append(0, np.cumsum(lengths)).tolist())
    ranges = []
    for start, end in bounds:
        ranges.append(index.array.view.find(symbols[start:end]))
        index.array.after_lookup()
    first, end = np.array(ranges, np.int64).reshape(-1, 2).T
    found = Strings(first, end - first, lengths).take(first < end)
    return found.take(np.unique(found.keys(), return_index=True)[1])


def _runs(flags: np.ndarray) -> np.ndarray:
    """Return a row of start and end for each run of set flags."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
