"""What each part learns from when spaCy initialises a config."""

from dataclasses import replace

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.training.initialize import init_nlp
from spacy.vocab import Vocab

import spacy_jngram
from spacy_jngram import SettingError, SuffixIndex

TEXT = "機械学習のモデルを訓練データで学習する。"


@pytest.fixture(scope="module")
def configure(examples):
    """Return an example config, with overrides."""
    return lambda overrides, name="ja": spacy.util.load_config(examples / f"{name}.cfg", overrides)


def assemble(config):
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    nlp.initialize()
    return nlp


def without_readers(config):
    config["initialize"].update(tokenizer={}, components={})
    return config


def learned(nlp):
    terms, lm = (component for _, component in nlp.pipeline)
    found = [replace(term, source="") for term in terms.terms]  # The corpus has other names.
    return dict(nlp.tokenizer.units), found, lm(nlp.make_doc(TEXT))._.jngram_bits


@pytest.fixture(scope="module")
def base(configure, examples, tmp_path_factory):
    folder = tmp_path_factory.mktemp("base")
    assemble(configure({"paths.corpus": str(examples / "ja")})).to_disk(folder)
    return str(folder)


@pytest.fixture(scope="module")
def sentences(japanese):
    return [sentence + "。" for text in japanese for sentence in text.split("。") if sentence][:150]


@pytest.fixture(scope="module")
def data(sentences, tmp_path_factory):
    path = tmp_path_factory.mktemp("data") / "train.spacy"
    DocBin(docs=[Doc(Vocab(), [text], [False]) for text in sentences]).to_disk(path)
    return {"paths.train": str(path), "paths.dev": str(path)}


@pytest.fixture
def builds(monkeypatch):
    """The keywords of each index that is built."""
    calls, build = [], SuffixIndex.build

    def counted(texts, **keywords):
        calls.append(keywords)
        return build(texts, **keywords)

    monkeypatch.setattr(SuffixIndex, "build", counted)
    return calls


def test_a_corpus_is_indexed_once_within_its_budget(configure, examples, base, builds):
    config = configure({"paths.corpus": str(examples / "ja")})
    config["initialize"]["tokenizer"]["texts"]["memory"] = "50MB"
    assert learned(assemble(config)) == learned(spacy.load(base))
    assert [call["memory"] for call in builds] == ["50MB"]


def test_a_saved_index_is_a_corpus(configure, japanese_index, base, builds, tmp_path):
    japanese_index.to_disk(tmp_path / "index")
    nlp = assemble(configure({"paths.corpus": str(tmp_path / "index")}))
    assert learned(nlp) == learned(spacy.load(base))
    assert not builds


@pytest.mark.parametrize(("path", "remedy"), [(None, "--paths.corpus"), (2024, "./ before")])
def test_a_bad_path_is_refused(configure, path, remedy):
    with pytest.raises(SettingError, match=remedy):
        assemble(configure({"paths.corpus": path}))


def test_nothing_learns_from_the_dummy(configure, caplog):
    nlp = assemble(without_readers(configure({})))
    assert not any(part.is_learned for part in [nlp.tokenizer, *dict(nlp.pipeline).values()])
    assert "[initialize.components.jngram_lm.texts]" in caplog.text


def test_the_dummy_leaves_learned_parts_alone(base):
    nlp = spacy.load(base, config={"paths.corpus": None})
    nlp.initialize()
    assert learned(nlp) == learned(spacy.load(base))


@pytest.mark.parametrize("max_epochs", [0, -1])
def test_parts_learn_from_all_the_examples(configure, data, sentences, builds, max_epochs):
    nlp = init_nlp(configure({**data, "training.max_epochs": max_epochs}))
    assert len(builds) == 1
    expected = spacy_jngram.learn(assemble(without_readers(configure({}))), sentences)
    assert learned(nlp) == learned(expected)


def test_a_stream_that_may_never_end_is_refused(configure, data):
    def endless(nlp):
        while True:
            yield from spacy.training.Corpus(data["paths.train"])(nlp)

    spacy.registry.readers.register("endless.v1", func=lambda: endless)
    config = configure({**data, "training.max_epochs": -1})
    config["corpora"]["train"] = {"@readers": "endless.v1"}
    with pytest.raises(SettingError, match="may never end"):
        init_nlp(config)


def test_raw_text_is_a_training_corpus(configure, data, examples, base):
    config = configure({**data, "training.max_epochs": -1})
    reader = {"@readers": "spacy_jngram.TextFiles.v1", "path": str(examples / "ja")}
    config["corpora"]["train"] = reader
    assert learned(init_nlp(config)) == learned(spacy.load(base))


@pytest.mark.parametrize("initialize", [assemble, init_nlp])
def test_sourced_and_copied_parts_stay(configure, data, base, initialize, tmp_path):
    config = without_readers(configure(data))
    config["nlp"]["pipeline"] = ["glossary", "surprise"]
    config["components"] = {
        "glossary": {"source": base, "component": "jngram_terms"},
        "surprise": {"source": base, "component": "jngram_lm"},
    }
    copy = {"@callbacks": "spacy.copy_from_base_model.v1", "tokenizer": base}
    config["initialize"]["before_init"] = copy
    initialize(config).to_disk(tmp_path)
    assert learned(spacy.load(tmp_path)) == learned(spacy.load(base))


def test_the_users_rules_go_with_a_sourced_tagger(configure, examples, monkeypatch, tmp_path):
    def annotations(nlp):
        doc = nlp("She lives next door and studies the mycorrhizae of beans.")
        terms = [span.id_ for span in doc.spans["terms"]]
        return [(t.tag_, t.lemma_, str(t.morph)) for t in doc], terms

    monkeypatch.chdir(examples.parent)
    source = assemble(configure({"paths.corpus": "examples/en"}, "en"))
    monkeypatch.chdir(tmp_path)
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_tagger", name="tags", source=source)
    nlp.add_pipe("jngram_terms", name="glossary", source=source)
    nlp.initialize()
    tokens, terms = annotations(nlp)
    assert [tag for tag, _, _ in tokens[2:4]] == ["RB", "RB"]
    assert tokens[7][:2] == ("NNS", "mycorrhiza")
    assert "beans" in terms
    nlp.to_disk("sourced")
    assert annotations(spacy.load("sourced")) == annotations(source) == (tokens, terms)


def test_a_new_part_reads_the_tags_of_a_sourced_one(
    configure, data, examples, monkeypatch, tmp_path
):
    def add_morpheme_model(config):
        config["nlp"]["pipeline"] = ["jngram_tagger", "lm"]
        config["components"]["lm"] = {"factory": "jngram_lm", "unit": "morpheme"}
        parts = config["initialize"]["components"]
        config["initialize"]["components"] = {"lm": parts["jngram_terms"]}
        del config["components"]["jngram_terms"]
        return config

    monkeypatch.chdir(examples.parent)
    overrides = {**data, "paths.corpus": "examples/en"}
    source = assemble(add_morpheme_model(configure(overrides, "en")))
    source.to_disk(tmp_path)
    config = add_morpheme_model(configure(overrides, "en"))
    config["components"]["jngram_tagger"] = {"source": str(tmp_path)}
    assert (
        init_nlp(config)("Mia grows beans.")._.jngram_bits
        == source("Mia grows beans.")._.jngram_bits
    )
