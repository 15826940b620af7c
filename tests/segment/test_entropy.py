import math
import random
from collections import Counter
from itertools import accumulate, combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.segment.evaluation import score_words
from spacy_jngram.segment.kernels._decoder import Decoder
from spacy_jngram.segment.kernels._splitter import Splitter
from spacy_jngram.segment.kernels._trie import Trie
from spacy_jngram.segment.lattices import weighted_lattice
from spacy_jngram.segment.learned import Unseen
from spacy_jngram.segment.methods import scanning
from spacy_jngram.segment.methods.e_step import expected_counts
from spacy_jngram.segment.methods.entropy.learning import Rounds
from spacy_jngram.segment.methods.entropy.priors import PRIORS_FILE, built_in_priors, format_priors
from spacy_jngram.segment.methods.entropy.unknown_words import UnknownWordModel
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings
from spacy_jngram.text.scripts import character_classes


def learn(texts, **settings):
    return Segmenter.learn(SuffixIndex.build(texts), Settings("entropy", **settings))


@pytest.fixture(scope="module")
def model(japanese):
    return learn(japanese)


@given(
    st.tuples(st.text("山川", max_size=3), st.text("いう", max_size=1)).map("".join).filter(bool),
    st.dictionaries(st.text("山川いう", min_size=1, max_size=3), st.floats(-2, 0), max_size=6),
    st.integers(0, 99),
)
def test_the_lattice_agrees_with_listing_every_split(text, units, seed):
    index = SuffixIndex.build([text])
    spelling = UnknownWordModel.of(index, by_script=True)
    events = np.random.default_rng(seed).uniform(-0.3, 0, spelling.events)
    events[0] = 0

    def weight(word):
        spelt = spelling.spell([word])
        return units.get(word, spelt.total(events)[0] if len(spelt.events) else -math.inf)

    splits = {
        tuple(text[i:j] for i, j in pairwise([0, *cuts, len(text)]))
        for n in range(len(text))
        for cuts in combinations(range(1, len(text)), n)
    }
    chances = {split: math.exp(sum(map(weight, split))) for split in splits}
    expected = Counter()
    for split, chance in chances.items():
        for word in split:
            expected[word] += chance / sum(chances.values())

    words, weights = list(units), np.array(list(units.values()), np.float32)
    lattice = weighted_lattice(Trie(words), weights, Unseen(spelling, events))
    best = Splitter(Decoder(lattice), None, character_classes(), True).split(text)
    assert chances[tuple(best)] == pytest.approx(max(chances.values()), rel=0.01)
    kinds = np.arange(len(index.alphabet), dtype=np.uint8)
    counts = expected_counts(index, lattice, True, kinds=kinds, common=len(words))
    assert counts.units == pytest.approx([expected[word] for word in words], abs=0.01)
    assert counts.units.sum() + counts.others == pytest.approx(expected.total(), abs=0.01)

    cut = Counter()
    for split, chance in chances.items():
        for place in accumulate(map(len, split), initial=0):
            cut[place] += chance / sum(chances.values())
    padded, alphabet = f"\n{text}\n", index.decode(kinds)
    neighbours = np.zeros(counts.neighbours.shape)
    for start, end in combinations(range(len(text) + 1), 2):
        if text[start:end] in units:
            sides = [alphabet.index(padded[start]), alphabet.index(padded[end + 1])]
            neighbours[words.index(text[start:end]), [0, 1], sides] += cut[start] * cut[end]
    assert counts.neighbours == pytest.approx(neighbours, abs=0.02)
    assert counts.free == pytest.approx(neighbours[:, 0].sum(axis=1), abs=0.02)


@pytest.mark.parametrize(
    "expected",
    [
        "機械|学習|は|訓練|データ|を|使う|。",
        "誤差|が|低い|モデル|を|選ぶ",
        "鎌倉|幕府|の|将軍",  # None of these nouns is in the corpus.
        "、|たちまち|この|方法",
        "spaCy| |3.8|は|https://example.com/a|に|ある",
    ],
)
def test_japanese_words(model, expected):
    assert model.split(expected.replace("|", "")) == expected.split("|")


@pytest.mark.parametrize(
    ("letters", "lengths"),
    [("กขคงจชดตทนบปพมยรลวสหอ", (3, 4, 5, 6)), ([chr(0x5000 + i) for i in range(400)], (1, 2, 2))],
    ids=["thai", "han"],
)
def test_the_words_of_a_made_up_language_are_found(letters, lengths):
    chosen = random.Random(0)
    words = ["".join(chosen.choices(letters, k=chosen.choice(lengths))) for _ in range(300)]
    zipf = [1 / (rank + 5) for rank in range(len(words))]
    gold = [chosen.choices(words, zipf, k=8) for _ in range(1500)]
    assert score_words(learn(map("".join, gold)).split, gold)["token_f"] > 0.85


def test_limits_hold(japanese):
    units = learn(japanese, max_units=50, max_length=2).units
    assert len(units) == 50
    assert max(map(len, units)) == 2
    assert list(units.values()) == sorted(units.values(), reverse=True)


def test_the_number_of_threads_changes_nothing(model, japanese, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert learn(japanese).to_bundle().to_bytes() == model.to_bundle().to_bytes()


def test_a_cluster_and_a_budget_change_nothing(model, japanese, cluster, tmp_path):
    SuffixIndex.build(japanese).to_disk(tmp_path / "index")
    with cluster.get_client() as client:
        index = SuffixIndex.load(tmp_path / "index", client=client, memory="1MB")
        learned = Segmenter.learn(index, Settings("entropy"))
    assert learned.to_bundle().to_bytes() == model.to_bundle().to_bytes()


@given(st.lists(st.text("ab", max_size=12), min_size=1, max_size=9).filter(any))
def test_a_pass_meets_each_character_once_and_keeps_short_lines_whole(texts):
    index = SuffixIndex.build(texts)
    with pytest.MonkeyPatch.context() as patch:
        for name, size in (("STRETCH", 30), ("_CHUNK", 7), ("_NEAR", 14)):
            patch.setattr(scanning, name, size)
        chunks = [chunk for part in scanning.map_text(index.array, list, "") for chunk in part]
    assert all(chunk[-1] == 0 for chunk in chunks)
    assert index.decode(np.concatenate(chunks)).split() == list(filter(None, texts))


@pytest.mark.parametrize("text", ["a", "猫", "abc def abc", "。。", "ねこ", "ก", "猫猫猫" * 200])
@pytest.mark.parametrize("boundaries", ["script", "none"])
def test_next_to_no_text_still_makes_a_model(text, boundaries):
    assert "".join(learn([text], boundaries=boundaries).split(text + "の犬")) == text + "の犬"


def test_scores_are_frequencies_per_million(model, japanese):
    words = [word for text in japanese for word in model.split(text) if not word.isspace()]
    assert model.units["。"] == pytest.approx(1e6 * words.count("。") / len(words), rel=0.03)


def test_every_sign_has_priors_and_their_file_is_as_the_script_writes_it(japanese_index):
    first, *_, last = tables = built_in_priors()
    assert format_priors(tables) == PRIORS_FILE.read_text("ascii")
    rounds = Rounds(japanese_index, Settings("entropy"))
    assert {term.sign for term in rounds.terms()} == set(first)
    rounds.advance(first)
    assert {term.sign for term in rounds.terms()} == set(last)


def test_word_scores_need_both_ends_and_ignore_whitespace():
    scores = score_words(lambda _: ["東京", "都", " ", "に"], [["東", "京", "都", "に "]])
    assert scores == pytest.approx({"token_p": 2 / 3, "token_r": 2 / 4, "token_f": 4 / 7})
