"""Bases: finding them, starting from them, and building them."""

import pickle
import shutil

import pytest
import spacy
from spacy.cli.package import package

import spacy_jngram
from spacy_jngram import InputError, SettingError
from spacy_jngram.pipeline.building import build_base
from spacy_jngram.pipeline.saved_tokenizer import open_segmenter
from spacy_jngram.segment.bases import READY_MADE, base_folder, base_meta
from spacy_jngram.segment.evaluation import score_words

SENTENCES = ["猫 が走 る", "犬 が走 る", "鳥 が飛 ぶ"]
CUT = ["猫", "が走", "る"]


@pytest.fixture
def base(tmp_path):
    nlp = spacy_jngram.learn(spacy_jngram.blank("ja", method="guided"), examples=SENTENCES)
    nlp.meta["license"] = "CC0"
    nlp.to_disk(tmp_path / "base")
    return tmp_path / "base"


@pytest.mark.parametrize("name", READY_MADE)
def test_a_ready_made_model_has_its_language_and_credit(name):
    meta = base_meta(name)
    assert meta["lang"] == name
    assert meta["license"]
    assert all(source["name"] and source["license"] for source in meta["sources"])


def test_a_pipeline_opens_when_its_base_is_gone(base, tmp_path):
    nlp = spacy_jngram.blank("ja", base=str(base))
    nlp.to_disk(tmp_path / "model")
    shutil.rmtree(base)
    for opened in (spacy.load(tmp_path / "model"), pickle.loads(pickle.dumps(nlp))):
        assert opened.tokenizer.split("猫が走る") == CUT
        assert opened.meta["license"] == "CC0"
    assert open_segmenter(str(tmp_path / "model")).split("猫が走る") == CUT


def test_an_installed_package_is_a_base(base, tmp_path, monkeypatch):
    package(base, tmp_path, name="cats", version="1.0", create_sdist=False)
    monkeypatch.syspath_prepend(tmp_path / "ja_cats-1.0")
    assert base_folder("ja-cats").name == "ja_cats-1.0"
    assert spacy_jngram.blank("ja", base="ja_cats").tokenizer.split("猫が走る") == CUT


def test_the_licence_and_credit_of_a_base_travel_with_a_pipeline():
    tokenizer = {"@tokenizers": "spacy_jngram.Tokenizer.v1", "base": "ja"}
    meta = spacy.blank("ja", config={"nlp": {"tokenizer": tokenizer}}).meta
    assert (meta["license"], meta["sources"]) == ("CC BY-SA 4.0", base_meta("ja")["sources"])


def test_what_is_no_base_is_refused(tmp_path):
    for name in ("fr", "json", str(tmp_path)):
        with pytest.raises(SettingError, match="give a ready-made model"):
            spacy_jngram.blank("ja", base=name)
    spacy_jngram.learn(spacy_jngram.blank("ja"), ["猫が走る"]).to_disk(tmp_path)
    with pytest.raises(SettingError, match="cannot be a base"):
        spacy_jngram.blank("ja", base=str(tmp_path))("猫")


@pytest.fixture(scope="module")
def cut(japanese):
    docs = spacy_jngram.load("ja").tokenizer.pipe(japanese)
    return [[token.text for token in sentence] for doc in docs for sentence in doc.sents]


def f1(nlp, sentences):
    return score_words(nlp.tokenizer.split, sentences)["token_f"]


def test_each_kind_of_evidence_makes_a_base_better(cut):
    few, more, test = cut[:20], cut[20::2], cut[21::2]
    alone = f1(build_base("ja", few), test)
    words = {word for sentence in cut for word in sentence if word.strip()}
    assert f1(build_base("ja", few, lexicons=[sorted(words), ["がは"]]), test) > alone + 0.02
    assert f1(build_base("ja", few, machine_cut=more), test) > alone + 0.02
    assert f1(build_base("ja", few, texts=map("".join, more)), test) > alone + 0.01


@pytest.mark.parametrize("thorough", [False, True])
def test_examples_overrule_machine_cut_text(thorough):
    machine_cut = ["猫 が 走る", "犬 が 走る"] * 4
    nlp = build_base("ja", SENTENCES * 4, machine_cut=machine_cut, thorough=thorough)
    assert nlp.tokenizer.split("猫が走る") == CUT


def test_a_built_base_keeps_its_size_and_credit_and_can_be_corrected(cut, tmp_path):
    words = [chr(0x4E00 + n // 100) + chr(0x4E00 + n % 100) for n in range(9000)]
    options = {"max_megabytes": 0.12, "license": "CC0", "credit": "A corpus"}
    spacy_jngram.save_pipeline(build_base("ja", cut, lexicons=[words], **options), tmp_path / "b")
    assert 80_000 < sum(f.stat().st_size for f in (tmp_path / "b/tokenizer").iterdir()) <= 120_000
    nlp = spacy_jngram.blank("ja", base=tmp_path / "b")
    assert (nlp.meta["license"], nlp.meta["sources"]) == ("CC0", [{"name": "A corpus"}])
    assert nlp.tokenizer.model.crf.examples == ()
    spacy_jngram.learn(nlp, map("".join, cut), examples=SENTENCES)
    assert nlp.tokenizer.split("猫が走る") == CUT
    assert f1(nlp, cut) > 0.95


def test_one_sentence_is_enough_and_none_is_not():
    assert build_base("ja", SENTENCES[:1]).tokenizer.split("猫が走る") == CUT
    with pytest.raises(InputError, match="needs cut sentences"):
        build_base("ja", [], texts=["猫が走る"])
    with pytest.raises(SettingError, match="max_megabytes"):
        build_base("ja", SENTENCES, max_megabytes=0)
