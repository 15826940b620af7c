from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.index import suffix_array
from spacy_jngram.index.band import Band, Strings
from spacy_jngram.index.suffix_array import SuffixArray

corpora = st.lists(st.text("abc\n", max_size=25), max_size=5)
cuts = st.sets(st.integers(1, 60), max_size=12)


def cut_at(index, ranks):
    """Bands must work wherever they are cut."""
    bounds = [0, *sorted(rank for rank in ranks if rank < len(index)), len(index)]
    return [Band(index.array, first, end) for first, end in pairwise(bounds)]


def substrings(texts, lengths):
    lines = "\n".join(texts).splitlines()
    return Counter(
        line[i : i + n] for line in lines for n in lengths for i in range(len(line) - n + 1)
    )


def at_line_start(part, clipped):
    running = np.append(0, np.cumsum(part.before == 0))
    offsets = clipped.first - part.first
    return running[offsets + clipped.counts] - running[offsets]


@given(corpora, cuts, st.integers(1, 3), st.integers(3, 6), st.integers(1, 3))
def test_intervals_hold_each_string_once_with_its_statistics(
    texts, ranks, shortest, longest, min_count
):
    index, found = SuffixIndex.build(texts), []
    for band in cut_at(index, ranks):
        strings = band.intervals(shortest, longest, min_count).all_strings()
        sides = {"left": band.left(strings), "right": band.right(strings)}
        documents = band.documents(strings, index.origins)
        assert band.summed(strings, at_line_start).tolist() == sides["left"].edges.tolist()
        for i, string in enumerate(index.texts_of(strings)):
            found.append((string, strings.counts[i]))
            assert documents[i] == sum(string in text for text in texts)
            for side, measured in sides.items():
                plain = index.neighbours(string, side)
                expected = plain.variety, plain.entropy, plain.counts.get("", 0)
                assert [column[i] for column in measured] == pytest.approx(expected)
    counts = substrings(texts, range(shortest, longest + 1))
    assert found == sorted(row for row in counts.items() if row[1] >= min_count)


@given(corpora, cuts, st.sampled_from([1, 2, 4, 255, 260]), st.integers(1, 2))
def test_each_ngram_is_in_one_band(texts, ranks, n, min_count):
    texts = [*texts, "a" * 290, "a" * 270 + "b"]
    index = SuffixIndex.build(texts)
    bands = cut_at(index, {rank * 9 for rank in ranks})
    strings = Strings.join([band.ngrams(n, min_count) for band in bands])
    found = list(zip(index.texts_of(strings), strings.counts, strict=True))
    assert found == sorted(row for row in substrings(texts, [n]).items() if row[1] >= min_count)


def test_a_common_symbol_is_spread_over_small_bands(monkeypatch):
    monkeypatch.setattr(suffix_array, "band_size", lambda _: 40)
    array = SuffixIndex.build(["の" * 300, *["のに。"] * 300]).array
    sizes = list(array.map_bands(lambda band: band.end - band.first))
    assert sum(sizes) == len(array) and max(sizes) <= 50
    assert max(band.end - band.first for band in array.bands(whole_symbols=True)) >= 600


def test_lookups_under_a_budget_give_the_same(japanese):
    array = SuffixIndex.build(japanese).array
    strings = Band(array, 0, len(array)).ngrams(4, 2).take(slice(None, None, -1))
    expected = np.array(array.substrings(strings, 1, strings.lengths - 1))
    array.budget = 10 * len(array)
    assert (np.array(array.substrings(strings, 1, strings.lengths - 1)) == expected).all()


@given(st.lists(st.sampled_from([0, 1, 2, 255, 256, 65_535, 65_536, 99_999]), max_size=40))
def test_any_integer_symbols_are_sorted(symbols):
    text = [0, *symbols, 0]
    array = SuffixArray.build(np.array(text), 100_000)
    expected = sorted((i for i, symbol in enumerate(text) if symbol), key=lambda i: text[i:])
    assert array.suffixes.tolist() == expected
