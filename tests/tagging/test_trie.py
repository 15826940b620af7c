"""The trie against a plain search, with enough predicates that they share signs."""

import random

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.tagging.files.rules import build_trie
from spacy_jngram.tagging.kernels._fits import Fits
from spacy_jngram.tagging.kernels._lattice import Lattice, each_match
from spacy_jngram.tagging.kernels._paths import cheapest

PREDICATES = range(600)


def record(word):
    fits = Fits((0, 1, 2))
    for predicate, readings in word.items():
        fits.add([(predicate, None)], readings)
    return fits.record()


def case(seed):
    draw = random.Random(seed)
    patterns = [draw.choices(PREDICATES, k=draw.randint(1, 4)) for _ in range(500)]
    costs = [draw.randint(-99, 99) for _ in patterns]
    words = [
        {predicate: draw.randint(1, 7) for predicate in draw.sample(PREDICATES, 300)}
        for _ in range(6)
    ]
    lattice = Lattice(list(map(record, words)))
    lattice.alive[:] = [draw.randint(1, 7) for _ in words]
    return patterns, costs, words, lattice


@given(st.integers())
def test_match_finds_what_a_plain_search_does(seed):
    patterns, costs, words, lattice = case(seed)
    alive, expected = lattice.alive.tolist(), []
    for rule, pattern in enumerate(patterns):
        for start in range(len(words) - len(pattern) + 1):
            fitting = [
                words[i].get(predicate, 0) & alive[i] for i, predicate in enumerate(pattern, start)
            ]
            if all(fitting):
                expected.append([rule, start, len(pattern), costs[rule], *fitting])
    assert sorted(each_match(build_trie(patterns, costs).match(lattice))) == expected


@given(st.integers(), st.booleans())
def test_merged_matches_give_the_same_paths(seed, single):
    patterns, costs, _, lattice = case(seed)
    trie = build_trie(patterns, costs)
    merged, plain = (
        cheapest(lattice, find(lattice), single=single) for find in (trie.weigh, trie.match)
    )
    assert np.array_equal(merged, plain)
