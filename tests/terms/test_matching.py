import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SettingError
from spacy_jngram.terms.matching import TermMatcher, longest_only
from spacy_jngram.terms.settings import Marking

WORD = st.text("山川", min_size=1, max_size=3)


def offsets(tokens, gap=0):
    lengths = np.array([len(token) for token in tokens], np.int64)
    ends = np.cumsum(lengths + gap) - gap
    return ends - lengths, ends


def marked(terms, text, **marking):
    tokens = text.split()
    found = TermMatcher(terms, Marking(**marking)).find(text, *offsets(tokens, 1))
    return [(" ".join(tokens[start:end]), terms[term]) for start, end, term in found]


@given(st.lists(WORD, unique=True), st.lists(WORD))
def test_exactly_the_runs_of_tokens_that_spell_a_term(terms, tokens):
    found = TermMatcher(terms, Marking()).find("".join(tokens), *offsets(tokens))
    assert found.tolist() == [
        [start, end, terms.index("".join(tokens[start:end]))]
        for start in range(len(tokens))
        for end in range(start + 1, len(tokens) + 1)
        if "".join(tokens[start:end]) in terms
    ]


@given(st.lists(WORD, unique=True), st.lists(WORD))
def test_expanding_gives_each_covering_span_once(terms, tokens):
    text, owner = "".join(tokens), [i for i, token in enumerate(tokens) for _ in token]
    found = TermMatcher(terms, Marking(alignment="expand")).find(text, *offsets(tokens))
    expected = {
        (owner[place], owner[place + len(term) - 1] + 1)
        for term in terms
        for place in range(len(text))
        if text.startswith(term, place)
    }
    assert [(start, end) for start, end, _ in found.tolist()] == sorted(expected)


def test_only_spaced_terms_ignore_case():
    assert marked(["wind farm"], "İ Wind FARM") == [("Wind FARM", "wind farm")]
    assert marked(["wind farm"], "Wind FARM", ignore_case=False) == []
    assert marked(["IT", "機械学習"], "it IT") == [("IT", "IT")]


def test_expanding_never_cuts_a_spaced_word():
    assert marked(["cat"], "category cat/dog", alignment="expand") == [("cat/dog", "cat")]


def test_the_longest_match_wins_and_then_the_better_term():
    found = np.array([[0, 1, 0], [0, 2, 2], [1, 3, 1], [3, 4, 3]])
    assert longest_only(found, *offsets("abcd")).tolist() == [[0, 1, 0], [1, 3, 1], [3, 4, 3]]


@pytest.mark.parametrize("bad", [{"spans": "all"}, {"alignment": "contract"}])
def test_bad_settings_are_refused(bad):
    with pytest.raises(SettingError):
        Marking(**bad)
