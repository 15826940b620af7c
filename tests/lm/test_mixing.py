import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import spacy_jngram
from spacy_jngram import InputError, Mixture, SettingError, SuffixIndex, mix_models
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.lm.mixing import fit_weights
from spacy_jngram.lm.settings import Settings
from spacy_jngram.lm.tokens import TokenModel

ALPHABET = "abcdefgh"


def characters(*lines):
    settings = Settings("char", 3, "kneser-ney", len(ALPHABET))
    return CharacterModel.train(SuffixIndex.build(lines), settings)


def tokens(*lines):
    return TokenModel.train(map(str.split, lines), Settings("token", 2, "kneser-ney"))


@given(st.text("abc", min_size=1), st.text("cdef", min_size=1), st.text(ALPHABET), st.floats(0, 1))
def test_different_vocabularies_mix_to_a_distribution(first, second, context, weight):
    mixture = Mixture([characters(first), characters(second)], [weight, 1 - weight])
    following = [mixture.surprisal([context + each]).bits[len(context)] for each in ["", *ALPHABET]]
    assert np.exp2(-np.array(following)).sum() == pytest.approx(1, abs=1e-5)


def test_a_model_that_lacks_a_token_gives_it_only_its_spelling():
    models, text = [tokens("a cat"), tokens("a dog")], [["dog", "x" * 2000]]
    mixed = Mixture(models, [1, 3]).surprisal(text)
    first, second = (2 ** -model.surprisal(text).bits[0] for model in models)
    assert 2 ** -mixed.bits[0] == pytest.approx(first / 4 + 3 * second / 4)
    assert mixed.unknown.tolist() == [False, True, False]
    assert np.isfinite(mixed.bits).all()


def test_em_finds_the_best_weights():
    bits = np.array([[0, 0, 0, 5000], [5000, 5000, 5000, 0]], float)
    assert fit_weights(bits) == pytest.approx([0.75, 0.25])


def test_a_mixture_beats_its_parts_and_is_saved(tmp_path):
    models, held_out = [characters("abcabc"), characters("defdef")], ["abc", "abcab", "def"]
    mixture = mix_models(models, iter(held_out))
    assert mixture.weights[0] > mixture.weights[1]
    assert mixture.score(held_out).bits < min(model.score(held_out).bits for model in models)
    nested = Mixture([mixture, models[0]], [1, 1])
    spacy_jngram.save_language_model(nested, tmp_path / "model")
    loaded = spacy_jngram.load_language_model(tmp_path / "model")
    assert loaded.score(held_out).bits == pytest.approx(nested.score(held_out).bits)


def test_what_cannot_be_mixed_is_refused():
    model = tokens("a cat")
    with pytest.raises(SettingError, match="differ in unit"):
        mix_models([model, characters("abc")], [["a"]])
    with pytest.raises(SettingError, match="two or more"):
        mix_models([model], [["a"]])
    with pytest.raises(SettingError, match="weights"):
        Mixture([model, model], [1, -1])
    for held_out in ([], "a cat", ["a cat"]):
        with pytest.raises(InputError):
            mix_models([model, model], held_out)
