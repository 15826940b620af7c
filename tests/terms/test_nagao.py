from collections import defaultdict

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SettingError, SuffixIndex
from spacy_jngram.terms.nagao import nagao_terms
from spacy_jngram.terms.settings import THRESHOLDS, Settings


def paper_terms(texts, thresholds, sides, max_length=30):
    beside = defaultdict(list)
    for line in (f"\n{line}\n" for text in texts for line in text.splitlines()):
        for i in range(1, len(line)):
            for j in range(i + 2, min(i + max_length + 1, len(line))):
                beside[line[i:j]].append((line[i - 1], line[j]))
    reach = all if sides == "both" else any
    return {
        string: len(pairs)
        for string, pairs in beside.items()
        if reach(
            len(set(side)) >= thresholds[min(len(string) - 2, len(thresholds) - 1)]
            for side in zip(*pairs, strict=True)
        )
    }


def terms(texts, **settings):
    return list(nagao_terms(SuffixIndex.build(texts), Settings(method="nagao", **settings)))


@given(
    st.lists(st.text("ab。 \n", max_size=30), min_size=1, max_size=5).filter("".join),
    st.lists(st.integers(1, 4), min_size=1, max_size=3),
    st.sampled_from(["both", "either"]),
)
def test_exactly_the_strings_that_reach_the_thresholds(texts, thresholds, sides):
    found = terms([*texts, "a"], thresholds=thresholds, sides=sides)
    expected = sorted(paper_terms(texts, thresholds, sides).items(), key=lambda r: (-r[1], r[0]))
    assert [(term.text, term.count) for term in found] == expected


@pytest.mark.parametrize("name", "ABC")
def test_the_papers_threshold_sets(japanese, name):
    found = {term.text: term.count for term in terms(japanese, thresholds=name, max_length=12)}
    assert found == paper_terms(japanese, THRESHOLDS[name], "both", 12)
    assert "である。" in found


def test_a_high_minimum_count_gives_an_empty_list():
    assert terms(["犬。"], min_count=100) == []


@pytest.mark.parametrize("bad", [{"thresholds": "D"}, {"thresholds": []}, {"sides": "left"}])
def test_bad_settings_are_refused(bad):
    with pytest.raises(SettingError):
        Settings(**bad)
