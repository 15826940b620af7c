import math
import pickle
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import InputError, SettingError, SuffixIndex

corpora = st.lists(st.text("ab猫𠮷 \n\r\0", max_size=20), max_size=5)
strings = st.text("ab猫𠮷 \n\0z", min_size=1, max_size=4)


def places(texts, string):
    if "\n" in string:
        return []
    return [(d, i) for d, t in enumerate(texts) for i in range(len(t)) if t.startswith(string, i)]


def ngram_counts(texts, n):
    lines = [line for text in texts for line in text.splitlines()]
    return Counter(line[i : i + n] for line in lines for i in range(len(line) - n + 1))


@given(corpora, strings)
def test_counts_and_positions(texts, string):
    index = SuffixIndex.build(iter(texts))
    assert index.positions(string) == places(texts, string)
    assert index.count(string) == len(places(texts, string))


@given(corpora, st.integers(1, 6), st.integers(1, 3))
def test_ngram_tables(texts, n, min_count):
    expected = sorted(row for row in ngram_counts(texts, n).items() if row[1] >= min_count)
    index = SuffixIndex.build(texts)
    assert list(index.ngrams(n, min_count)) == expected
    assert list(index.ngrams(n, min_count, by_count=True)) == sorted(expected, key=lambda r: -r[1])


@given(st.lists(st.tuples(st.integers(250, 330), st.text("ab", max_size=4)), max_size=5))
def test_ngrams_and_counts_past_the_shared_prefix_column(lines):
    texts = ["a" * length + tail for length, tail in lines]
    index = SuffixIndex.build(texts)
    for n in (254, 255, 256, 300):
        expected = ngram_counts(texts, n)
        assert dict(index.ngrams(n)) == expected
        assert index.count("a" * n) == expected["a" * n]


@given(corpora, strings)
def test_neighbours(texts, string):
    index = SuffixIndex.build(texts)
    for side, shift in (("left", 0), ("right", 1 + len(string))):
        beside = (f"\n{texts[d]}\n"[i + shift] for d, i in places(texts, string))
        assert index.neighbours(string, side).counts == Counter(c.strip("\r\n") for c in beside)


def test_variety_and_entropy_take_the_edge_of_a_line_as_one_neighbour():
    right = SuffixIndex.build(["猫", "猫", "猫が", "猫を"]).neighbours("猫")
    assert right.variety == 3
    assert math.isclose(right.entropy, 1.5)


def test_nothing_is_counted_across_documents():
    assert SuffixIndex.build(["私は東", "京に行く"]).count("東京") == 0


@pytest.mark.parametrize("characters", [300, 40_000, 70_000])
def test_large_alphabets(characters):
    points = np.random.default_rng(0).permutation(characters) + 0x10000
    text = "".join(map(chr, [*points, *points[:200]]))
    assert list(SuffixIndex.build([text]).ngrams(3)) == sorted(ngram_counts([text], 3).items())


def test_a_large_index_is_a_memory_map_with_the_same_answers(
    japanese_index, japanese, tmp_path, monkeypatch
):
    monkeypatch.setattr("spacy_jngram.storage.bundles.MAX_READ_BYTES", 0)
    japanese_index.to_disk(tmp_path / "index")
    loaded = SuffixIndex.load(tmp_path / "index")
    assert isinstance(loaded.array.suffixes.base, np.memmap)
    for index in (loaded, pickle.loads(pickle.dumps(loaded))):
        assert index.positions("学習") == places(japanese, "学習")
        assert list(index.texts()) == japanese


def test_an_empty_index_saves_and_answers(tmp_path):
    SuffixIndex.build([]).to_disk(tmp_path / "index")
    index = SuffixIndex.load(tmp_path / "index")
    assert (len(index), index.count("a"), list(index.ngrams(1))) == (0, 0, [])


@pytest.mark.parametrize("texts", ["one string", [b"bytes"], ["text", None]])
def test_what_is_not_an_iterable_of_str_is_refused(texts):
    with pytest.raises(InputError):
        SuffixIndex.build(texts)


def test_a_bad_n_is_refused_at_the_call(japanese_index):
    with pytest.raises(SettingError, match="n is 0"):
        japanese_index.ngrams(0)


def test_single_lookups_give_pages_back_under_a_budget(japanese_index, tmp_path, monkeypatch):
    japanese_index.to_disk(tmp_path / "index")
    index, releases = SuffixIndex.load(tmp_path / "index", memory="100MB"), []
    monkeypatch.setattr("spacy_jngram.index.sorted_text.release", lambda *_: releases.append(1))
    for mapped, expected in ((1e6, 0), (50e6, 1), (51e6, 1)):
        monkeypatch.setattr("spacy_jngram.index.sorted_text.mapped_bytes", lambda m=mapped: m)
        assert {index.count("学習") for _ in range(40)} == {japanese_index.count("学習")}
        assert len(releases) == expected
