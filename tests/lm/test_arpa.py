import gzip
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import InputError, Mixture, SettingError, SuffixIndex, read_arpa, write_arpa
from spacy_jngram.lm.arpa import escape, unescape
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.lm.settings import Settings
from spacy_jngram.lm.tokens import TokenModel

BITS = math.log2(10)
LINES = ["a cat sat", "a\tdog　sat\0", "か\u3099が \\ <s>", "a cat ran"] * 2 + ["tac"]
UNSEEN = ["a dog ran", "", "猫 sat", "か\u3099"]
# Pruned: `b a` is missing under `<s> b a`, and so is its prefix. There is no <unk>.
FOREIGN = """made by another program
\\data\\
ngram  1=   4
ngram 2=3
ngram 3=1

\\1-grams:
-1 b -0.25
-99 <s> -0.5
-0.5 </s> -2
-0.75 \u3000

\\2-grams:
-0.2 b </s> -3
-0.1 <s> <s>
-0.3 \u3000 b

\\3-grams:
-0.4 <s> b \u3000
\\end\\
"""


def characters(order=3, smoothing="kneser-ney"):
    return CharacterModel.train(SuffixIndex.build(LINES), Settings("char", order, smoothing))


@given(st.lists(st.sampled_from(["<", "U+", "0020", ">", "<s>", "<unk>", " ", "\ud800", "\n"])))
def test_escaping_is_reversible_and_safe(pieces):
    word = escape("".join(pieces))
    assert unescape(word) == "".join(pieces)
    assert word.encode().split() == [word.encode()]
    assert word not in ("<s>", "</s>", "<unk>")


@pytest.mark.parametrize("newline", [b"\n", b"\r\n"])
@pytest.mark.parametrize("order", [1, 3, 16])
def test_a_character_model_with_spaces_loads_again(tmp_path, order, newline):
    model, path = characters(order), tmp_path / "model.arpa"
    write_arpa(model, path)
    path.write_bytes(path.read_bytes().replace(b"\n", newline))
    loaded, text = read_arpa(path), LINES + UNSEEN
    assert loaded.names() == model.names()
    assert loaded.surprisal(text).bits == pytest.approx(model.surprisal(text).bits, abs=1e-4)


def test_tokens_that_look_reserved_load_again(tmp_path):
    sentences = [["<s>", "a b", "</s>"], ["<unk>", "<U+0020>", "か\u3099", "が"]]
    model = TokenModel.train(sentences, Settings("token", 2, "witten-bell"))
    write_arpa(model, tmp_path / "model.arpa")
    loaded, text = read_arpa(tmp_path / "model.arpa"), [*sentences, ["new"]]
    assert loaded.names() == model.names()
    assert loaded.sentence_bits(text) == pytest.approx(model.sentence_bits(text), abs=1e-4)


@pytest.mark.parametrize("smoothing", ["kneser-ney", "witten-bell", "tuned"])
def test_kenlm_gives_our_scores(tmp_path, smoothing):
    kenlm = pytest.importorskip("kenlm")
    model = characters(6, smoothing)
    write_arpa(model, tmp_path / "model.arpa")
    theirs = kenlm.Model(str(tmp_path / "model.arpa"))
    for line in LINES + UNSEEN:
        scores = theirs.full_scores(" ".join(map(escape, line)))
        bits, spelling, _ = model.surprisal([line])
        assert [-score * BITS for score, *_ in scores] == pytest.approx(bits - spelling, abs=1e-4)


def test_a_pruned_file_of_another_program_keeps_its_scores(tmp_path):
    path = tmp_path / "model.arpa.gz"
    path.write_bytes(gzip.compress(FOREIGN.encode()))
    model = read_arpa(path)
    bits = model.surprisal(["b　b", "　"]).bits
    assert bits / BITS == pytest.approx([1.5, 0.4, 0.3, 0.2, 1.25, 0.5], abs=1e-5)
    assert np.isfinite(model.sentence_bits(["?"])).all()
    assert read_arpa(path, "token").settings.unit == "token"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\data\\", "", "not an ARPA file"),
        ("made by another program", "iARPA", "IRSTLM's iARPA.*compile-lm"),
        ("made by another program", "\nqARPA 3 256", "quantized"),
        ("made by another program", "mmap lm format version 5\n" + "\0" * 99, "KenLM's binary"),
        ("made by another program", "SRILM_BINARY_NGRAM_002", "write-lm"),
        ("\\end\\", "", "stops before"),
        ("ngram 2=3", "ngram 2=4", "promises 4 2-grams"),
        ("-0.2 b", "-0.2 c", "line 14: the word 'c'"),
        ("-0.2 b", "nan b", "line 14: a 2-gram needs"),
        ("-0.2 b </s> -3", "-0.2 b", "line 14: a 2-gram needs"),
        ("\\2-grams", "\\5-grams", "line 13: found"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, old, new, message):
    (tmp_path / "bad.arpa").write_text(FOREIGN.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_arpa(tmp_path / "bad.arpa")


@pytest.mark.parametrize(("start", "end"), [("<S>", "</S>"), ("!ENTER", "!EXIT")])
def test_other_spellings_of_the_edges_are_understood(write, caplog, start, end):
    other = read_arpa(write("a", FOREIGN.replace("<s>", start).replace("</s>", end)))
    assert other.score(["b　b"]) == read_arpa(write("b", FOREIGN)).score(["b　b"])
    assert "no <unk>, so each unknown word costs 329 bits" in caplog.text


def test_an_upper_case_unk_is_a_word_only_beside_the_usual_one(write):
    arpa = "\\data\\\nngram 1={}\n\\1-grams:\n-1 </s>\n-1 the\n-2 <UNK>\n{}\\end\\"
    assert read_arpa(write("a", arpa.format(3, ""))).names() == ["the"]
    assert read_arpa(write("a", arpa.format(4, "-3 <unk>\n"))).names() == ["the", "<UNK>"]


def test_an_adaptive_model_exports_its_ngrams_with_a_note(tmp_path, caplog):
    write_arpa(characters(3, "adaptive"), tmp_path / "model.arpa")
    assert "not its cache" in caplog.text
    assert read_arpa(tmp_path / "model.arpa").settings.order == 3


def test_models_with_no_arpa_form_are_refused(tmp_path):
    for model in characters(3, "deleted-interpolation"), Mixture([characters()] * 2, [1, 1]):
        with pytest.raises(SettingError, match="no ARPA form"):
            write_arpa(model, tmp_path / "model.arpa")
    assert not list(tmp_path.iterdir())
