"""The search and the updates, against the scores of all paths."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.analysis._lattice import WEIGHTS, Word, choose
from spacy_jngram.analysis._perceptron import Perceptron, features_of
from spacy_jngram.analysis.analyses import Analysis

RANDOM = np.random.RandomState(0).randint(-20, 21, WEIGHTS).astype(np.int8)
texts = st.lists(st.tuples(st.sampled_from("abc"), st.integers(1, 3)), min_size=1, max_size=5)


def word(form, size, weights=None):
    analyses = [Analysis(f"T{n}", "X", "", form, "", form) for n in range(size)]
    return Word(form, [(each, size - n, n) for n, each in enumerate(analyses)], weights)


def search(words, weights, beam=np.inf):
    return choose(words, np.arange(len(words)), np.array([0, len(words)]), weights, beam).tolist()


def score(words, path):
    return RANDOM[features_of(words, np.array(path, np.uint8))].sum(dtype=int)


@given(texts)
def test_the_search_finds_the_best_of_all_paths(text):
    words = [word(*each, RANDOM) for each in text]
    paths = product(*(range(size) for _, size in text))
    assert score(words, search(words, RANDOM)) == max(score(words, path) for path in paths)


@given(texts, texts, st.sampled_from(["。", "\n"]))
def test_nothing_is_seen_past_a_full_stop_or_whitespace(first, second, edge):
    left, right = ([word(*each, RANDOM) for each in text] for text in (first, second))
    left.append(word(edge, 1, RANDOM))
    assert search(left + right, RANDOM, 30) == search(left, RANDOM, 30) + search(right, RANDOM, 30)


@given(texts, st.data())
def test_the_perceptron_learns_a_path_that_its_features_can_tell(text, data):
    text = [(form + "x" * place, size) for place, (form, size) in enumerate(text)]
    path = [data.draw(st.integers(0, size - 1)) for _, size in text]
    lattice = (
        [word(*each) for each in text],
        np.arange(len(text)),
        1 << np.array(path, np.uint32),
        np.array([[0, len(text)]]),
    )
    perceptron = Perceptron(np.zeros(WEIGHTS, np.int8), 2, 2, 10)
    assert not all(perceptron.learn(*lattice) for _ in range(20))
    weights = np.rint(perceptron.last()).astype(np.int8)
    assert search([word(*each, weights) for each in text], weights) == path


@pytest.mark.parametrize(("codes", "bounds"), [([1], [0, 1]), ([-1], [0, 1]), ([0], [0, 2])])
def test_numbers_out_of_range_are_refused(codes, bounds):
    with pytest.raises(ValueError, match="out of range"):
        choose([word("a", 2, RANDOM)], np.array(codes), np.array(bounds), RANDOM)
