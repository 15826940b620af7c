import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.errors import InputError, SettingError
from spacy_jngram.lm.morphemes.known import Census
from spacy_jngram.lm.morphemes.lexicon import Lexicon
from spacy_jngram.lm.morphemes.model import MorphemeModel
from spacy_jngram.lm.settings import COLLECTIONS, HAND_ONS, SMOOTHINGS, Settings
from spacy_jngram.text.scripts import code_points


def tagged(*lines):
    return [[tuple(item.split("/")) for item in line.split()] for line in lines]


CORPUS = tagged(
    "猫/N が/P 鳴く/V",
    "犬/N が/P 鳴く/V",
    "猫/N が/P 走る/V",
    "子犬/N と/P 子犬/N が/P 歩く/V",
    "子猫/N と/P 犬/N が/P 走る/V",
)
morphemes = st.tuples(st.text("ab", min_size=1, max_size=3), st.sampled_from("NV"))
corpora = st.lists(st.lists(morphemes, min_size=1, max_size=5), min_size=1, max_size=8)


def train(sentences=CORPUS, order=3, smoothing="deleted-interpolation", dictionary=(), **more):
    return MorphemeModel.train(
        sentences, Settings("morpheme", order, smoothing, **more), dictionary
    )


def analyses(text, tags):
    if not text:
        yield []
    for end, tag in product(range(1, len(text) + 1), tags):
        yield from ([(text[:end], tag), *rest] for rest in analyses(text[end:], tags))


@pytest.mark.parametrize(
    ("collect", "forms"),
    [("once", "歩く 子猫"), ("one-part", "子犬 子犬 歩く 子猫"), ("all", "猫 が 鳴く 犬 が 鳴く")],
)
def test_the_three_ways_to_collect_unknown_words(collect, forms):
    assert [form for form, _ in Census(CORPUS, 9).examples(collect)][:6] == forms.split()


def test_a_tiny_model_has_exact_probabilities():
    # Nothing is known, so each model has seen one symbol, then the end, and has level weights.
    model = train(tagged("a/N"), order=2, alphabet_size=10)
    bits, spelling, unknown = model.surprisal(tagged("b/N"))
    step = (1 / 2 + 1) / 3
    assert np.exp2(-spelling) == pytest.approx([(step + 1 / 3) / 10 * step, 1])
    assert np.exp2(spelling - bits) == pytest.approx([step, step])
    assert unknown.tolist() == [True, False]


@given(corpora, st.sampled_from(COLLECTIONS), st.sampled_from(HAND_ONS))
def test_the_unknown_words_of_a_part_of_speech_sum_to_one(sentences, collect, hand_on):
    model = train(sentences, collect=collect, hand_on=hand_on, alphabet_size=3)
    tag = model.tags[0]
    speller = model.spellers[tag]
    short = ["".join(form) for size in range(4) for form in product("abc", repeat=size)]
    unseen = [[(form, tag)] for form in short if (form, tag) not in model.known]
    spelling = model.surprisal(unseen).spelling[::2]
    # All longer forms are scaled alike, so one of them gives the scale.
    scale = 2 ** (speller.bits(["aaaa"])[0] - model.surprisal([[("aaaa", tag)]]).spelling[0])
    longer = (1 - np.exp2(-speller.bits(short)).sum()) * scale
    assert np.exp2(-spelling).sum() + longer == pytest.approx(1, abs=1e-4)


@given(corpora, st.sampled_from(["", "a", "c"]))
def test_the_next_character_or_the_end_sums_to_one(sentences, before):
    speller = train(sentences, alphabet_size=3).spellers.pooled
    texts = [speller.alphabet.text([before + after]) for after in ["", *"abc"]]
    bits = [speller._symbol_bits(text)[len(before)] for text in texts]
    assert np.exp2(np.negative(bits)).sum() == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize("smoothing", SMOOTHINGS)
def test_the_next_morpheme_sums_to_one(smoothing):
    model = train(smoothing=smoothing)
    endings = [[], *([each] for each in model.known), *([("鳥", tag)] for tag in "NPVX")]
    found = [model.surprisal([[("猫", "N"), *ending]]) for ending in endings]
    assert sum(2 ** (each.spelling[1] - each.bits[1]) for each in found) == pytest.approx(1, 1e-4)


@given(st.lists(st.lists(st.tuples(st.text(), st.text() | st.just("N")), max_size=3), max_size=3))
def test_any_pair_gets_a_finite_score(sentences):
    bits = train().surprisal(sentences).bits
    assert len(bits) == sum(map(len, sentences)) + len(sentences)
    assert np.isfinite(bits).all()


def test_a_dictionary_makes_its_words_cheaper_and_finds_them():
    model, sentence = train(dictionary=[("がちょう", "N")]), tagged("がちょう/N が/P 鳴く/V")
    assert model.score(sentence).bits < train().score(sentence).bits - 10
    assert [model.segment("がちょうが鳴く")] == sentence


@pytest.mark.parametrize("smoothing", SMOOTHINGS)
def test_arrays_restore_the_model(smoothing):
    model = train(smoothing=smoothing, dictionary=[("鳥", "N")])
    restored = MorphemeModel.from_arrays(model.settings, model.to_arrays())
    sentences = tagged("鳥/N が/P 飛ぶ/V よ/X")
    assert restored.score(sentences) == model.score(sentences)
    assert restored.segment("鳥が飛ぶ") == model.segment("鳥が飛ぶ")


@given(
    corpora,
    st.integers(1, 5),
    st.sampled_from(["deleted-interpolation", "kneser-ney", "witten-bell"]),
    st.sampled_from(HAND_ONS),
    st.text("abc", min_size=1, max_size=6),
)
def test_no_analysis_is_more_probable_than_the_one_found(corpus, order, smoothing, hand_on, text):
    model = train(corpus, order, smoothing, hand_on=hand_on)
    best = model.sentence_bits(list(analyses(text, model.tags))).min()
    assert model.score([model.segment(text, beam=math.inf)]).bits == pytest.approx(best, abs=1e-3)


@given(st.text() | st.text("猫が \r\n\u3099\u200d\u0600"), st.sampled_from([0, math.inf]))
def test_forms_join_to_the_text(text, beam):
    forms = [form for form, _ in train().segment(text, beam=beam)]
    assert "".join(forms) == text
    assert all(forms)


def test_no_cut_falls_inside_a_cluster():
    assert not any(form[0] == "\u0301" for form, _ in train().segment("猫\u0301が \u0301鳴く"))


def test_lines_are_sentences_and_white_space_has_no_part_of_speech():
    found = train().segment("猫が 鳴く\n犬が鳴く")
    assert found == [*CORPUS[0][:2], (" ", ""), CORPUS[0][2], ("\n", ""), *CORPUS[1]]


@given(st.lists(st.text("ab", max_size=3)), st.text("abc", max_size=8))
def test_the_lexicon_finds_every_form(forms, text):
    found = Lexicon(forms).find(code_points(text), np.arange(len(text)))
    assert list(zip(*found, strict=True)) == sorted(
        (start, start + len(form), number)
        for start, (number, form) in product(range(len(text)), enumerate(forms))
        if form and text.startswith(form, start)
    )


def test_mistakes_are_named():
    with pytest.raises(InputError, match="no text"):
        train([[], [(" ", "N")]])
    with pytest.raises(SettingError, match="alphabet_size"):
        train(alphabet_size=2)
    with pytest.raises(SettingError, match="hand_on"):
        train(dictionary=[("鳥", "N")], hand_on="proportional")
    with pytest.raises(SettingError, match="beam"):
        train().segment("猫", beam=-1)
