"""Ito and Kohda's methods against their definitions, with every pair compared."""

import math
from collections import Counter, defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.segment.methods.ito_kohda import multigram
from spacy_jngram.segment.methods.ito_kohda.contexts import PENALTY
from spacy_jngram.segment.methods.ito_kohda.pattern_classes import learn_classes
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import BOUNDARIES, Settings

TEXTS = st.lists(st.text("abあ。 ", max_size=14), min_size=1, max_size=5).filter(
    lambda texts: "".join(texts).strip()
)
METHODS = ("frequent", "distance", "multigram")


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch):
    monkeypatch.setattr("spacy_jngram.segment.methods.ito_kohda.contexts._OCCURRENCES_AT_ONCE", 50)


def learn(texts, method, boundaries="none", **settings):
    return Segmenter.learn(SuffixIndex.build(texts), Settings(method, boundaries, **settings))


def contexts_of(texts, min_count=1):
    found = defaultdict(Counter)
    for line in (f"${text}$" for text in texts):
        for i in range(1, len(line)):
            for j in range(i + 1, min(i + 7, len(line))):
                if " " not in line[i:j]:
                    found[line[i:j]][line[i - 1], line[j]] += 1
    return {pattern: seen for pattern, seen in found.items() if seen.total() >= min_count}


def distance(one, other, contexts):
    chances = ((one[c] / one.total(), other[c] / other.total()) for c in contexts)
    return sum((p - q) * math.log(p / q) if p and q else PENALTY for p, q in chances)


def best(scores, limit):
    return sorted(((s, n) for s, n in scores.items() if n > 0), key=lambda x: (-x[1], x[0]))[:limit]


def test_overlapping_occurrences_each_count():
    once = dict.fromkeys(["そ", "ぞ", "それ", "れぞ", "ぞれ", "それぞ", "れぞれ", "それぞれ"], 1)
    assert learn(["それぞれ"], "frequent", max_units=100).units == {"れ": 2, **once}


@given(TEXTS, st.integers(1, 30))
def test_frequent_patterns(texts, limit):
    counts = {pattern: seen.total() for pattern, seen in contexts_of(texts).items()}
    assert list(learn(texts, "frequent", max_units=limit).units.items()) == best(counts, limit)


@given(TEXTS, st.integers(1, 12))
def test_distance_finds_the_patterns_of_the_nearest_pairs(texts, limit):
    seen = contexts_of(texts)
    every = set().union(*seen.values())
    far = PENALTY * len(every)
    nearest = {
        p: min((distance(seen[p], seen[q], every) for q in seen if q != p), default=far)
        for p in seen
    }
    expected = best({p: round(far - d, 9) for p, d in nearest.items()}, limit)
    assert learn(texts, "distance", max_units=limit).units == pytest.approx(dict(expected))


@given(TEXTS, st.integers(1, 12))
def test_classes_are_the_nearest_patterns_joined_by_their_contexts(texts, limit):
    texts = [*texts, *texts, texts[0][1:], texts[-1]]
    seen = contexts_of(texts, min_count=3)
    pairs = [(p, q) for p in seen for q in seen if p != q and seen[p] & seen[q]]
    ranked = sorted(
        (round(distance(seen[p], seen[q], seen[p] | seen[q]), 9), -seen[p].total(), p)
        for p, q in pairs
    )
    groups = {p: {p} for p in list(dict.fromkeys(p for *_, p in ranked))[:limit]}
    for p, q in pairs:
        if p in groups and q in groups:
            joined = groups[p] | groups[q]
            groups |= dict.fromkeys(joined, joined)
    classes = learn_classes(SuffixIndex.build(texts), limit)
    assert {p: {q for q in classes if classes[q] == n} for p, n in classes.items()} == groups


def splits(text, units):
    if not text:
        yield []
    for end in range(1, len(text) + 1):
        if end == 1 or text[:end] in units:
            yield from ([text[:end], *rest] for rest in splits(text[end:], units))


@given(st.lists(st.text("あいう", min_size=1, max_size=7), min_size=1, max_size=4))
def test_multigram_em_sums_over_all_splits(texts):
    start = {pattern: seen.total() for pattern, seen in contexts_of(texts).items()}
    counts = Counter(start)
    for _ in range(multigram.ROUNDS):
        chances, counts = {p: counts[p] / counts.total() for p in start}, Counter()
        for text in texts:
            ways = [(way, math.prod(map(chances.get, way))) for way in splits(text, start)]
            total = sum(chance for _, chance in ways)
            for way, chance in ways:
                for piece in way:
                    counts[piece] += chance / total
    first = np.array(list(start.values()), float)
    found = multigram.reestimate(SuffixIndex.build(texts), list(start), first, by_script=False)
    assert found == pytest.approx([counts[pattern] for pattern in start], abs=0.03)


def test_multigram_finds_the_patterns_that_made_the_text():
    words = ["わたし", "です", "ねこ", "がっこう"]
    model = learn(
        ["".join(np.random.default_rng(0).choice(words, 3000))], "multigram", max_length=4
    )
    assert {"わたし", "がっこう"} <= set(list(model.units)[:4])
    assert sum(model.units.values()) == pytest.approx(1e6)


@pytest.mark.parametrize("boundaries", BOUNDARIES)
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("texts", [["猫が走る。", "犬が走る。", "猫が寝る。"], ["猫"]])
def test_what_no_unit_covers_falls_into_characters(texts, method, boundaries):
    model = learn(texts, method, boundaries)
    assert model.units or len(texts) == 1
    assert model.split("量子力学") == list("量子力学")


@given(
    st.text("あいう", max_size=10),
    st.dictionaries(st.text("あいう", min_size=1, max_size=4), st.integers(1, 50)),
)
def test_each_rule_of_splitting(text, units):
    units = dict.fromkeys("あい", 3) | units
    ways = list(splits(text, units))

    def split(rule):
        return Segmenter(Settings("frequent", "none", split=rule)).with_units(units).split(text)

    def cost(way):
        return sum(math.log(sum(units.values()) / units[p]) if p in units else 40 for p in way)

    assert split("longest") == max(ways, key=lambda way: list(map(len, way)))
    assert split("fewest") in ways
    assert len(split("fewest")) == min(map(len, ways))
    assert cost(split("likeliest")) == pytest.approx(min(map(cost, ways)), abs=0.01)


def test_the_split_is_saved():
    model = Segmenter(Settings(split="longest")).with_units({"あい": 1, "いうえ": 1})
    assert Segmenter.from_bundle(model.to_bundle()).split("あいうえ") == ["あい", "う", "え"]
