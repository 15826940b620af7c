from itertools import pairwise

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.languages import ja
from spacy_jngram.segment.kernels._trie import Trie
from spacy_jngram.terms.unspaced._words import UNLISTED, cheapest_cut
from spacy_jngram.terms.unspaced.candidates import NeighbourCounts
from spacy_jngram.terms.unspaced.kinds import Kind, kinds_of
from spacy_jngram.text.scripts import code_points

COSTS = st.dictionaries(st.text("ab", min_size=1, max_size=3), st.integers(1, 30))


@given(COSTS, st.text("ab", max_size=8), st.data())
def test_the_cut_is_the_cheapest(costs, text, data):
    inner = [data.draw(st.booleans()) for _ in text[1:]]
    edges = np.array([True, *inner, True][: len(text) + 1], np.uint8)
    places, words = np.flatnonzero(edges).tolist(), list(costs)

    def cheapest(start):
        later = [end for end in places if end > start]
        listed = [costs[text[start:e]] + cheapest(e) for e in later if text[start:e] in costs]
        return min([*listed, 12 + cheapest(later[0])]) if later else 0

    matches = Trie(words).find_all(code_points(text), edges)
    ends, found = cheapest_cut(matches, np.array(list(costs.values()), np.int64), edges, 12)
    assert sum(12 if word == UNLISTED else costs[words[word]] for word in found) == cheapest(0)
    for (start, end), word in zip(pairwise([0, *ends]), found, strict=True):
        assert edges[end]
        assert word == UNLISTED or words[word] == text[start:end]


def plain_kind(text, at):
    two, before, own, after = (text[at + step : at + step + 1] for step in (-2, -1, 0, 1))
    if "又は" in (own + after, before + own):
        return Kind.EDGE
    if own == "+":
        is_sign = two + before == "a+" or (before == "a" and after != "a")
        return Kind.CUT if is_sign else Kind.EDGE
    if own in " /" and before == after == "a":
        return Kind.CONNECTOR
    if own == " " and {before, after} == {"a", "又"}:
        return Kind.SPACE
    latin = Kind.CUT if before == "a" else Kind.LATIN
    return {"a": latin, "又": Kind.CONTENT, "は": Kind.PARTICLE}.get(own, Kind.EDGE)


@given(st.text("a +/又は", max_size=24))
def test_a_follower_gets_its_kind_from_its_neighbours(text):
    index, padded = SuffixIndex.build([text]), f"\n\n{text}\n\n"
    for band in index.array.bands():
        strings = band.intervals(2, 4, 1).all_strings()
        followers = NeighbourCounts(band, kinds_of(index.alphabet, ja.PROFILE.unspaced)).followers(
            strings
        )
        for string, counts in zip(index.texts_of(strings), followers, strict=True):
            starts = [at for at in range(len(padded)) if padded.startswith(string, at)]
            kinds = [plain_kind(padded, at + len(string)) for at in starts]
            assert counts.tolist() == [kinds.count(kind) for kind in range(Kind.KANA + 1)]
