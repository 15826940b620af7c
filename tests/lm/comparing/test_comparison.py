import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import InputError, SettingError, SuffixIndex
from spacy_jngram.lm.comparing.comparison import compare_units
from spacy_jngram.lm.comparing.contenders import Contenders
from spacy_jngram.lm.comparing.gold import Gold
from spacy_jngram.lm.comparing.holdout import characters, hold_out, sample
from spacy_jngram.lm.comparing.measures import Units, measure
from spacy_jngram.segment.settings import METHODS

MORPHEMES = [[who, "が", does, "。"] for who in ("猫", "子犬") for does in ("走る", "寝る")]
LINES = ["".join(sentence) for sentence in MORPHEMES]


def test_adjusted_perplexity_by_hand():
    # Witten-Bell gives ab 2/7, c and the end 1/7 each, and the unknown symbol 3/7.
    row = measure(Units("", [["ab", "ab", "c"]], [["ab", "xyx"]]), [1], "witten-bell")
    assert (row.used, row.unknown_characters, row.unknown_kinds) == (2, 3, 2)
    assert row.adjusted_perplexity[1] == pytest.approx((2 / 7 * 3 / 7 * 1 / 7 * 2**-3) ** (-1 / 6))
    assert row.bits_per_character[1] > math.log2(row.adjusted_perplexity[1])


def test_a_class_pays_for_choosing_its_pattern():
    units = Units("", [["ab", "ab", "cd", "e"]], [["cd"]], classes={"ab": "ab", "cd": "ab"})
    row = measure(units, [1], "witten-bell")
    assert row.bits_per_character[1] == pytest.approx(-math.log2(3 / 8 * 1 / 8 * 1 / 3) / 3)


def test_every_kind_of_unit_is_measured_on_held_out_text(japanese):
    japanese = japanese[:12]
    result = compare_units(SuffixIndex.build(japanese), orders=[2, 1], max_units=[50])
    assert {row.units for row in result.rows} == {"characters", "classes", *METHODS}
    assert result.train_characters + result.test_characters == characters(japanese)
    best, order = result.best()
    bits = [row.bits_per_character[n] for row in result.rows for n in (1, 2)]
    assert best.bits_per_character[order] == min(bits)
    assert result == compare_units(iter(japanese), orders=[1, 2], max_units=[50])


def test_nothing_is_learned_from_the_test_text():
    gold = [*MORPHEMES, ["熱", "力学"]]
    result = compare_units(LINES, test=["熱力学"] * 9, gold=gold, orders=[2], max_units=[5])
    assert {"gold morphemes", "listed morphemes"} <= {row.units for row in result.rows}
    assert {(row.unknown_characters, row.unknown_kinds) for row in result.rows} == {(27, 3)}


def test_the_rows_are_counted_for_the_progress_bar():
    contenders, gold = Contenders(LINES, LINES), Gold(MORPHEMES)
    assert contenders.count(gold) == len(list(contenders.all(gold)))


@given(st.integers(2, 500))
def test_whole_stretches_are_held_out(size):
    lines = [f"{i:03}" for i in range(size)]
    train, test = hold_out(lines)
    assert sorted(train + test) == lines
    assert 0 < len(test) <= size // 8 + 1
    assert sum(f"{int(line) + 1:03}" not in test for line in test) <= 10


def test_a_sample_comes_from_all_over_the_text():
    kept = sample([f"{i:04}" for i in range(10_000)], 4000)
    assert characters(kept) == pytest.approx(4000, abs=4)
    assert {line[0] for line in kept} == set("0123456789")


def test_gold_sentences_are_laid_over_lines():
    gold = Gold([["I", "ran", "."], ["猫", "だ"]])
    assert gold.split(" I ran.  猫だ") == [" ", "I", " ", "ran", ".", "  ", "猫", "だ"]
    assert gold.split("猫だよ") == gold.split("I r an.") == []


@pytest.mark.parametrize(
    ("texts", "settings", "error", "message"),
    [
        ([" "], {}, InputError, "no text"),
        (LINES[:1], {}, InputError, "two lines"),
        (LINES, {"gold": [["別"]]}, InputError, "cover 0 of the 4 lines"),
        (LINES, {"orders": [0]}, SettingError, "order"),
        (LINES, {"orders": []}, SettingError, "order"),
        (LINES, {"max_units": [0]}, SettingError, "max_units"),
        (LINES, {"smoothing": "none"}, SettingError, "witten-bell"),
    ],
)
def test_mistakes(texts, settings, error, message):
    with pytest.raises(error, match=message):
        compare_units(texts, **settings)
