from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.index.suffix_array import SuffixArray
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.lm.counts import NgramCounts
from spacy_jngram.lm.settings import SMOOTHINGS, Settings
from spacy_jngram.lm.smoothing._history import read_history
from spacy_jngram.lm.smoothing._mixture import events_of, parts_of
from spacy_jngram.lm.smoothing.adaptive import _shapes
from spacy_jngram.lm.smoothing.estimators import estimate, restore
from spacy_jngram.lm.smoothing.kneser_ney import discounts
from spacy_jngram.lm.tokens import TokenModel

KNOWN = 4  # Symbols 1 to 3 and the edge; 4 is the unknown symbol.
corpora = st.lists(st.lists(st.integers(1, 3), min_size=1, max_size=8), min_size=1, max_size=6)
contexts = st.lists(st.integers(1, KNOWN), max_size=6)
orders = st.integers(1, 5)


def text_of(sentences):
    return np.array([0, *(symbol for sentence in sentences for symbol in [*sentence, 0])])


def model_of(sentences, order, smoothing):
    array = SuffixArray.build(text_of(sentences), KNOWN)
    return estimate(array, order, smoothing, np.array([0, 1, 1, 4]))


def distribution(model, context):
    return [2 ** -model.bits(np.array([0, *context, symbol]))[-1] for symbol in range(KNOWN + 1)]


def ngrams(sentences, order):
    """Count the n-grams that end in a predicted symbol."""
    lines = [(0, *sentence, 0) for sentence in sentences]
    spans = ((line, end) for line in lines for end in range(2, len(line) + 1))
    return Counter(
        line[end - n : end] for line, end in spans for n in range(1, min(order, end) + 1)
    )


def kneser_ney(counts, order, context, symbol):
    def adjusted(ngram):
        if len(ngram) == order or (len(ngram) > 1 and ngram[0] == 0):
            return counts[ngram]
        return sum(longer[1:] == ngram for longer in counts)

    lower = kneser_ney(counts, order, context[1:], symbol) if context else 1 / (KNOWN + 1)
    level = {ngram: adjusted(ngram) for ngram in counts if len(ngram) == len(context) + 1}
    after = {ngram[-1]: count for ngram, count in level.items() if ngram[:-1] == context}
    if not after:
        return lower
    by_count = [0, *discounts(np.array(list(level.values())))]
    kept = after.get(symbol, 0) - by_count[min(after.get(symbol, 0), 3)]
    return (kept + sum(by_count[min(n, 3)] for n in after.values()) * lower) / sum(after.values())


def witten_bell(counts, order, context, symbol):
    def lower(other):
        return witten_bell(counts, order, context[1:], other) if context else 1

    after = {ngram[-1]: count for ngram, count in counts.items() if ngram[:-1] == context}
    if not after:
        return lower(symbol)
    total = sum(after.values()) + len(after)
    if symbol in after:
        return after[symbol] / total
    unseen = sum(lower(other) for other in range(KNOWN + 1) if other not in after)
    return len(after) / total * lower(symbol) / unseen


@given(corpora, orders)
def test_the_table_holds_every_ngram_once(sentences, order):
    table = NgramCounts.of_text(text_of(sentences), KNOWN, order)
    expected = ngrams(sentences, order)
    for ngram, count in expected.items():
        node = table.trie.trace(np.array(ngram))[len(ngram) - 1, -1]
        assert table.counts[len(ngram) - 1][node] == count
    assert sum(map(np.count_nonzero, table.counts)) == len(expected)


@pytest.mark.parametrize(
    ("name", "plain"), [("kneser-ney", kneser_ney), ("witten-bell", witten_bell)]
)
@given(corpora, orders, contexts)
def test_probabilities_follow_their_definition(name, plain, sentences, order, context):
    history = (0, *context)[max(len(context) + 2 - order, 0) :]
    expected = [plain(ngrams(sentences, order), order, history, s) for s in range(KNOWN + 1)]
    assert distribution(model_of(sentences, order, name), context) == pytest.approx(expected, 1e-5)


@pytest.mark.parametrize("smoothing", SMOOTHINGS)
@settings(max_examples=15)
@given(corpora, orders, contexts)
def test_every_distribution_sums_to_one(smoothing, sentences, order, context):
    model = restore(smoothing, model_of(sentences, order, smoothing).to_arrays())
    probabilities = distribution(model, context)
    assert min(probabilities) > 0
    assert sum(probabilities) == pytest.approx(1, abs=1e-5)


def test_the_discounts_of_chen_and_goodman():
    assert discounts(np.repeat([1, 2, 3, 4], [8, 4, 2, 1])) == pytest.approx((0.5, 1.25, 2))


@given(corpora)
def test_the_history_of_a_sentence(sentences):
    classes = [0, 1, 1, 2]
    expected = []
    for line in ([*sentence, 0] for sentence in sentences):
        for i, symbol in enumerate(line):
            before = [classes[other] for other in line[:i]]
            history = int("".join(map(str, [0, *before[-4:]])), 3)
            repeats = [
                (k, j)
                for k in range(1, 5)
                for j in range(k, i)
                if line[j - k : j] == line[i - k : i]
            ]
            length, place = max(repeats, default=(0, -1))
            times = line[:i].count(symbol), before.count(classes[symbol])
            expected.append([history, *times, length, line[place]])
    found = read_history(text_of(sentences).astype(np.uint32), np.array(classes, np.uint8), 3)
    assert found.T.tolist() == expected


@given(st.lists(st.lists(st.integers(1, 3), max_size=150), min_size=1, max_size=3), st.integers(0))
def test_the_parts_of_the_adaptive_model(sentences, seed):
    text, classes = text_of(sentences).astype(np.uint32), np.array([0, 1, 1, 2], np.uint8)
    random, history = np.random.default_rng(seed).random, read_history(text, classes, 3)
    bits, left_bits = random((2, len(text) - 1)) * 8 - 1
    (unigrams, in_class), tables = random((2, 4)), list(map(random, _shapes(3)))
    expected = []
    for i, (before, times, size, length, next_one) in enumerate(history.T.tolist()):
        symbol, left = text[i + 1], 2 ** -left_bits[i]
        cache = tables[1][classes[symbol], min(size.bit_length(), 7)]
        certainty = min(max(int(left_bits[i] / 1.2), 0), 3)
        match = tables[2][length, certainty, classes[text[i]], classes[next_one]]
        below = (1 - match) * left * tables[0][before, classes[symbol]]
        ngrams = (1 - match) * max(2 ** -bits[i] - left * unigrams[symbol], 0)
        lower = below * (1 - cache) * in_class[symbol], below * cache * times / max(size, 1)
        expected.append([ngrams, *lower, match * (symbol == next_one)])
    events = events_of(text, history, bits, left_bits, classes, unigrams, in_class, 3)
    assert pytest.approx(np.array(expected)) == parts_of(events, *map(np.ravel, tables)).T


@pytest.fixture(scope="module")
def models(japanese):
    index = SuffixIndex.build(japanese[:-12])
    return {name: CharacterModel.train(index, Settings("char", 5, name)) for name in SMOOTHINGS}


def test_fitting_and_adapting_each_save_bits_on_new_text(models, japanese):
    bits = {name: model.score(japanese[-12:]).bits for name, model in models.items()}
    assert bits["adaptive"] < bits["tuned"] < bits["kneser-ney"] < bits["witten-bell"]


def test_a_sentence_scores_the_same_in_any_batch(models, japanese):
    for model in models.values():
        together = model.sentence_bits(japanese * 5)[-len(japanese) :]
        assert together == pytest.approx([model.score([text]).bits for text in japanese])


@given(st.text())
def test_every_string_has_a_finite_score(models, text):
    tokens = TokenModel.train([["猫", "が"], ["犬"]], Settings("token", 2, "kneser-ney"))
    scores = [model.score([text]).bits for model in models.values()]
    assert np.isfinite([*scores, tokens.score([["猫", text]]).bits]).all()


def test_unseen_tokens_share_exactly_what_the_unknown_symbol_gets():
    model = TokenModel.train([["a", "aa"], ["a"]], Settings("token", 2, "kneser-ney", 2))
    unseen = ["".join(chars) for n in range(15) for chars in product("a?", repeat=n)]
    spelling = model.surprisal([[token for token in unseen if token not in ("a", "aa")]]).spelling
    assert np.exp2(-spelling[:-1]).sum() == pytest.approx(1, abs=0.01)
