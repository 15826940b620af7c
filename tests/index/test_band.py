from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.index.suffix_array import SuffixArray

corpora = st.lists(st.text("abc\n", max_size=25), max_size=5)


@given(corpora, st.integers(1, 3), st.integers(3, 6), st.integers(1, 3))
def test_intervals_hold_each_string_once_with_its_statistics(texts, shortest, longest, min_count):
    index = SuffixIndex.build(texts)
    lines = "\n".join(texts).splitlines()
    counts = Counter(
        line[i : i + n]
        for line in lines
        for n in range(shortest, longest + 1)
        for i in range(len(line) - n + 1)
    )
    found = []
    for band in index.array.bands():
        strings = band.intervals(shortest, longest, min_count).all_strings()
        sides = {"left": band.left(strings), "right": band.right(strings)}
        documents = band.documents(strings, index.origins)
        for i, string in enumerate(index.texts_of(strings)):
            found.append((string, strings.counts[i]))
            assert documents[i] == sum(string in text for text in texts)
            for side, measured in sides.items():
                plain = index.neighbours(string, side)
                expected = plain.variety, plain.entropy, plain.counts.get("", 0)
                assert [column[i] for column in measured] == pytest.approx(expected)
    assert found == sorted(row for row in counts.items() if row[1] >= min_count)


@given(st.lists(st.sampled_from([0, 1, 2, 255, 256, 65_535, 65_536, 99_999]), max_size=40))
def test_any_integer_symbols_are_sorted(symbols):
    text = [0, *symbols, 0]
    array = SuffixArray.build(np.array(text), 100_000)
    expected = sorted((i for i, symbol in enumerate(text) if symbol), key=lambda i: text[i:])
    assert array.suffixes.tolist() == expected
