"""Gaps, negation and feature rules, against regular expressions over every reading."""

import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.tagging.files.patterns import MAX_GAP_WORDS

TAGS = "\n".join(f"{code}1\tX\t{code.upper()}\tKind={code.upper()}" for code in "abc")
DICTIONARY = {"w": "ab", "x": "bc", "y": "c", "z": "abc"}
# Each item, as an expression over a word and its code.
ITEMS = {
    "a": ".a",
    "b|c": ".[bc]",
    "<f>w": "w.",
    "<not>b": ".[^b]",
    "<not><f>z": "[^z].",
    "<not>a<not><f>x<p>c": "(?!xc).[^a]",
}
FILES = {
    "tags": TAGS,
    "dictionary": "\n".join(f"{c},{word}" for word, codes in DICTIONARY.items() for c in codes),
}

items = st.sampled_from(sorted(ITEMS))
patterns = st.tuples(items, st.lists(st.tuples(items, items), min_size=1, max_size=2))
sentences = st.lists(st.sampled_from(sorted(DICTIONARY)), min_size=1, max_size=6)


def spelt(pattern):
    return " ".join([pattern[0], *(f"<gap>{gap} {item}" for gap, item in pattern[1])])


def expression(pattern):
    before, parts = pattern[0], [ITEMS[pattern[0]]]
    for gap, item in pattern[1]:
        parts += [f"(?:(?!{ITEMS[before]}){ITEMS[gap]})*", ITEMS[item]]
        before = item
    return re.compile("".join(parts))


@given(st.lists(patterns, min_size=1, max_size=3), sentences)
def test_readings_that_hold_a_pattern_with_gaps_are_dropped(engine_of, analyse, rules, words):
    def is_free(path):
        text = "".join(map("".join, zip(words, path, strict=True)))
        return not any(expression(r).match(text, 2 * i) for r in rules for i in range(len(words)))

    free = list(filter(is_free, product(*map(DICTIONARY.get, words))))
    engine = engine_of(**FILES, rejection="\n".join(map(spelt, rules)))
    found = [set(choice.tags.split()) for choice in analyse(engine, " ".join(words)).by_token()]
    assert not free or found == [{f"{path[i]}1" for path in free} for i in range(len(words))]


@pytest.mark.parametrize(("between", "last"), [(MAX_GAP_WORDS, "b1"), (MAX_GAP_WORDS + 1, "a1")])
def test_a_gap_has_a_longest_length(engine_of, analyse, between, last):
    engine = engine_of(**FILES, preference="+5 <f>x <gap> <f>w<p>b")
    assert analyse(engine, f"x {'y ' * between}w").by_token()[-1].tags.startswith(last)


def test_a_gap_does_not_try_every_subset_of_its_starts(engine_of, analyse):
    engine = engine_of(**FILES, rejection="a <gap> b\n<top> c\nc <end>\n<top> b")
    tags = [choice.tags for choice in analyse(engine, "z " * 2000).by_token()]
    assert tags[: MAX_GAP_WORDS + 3] == ["a1", *["a1 c1"] * (MAX_GAP_WORDS + 1), "a1 b1 c1"]


def test_adoption_reaches_across_a_gap(tagged):
    rule = "<f>x <gap><not><f>z <f>w -> c * b"
    assert tagged("x y y w", **FILES, adoption=rule) == "<c1>x <c1>y <c1>y <b1>w"
    assert tagged("x z w", **FILES, adoption=rule) == "<b1><c1>x <a1><b1><c1>z <a1><b1>w"


def test_the_first_feature_rule_decides_on_the_best_reading(engine_of, analyse):
    rules = "<f>w<p>b -> Not=Best\nc <end> -> _\na <gap> c -> * * Kind=|Far=Yes\n* -> Any=Yes"
    choices = analyse(engine_of(**FILES, features=rules), "w x y y").by_token()
    assert [choice.features for choice in choices] == [
        *["Any=Yes|Kind=A", "Any=Yes|Kind=B", "Far=Yes", "Kind=C"]
    ]
