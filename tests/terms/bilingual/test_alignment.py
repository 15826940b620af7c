from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_jngram.terms.bilingual import _alignment, alignment
from spacy_jngram.terms.bilingual.words import TaggedTexts, Tagging
from spacy_jngram.writers.columns import bounds_of

SENTENCES = st.lists(st.integers(0, 4), min_size=1, max_size=4)


def numbered(pairs):
    sides = [
        (
            np.array([word for each in side for word in each], np.int32),
            bounds_of(list(map(len, side))),
        )
        for side in zip(*pairs, strict=True)
    ]
    return sides, _alignment.number_pairs(*sides[0], *sides[1])


@settings(max_examples=30)
@given(st.lists(st.tuples(SENTENCES, SENTENCES), min_size=1, max_size=4))
def test_each_pair_of_words_has_one_number(pairs):
    _, (cells, firsts, seconds) = numbered(pairs)
    expected = [each for source, target in pairs for each in product(source, target)]
    assert list(zip(firsts[cells], seconds[cells], strict=True)) == expected
    assert len(firsts) == len(set(expected))


def posteriors(emissions, unlinked, jumps):
    """Sum over every alignment of one sentence. A word that is linked to none keeps the state."""
    words, states = emissions.shape
    moves = np.full((states, states), jumps[-1] / states)
    for start, end in product(range(states), repeat=2):
        moves[start, end] += jumps[end - start + 4] if abs(end - start) <= 4 else 0
    moves /= moves.sum(axis=1, keepdims=True)
    found, total = np.zeros((words, states)), 0
    for state, *links in product(range(states), *[range(-1, states)] * words):
        weight = 1.0
        for word, link in enumerate(links):
            weight *= unlinked if link < 0 else moves[state, link] * emissions[word, link]
            state = state if link < 0 else link
        total += weight
        for word, link in enumerate(links):
            found[word, link] += weight * (link >= 0)
    return found / total


@pytest.mark.parametrize(("height", "width"), [(1, 1), (3, 4), (2, 7)])
def test_the_kernel_sums_over_all_alignments(height, width):
    random = np.random.default_rng(height)
    sides, (cells, *_) = numbered([(range(height), range(width))])
    weights = random.uniform(0.01, 1, (len(cells), 2)).astype("f4")
    jumps, counts = random.uniform(0.1, 1, _alignment.JUMPS).astype("f4"), np.zeros_like(weights)
    arrays = [
        (
            bounds,
            np.full(len(words), 0.2, "f4"),
            jumps,
            np.zeros(len(jumps)),
            words,
            words.astype("f4"),
        )
        for words, bounds in sides
    ]
    _alignment.expect(
        cells, weights, counts, *(_alignment.Direction(*each) for each in arrays), True, 0
    )
    expected = posteriors(weights[cells, 0].reshape(height, width), 0.2, jumps)
    assert counts[cells, 0] == pytest.approx(expected.ravel(), rel=1e-3)
    links, strengths = arrays[0][-2:]
    assert links.tolist() == expected.argmax(axis=1).tolist()
    assert strengths == pytest.approx(expected.max(axis=1), rel=1e-3)


def test_links_stay_in_their_unit_whatever_its_length(monkeypatch):
    monkeypatch.setattr(alignment, "_CELLS", 30_000)
    sources = ["red cat " * 300, "red dog", "cat", "", "same", "One. Two."]
    targets = ["chat rouge " * 200, "chien rouge", "", "chien", "same", "Un. Deux."]
    sides = TaggedTexts(sources, Tagging("en")), TaggedTexts(targets, Tagging("fr"))
    for links, own, other in zip(alignment.align(*sides), sides, sides[::-1], strict=True):
        is_linked = links.others >= 0
        assert (is_linked == np.isin(own.owners, [0, 1, 5])).all()
        assert (other.owners[links.others] == own.owners)[is_linked].all()
