from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.segment.learned import Learned
from spacy_jngram.segment.methods.len_freq import learn_len_freq
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings


def paper_units(texts, max_units, max_length, min_count):
    every = Counter(
        run[i : i + n]
        for text in texts
        for run in text.split()
        for n in range(1, max_length + 1)
        for i in range(len(run) - n + 1)
    )
    raw = {string: count for string, count in every.items() if count >= min_count}

    def best(counts):
        return sorted(counts, key=lambda s: (-len(s) * counts[s], s))[:max_units]

    corrected = {}
    for unit in best(raw):
        for part in {unit[1:], unit[:-1]} - {""}:
            corrected.setdefault(part, raw[part] - raw[unit])
    counts = raw | corrected
    return [(unit, len(unit) * counts[unit]) for unit in best(counts) if counts[unit] > 0]


def learn(texts, **settings):
    return learn_len_freq(SuffixIndex.build(texts), Settings(**settings)).units


@given(
    st.lists(st.text("abあ。 \n", max_size=30), max_size=5),
    st.integers(1, 25),
    st.integers(1, 6),
    st.integers(1, 3),
)
def test_no_boundaries_is_the_paper(texts, max_units, max_length, min_count):
    limits = {"max_units": max_units, "max_length": max_length, "min_count": min_count}
    assert list(learn(texts, boundaries="none", **limits).items()) == paper_units(texts, **limits)


def test_figure_1b_corrects_a_string_only_once():
    units = learn(["abc"] * 100 + ["abd"] * 40 + ["ab"] * 60, boundaries="none")
    assert (units["ab"], units["abc"], units["abd"]) == (200, 300, 120)


def test_script_boundaries_keep_compounds_and_never_cross_punctuation():
    texts = ["三十日、九州で室町時代の寺を見た。", "十日、九州の室町時代には"] * 3
    pieces = Segmenter.learn(SuffixIndex.build(texts), Settings()).split(texts[0])
    assert {"室町時代", "、", "九州"} <= set(pieces)
    assert any("日、九" in unit for unit in learn(texts, boundaries="none"))


@pytest.fixture(scope="module")
def model(japanese_index):
    return Segmenter.learn(japanese_index, Settings())


@pytest.mark.parametrize(
    "expected",
    [
        "従来|の|プログラム",
        "明確|な|仕事",
        "、|たちまち|行き",
        "、|この|方法",
        "幕府|の|将軍",  # Neither noun is in the corpus.
        "手法|を|指す|。",
    ],
)
def test_a_rare_word_stays_whole_also_once_saved(model, expected):
    restored = Segmenter.from_bundle(model.to_bundle())
    assert restored.split(expected.replace("|", "")) == expected.split("|")


def test_a_model_that_lists_no_lone_words_joins_nothing(model):
    released = Segmenter(Settings(), Learned(model.units))
    assert Segmenter.from_bundle(released.to_bundle()).split("仕事") == ["仕", "事"]


def test_a_thai_consonant_alone_closes_the_syllable_before_it():
    model = Segmenter(Settings(), Learned(dict.fromkeys(["มา", "ก", "ดี"], 1), lone_words=()))
    assert model.split("มากดี") == ["มาก", "ดี"]


def test_no_unit_begins_or_ends_inside_a_thai_syllable():
    units = learn(["เขามาแล้ว", "เราไปแล้ว", "เขาไปมา"] * 3)
    assert "แล้ว" in units
    assert not [unit for unit in units if unit[0] in "า้" or unit[-1] in "เแไ"]


@pytest.mark.parametrize(
    ("unit", "is_unit"),
    [
        ("機械学習", True),
        ("用いる", True),
        ("データ", True),
        ("ータ", False),
        ("値を", False),
        ("とは", False),
    ],
)
def test_units_of_real_text(model, unit, is_unit):
    assert (unit in model.units) == is_unit
