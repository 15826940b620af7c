"""Bases: finding them, starting from them, and building them."""

import pickle
import shutil

import pytest
import spacy
from spacy.cli.package import package

import spacy_jngram
from spacy_jngram import SettingError
from spacy_jngram.pipeline.saved_tokenizer import open_segmenter
from spacy_jngram.segment.bases import READY_MADE, base_folder, base_meta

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
