"""Joining the spellings of a term, and counting it where it is a whole word."""

from collections import defaultdict
from dataclasses import replace
from itertools import chain

import numpy as np

from ...index.strings import Strings
from ...index.suffix_index import SuffixIndex
from ...text.scripts import code_points
from ..glosses import is_spaced_letter
from ..settings import Settings
from ..spelling import likely_variants, spelling_keys
from .candidates import Evidence
from .kinds import Kind
from .screening import PASSAGE, Corpus, Screened, scan, screen
from .seeds import look_up

_IN_NAMES = code_points("._")  # They make one word of Node.js, .js and dh_make.


def with_rare_variants(corpus: Corpus, settings: Settings, screened: Screened) -> Screened:
    """Add the spellings of the terms that are too rare to be candidates."""
    pairs = [
        (text, guess)
        for text in screened.texts
        for guess in set(likely_variants(text, corpus.lang))
        if guess != text and corpus.index.count(guess)
    ]
    spellings = sorted(set(chain.from_iterable(pairs)))
    keys = dict(zip(spellings, spelling_keys(spellings, corpus.lang), strict=True))
    guesses = {guess for text, guess in pairs if keys[guess] == keys[text]}
    seeds = look_up(corpus.index, guesses.difference(screened.texts))
    lenient = replace(settings, filters=[name for name in settings.filters if name == "fragments"])
    return screened.joined(screen(corpus, lenient, scan(corpus, lenient, None, seeds)))


def merged(
    corpus: Corpus, settings: Settings, screened: Screened
) -> tuple[Screened, list[list[str]]]:
    """Keep the usual spelling of each term, with the counts of all, and list the others.

    With the filter `fragments`, *ref* is not counted in *prefer*, nor *js* in *Node.js*.
    """
    index, texts, found = corpus.index, screened.texts, screened.found
    keys, groups = spelling_keys(texts, corpus.lang), defaultdict(list)
    for row in np.lexsort((found.first, -found.lengths, -found.alone)).tolist():
        groups[keys[row]].append(row)
    whole_words = "fragments" in settings.filters
    members, figures = [], []
    for rows in sorted(groups.values()):
        text = texts[rows[0]]
        if len(rows) == 1 and not (is_spaced_letter(text[0]) or is_spaced_letter(text[-1])):
            figures.append([column[rows[0]] for column in _figures(found)])
            members.append(rows)
            continue
        places = {row: _places(corpus, found.strings.take(row), whole_words) for row in rows}
        if rows := [row for row in rows if len(places[row][0])]:
            starts = _distinct_starts(np.hstack([places[row] for row in rows]))
            figures.append([*_counted(index, starts), found.alone[rows].sum()])
            members.append(rows)
    terms = screened.take(np.array([rows[0] for rows in members], np.int64))
    for column, values in zip(_figures(terms.found), zip(*figures, strict=True), strict=False):
        column[:] = values
    return terms, [[texts[row] for row in rows[1:]] for rows in members]


def _figures(found: Evidence) -> tuple[np.ndarray, ...]:
    return found.counts, found.documents, found.passages, found.alone


def _places(corpus: Corpus, string: Strings, whole_words: bool) -> np.ndarray:
    """Return a row of starts and a row of ends for the occurrences of one string."""
    array = corpus.index.array
    starts = array.suffixes[string.first : string.first + string.counts].astype(np.int64)
    ends = starts + string.lengths
    if whole_words:
        around = np.array([starts - 1, starts, ends - 1, ends, ends + 1])
        symbols = array.text.take(around, mode="clip")
        before, first, last, after, next_but_one = corpus.kinds[symbols, 0] == Kind.LATIN
        joins = np.isin(corpus.index.alphabet[symbols[[0, 3]]], _IN_NAMES)
        is_cut = (first & (before | joins[0])) | (last & (after | (joins[1] & next_but_one)))
        starts, ends = starts[~is_cut], ends[~is_cut]
    array.give_back()
    return np.array([starts, ends])


def _distinct_starts(places: np.ndarray) -> np.ndarray:
    """Return where the occurrences start, but for those inside another: サーバ in サーバー."""
    starts, ends = places[:, np.lexsort((-places[1], places[0]))]
    reached = np.maximum.accumulate(np.append(0, ends[:-1]))
    return starts[ends > reached]


def _counted(index: SuffixIndex, starts: np.ndarray) -> tuple[int, int, int]:
    """Return the occurrences, and the documents and passages that hold them."""
    documents = np.unique(index.origins.documents_at(starts))
    return len(starts), len(documents), len(np.unique(starts // PASSAGE))
