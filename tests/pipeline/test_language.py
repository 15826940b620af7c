import json
import pickle

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.training import Example

import spacy_jngram
from spacy_jngram import NotLearnedError, SettingError, SuffixIndex

TEXT = "機械学習では訓練データからモデルを作る。"


def make():
    nlp = spacy_jngram.blank("ja", max_length=6)
    nlp.add_pipe("jngram_terms", config={"spans_key": "found", "min_length": 3})
    return nlp


@pytest.fixture(scope="module")
def nlp(japanese):
    return spacy_jngram.learn(make(), iter(japanese))


def annotations(doc):
    spans = doc.spans["found"]
    return [[t.text for t in doc], [span.text for span in spans], list(spans.attrs["scores"])]


def test_a_new_process_that_never_imports_us_loads_the_pipeline(nlp, python, tmp_path):
    nlp.to_disk(tmp_path)
    script = f"""
import json, sys, spacy
doc = spacy.load(sys.argv[1])({TEXT!a})
spans = doc.spans["found"]
print(json.dumps([[t.text for t in doc], [s.text for s in spans], spans.attrs["scores"]]))
"""
    assert json.loads(python("-c", script, tmp_path)) == annotations(nlp(TEXT))


def test_bytes_pickle_and_docbin_keep_the_annotations(nlp):
    expected = annotations(nlp(TEXT))
    assert "モデル" in expected[1]
    assert annotations(make().from_bytes(nlp.to_bytes())(TEXT)) == expected
    assert annotations(pickle.loads(pickle.dumps(nlp))(TEXT)) == expected
    stored = DocBin().from_bytes(DocBin(docs=[nlp(TEXT)]).to_bytes())
    assert annotations(next(stored.get_docs(spacy.blank("xx").vocab))) == expected


def test_all_parts_learn_from_one_index(japanese, monkeypatch):
    built = []
    build = SuffixIndex.build
    monkeypatch.setattr(SuffixIndex, "build", lambda texts, **_: built.append(1) or build(texts))
    nlp = make()
    nlp.initialize(lambda: (Example.from_dict(nlp.make_doc(text), {}) for text in japanese))
    assert len(built) == 1
    assert nlp.get_pipe("jngram_terms").terms


def test_the_dummy_document_neither_teaches_nor_overwrites(nlp):
    fresh, learned = make(), pickle.loads(pickle.dumps(nlp))
    fresh.initialize()
    learned.initialize()
    assert not fresh.tokenizer.is_learned
    with pytest.raises(NotLearnedError, match=r"spacy_jngram\.learn"):
        fresh.get_pipe("jngram_terms")(nlp.make_doc(TEXT))
    assert annotations(learned(TEXT)) == annotations(nlp(TEXT))


@pytest.mark.parametrize("lang", ["ja", "zh", "th", "en", "xx", "ain"])
def test_any_language_code(lang, tmp_path):
    nlp = spacy_jngram.learn(spacy_jngram.blank(lang), ["東京大学", "東京", "大学"])
    nlp.initialize()
    nlp.to_disk(tmp_path)
    assert spacy.load(tmp_path).tokenizer.split("大学東京") == ["大学", "東京"]


def test_terms_are_marked_with_another_tokenizer(japanese):
    nlp = spacy.blank("zh")  # One token a character.
    nlp.add_pipe("jngram_terms")
    spacy_jngram.learn(nlp, japanese)
    listed = {term.text for term in nlp.get_pipe("jngram_terms").terms}
    doc = nlp(TEXT)
    marked = {span.text for span in doc.spans["terms"]}
    assert "データ" in marked
    assert marked == {term for term in listed if term in TEXT}


def test_a_pipeline_with_nothing_to_teach_is_refused():
    with pytest.raises(SettingError, match=r"spacy_jngram\.blank"):
        spacy_jngram.learn(spacy.blank("en"), ["text"])


def test_other_pipelines_do_not_load_our_kernels(python):
    script = "import sys, spacy; spacy.blank('en'); print(*sys.modules)"
    ours = {name for name in python("-c", script).split() if name.startswith("spacy_jngram.")}
    assert ours == {
        "spacy_jngram.defaults",
        "spacy_jngram.errors",
        "spacy_jngram.pipeline",
        "spacy_jngram.pipeline.names",
        "spacy_jngram.pipeline.registry",
        "spacy_jngram.segment",
        "spacy_jngram.segment.settings",
        "spacy_jngram.terms",
        "spacy_jngram.terms.settings",
    }


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    nlp = spacy_jngram.blank("ja", max_length=6)
    nlp.tokenizer.load_units(["あい", "あ", "いうえ"])
    nlp.to_disk(folder)
    return folder


def overriding(folder, **settings):
    return spacy.load(folder, config={"nlp": {"tokenizer": settings}})


def test_an_override_at_load_is_applied_and_saved(saved, tmp_path):
    assert spacy.load(saved).tokenizer.split("あいうえ") == ["あ", "いうえ"]
    overriding(saved, split="longest", sentences=False).to_disk(tmp_path)
    assert spacy.load(tmp_path).tokenizer.split("あいうえ") == ["あい", "う", "え"]
    assert not spacy.load(tmp_path)("あ。あ").has_annotation("SENT_START")
    restored = spacy_jngram.load(tmp_path, split=None, sentences=True)
    assert restored.tokenizer.model.settings == spacy.load(saved).tokenizer.model.settings


@pytest.mark.parametrize("override", [{"method": "entropy"}, {"max_length": None}])
def test_an_override_that_needs_learning_is_refused(saved, override):
    for load in (overriding, spacy_jngram.load):
        with pytest.raises(SettingError, match="learn a new one"):
            load(saved, **override)


def test_a_sentencizer_works_with_sentences_off():
    nlp = spacy_jngram.blank("ja", sentences=False)
    nlp.tokenizer.load_units(["朝"])
    nlp.add_pipe("sentencizer", config={"punct_chars": ["、"]})
    assert [each.text for each in nlp("朝、昼。夜").sents] == ["朝、", "昼。夜"]


def test_a_shared_vocabulary_keeps_its_norms(tmp_path):
    english = spacy.blank("en")
    spacy_jngram.learn(spacy_jngram.blank("en"), ["Tokyo"]).to_disk(tmp_path)
    ours = spacy.load(tmp_path, vocab=english.vocab)
    assert [token.norm_ for token in ours("ＡＢ Tokyo")] == ["AB", "Tokyo"]
    assert [token.norm_ for token in english("Tokyo Kyoto ＡＢ")] == ["tokyo", "kyoto", "ａｂ"]


def test_a_pipeline_that_has_not_learned_takes_any_override(tmp_path):
    spacy_jngram.blank("ja").to_disk(tmp_path)
    assert overriding(tmp_path, base="ja").tokenizer.split("猫が走る") == ["猫", "が", "走る"]
