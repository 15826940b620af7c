from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.index.suffix_array import SuffixArray
from spacy_jngram.lm.counts import NgramCounts
from spacy_jngram.lm.smoothing.deleted_interpolation import (
    InterpolatedModel,
    _held_out,
    deleted_interpolation,
    part_edges,
)

SYMBOLS = 5
corpora = st.lists(st.lists(st.integers(1, 4), min_size=1, max_size=6), min_size=1, max_size=8)


def text_of(sentences):
    return np.array([0, *(symbol for each in sentences for symbol in [*each, 0])], np.uint32)


def train(sentences, order, parts=9):
    return deleted_interpolation(SuffixArray.build(text_of(sentences), SYMBOLS), order, parts)


def events(sentences, order):
    """Yield the n-grams that end at each symbol, shortest first."""
    for sentence in sentences:
        padded = (0, *sentence, 0)
        for end in range(2, len(padded) + 1):
            yield [padded[end - n : end] for n in range(1, min(order, end) + 1)]


@given(corpora, st.integers(1, 16), st.lists(st.integers(1, SYMBOLS), max_size=5))
def test_every_distribution_is_positive_and_sums_to_one(sentences, order, context):
    model = InterpolatedModel.from_arrays(train(sentences, order).to_arrays())
    bits = [model.bits(np.array([0, *context, symbol]))[-1] for symbol in range(SYMBOLS + 1)]
    assert np.isfinite(bits).all()
    assert np.exp2(np.negative(bits)).sum() == pytest.approx(1, abs=1e-5)


def test_one_sentence_has_level_weights_and_exact_probabilities():
    found = np.exp2(-train([[1, 1, 2]], 2).bits(text_of([[1, 2, 3]])))
    # 3, 4 and the unknown symbol share the floor. Nothing was seen after 3.
    assert found == pytest.approx([(2 / 4 + 1) / 3, (1 / 4 + 1 / 2) / 3, 1 / 3 / 3, 1 / 4 / 2])


@given(corpora, st.integers(1, 4))
def test_subtracting_a_part_equals_counting_the_rest(sentences, order):
    table = NgramCounts.of_text(text_of(sentences), SYMBOLS, order)
    totals = [table.sum_by_context(level, counts) for level, counts in enumerate(table.counts)]
    estimates, longest = _held_out(table, totals, text_of(sentences[:2]))
    rest = Counter(ngram for ngrams in events(sentences[2:], order) for ngram in ngrams)
    contexts = Counter(ngram[:-1] for ngram in rest.elements())
    for at, ngrams in enumerate(events(sentences[:2], order)):
        expected = [rest[each] / contexts[each[:-1]] for each in ngrams if contexts[each[:-1]]]
        assert longest[at] == len(expected) - 1
        assert estimates[1 : len(expected) + 1, at] == pytest.approx(expected)


def test_weight_goes_to_the_order_that_predicts_held_out_text():
    assert train([[1, 2, 3, 4]] * 90, 2).weights[1, 2] > 0.98
    noise = np.random.default_rng(0).integers(1, 5, (90, 8)).tolist()
    assert train(noise, 6).weights[5, 6] < 0.2


def test_parts_are_equal_runs_of_sentences():
    edges = part_edges(text_of([[1, 2]] * 6), 3)
    assert list(pairwise(edges)) == [(0, 6), (6, 12), (12, 18)]
