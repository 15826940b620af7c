import math
import pickle
import weakref

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin
from spacy.training import Example

import spacy_jngram
from spacy_jngram import NotLearnedError, SettingError
from spacy_jngram.pipeline.lm.annotations import token_bits
from spacy_jngram.storage import bundles as storage

TEXTS = ["the cat sat on the mat", "the dog sat\nthe cat ran", "a dog ran on the grass"] * 4
UNITS = ["char", "token", "morpheme"]


def trained(texts=TEXTS, **config):
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_lm", config=config)
    return spacy_jngram.learn(nlp, texts)


@pytest.fixture(scope="module", params=UNITS)
def nlp(request):
    return trained(unit=request.param)


def test_a_tiny_repetitive_corpus_trains(caplog):
    nlp = trained(["あいう"] * 100, order=3, smoothing="kneser-ney")
    assert nlp("あいう")._.jngram_bits < 1 < nlp("ういあ")._.jngram_bits < math.inf
    assert "order 1, 2, 3, so the fallback discounts" in caplog.text


def test_order_ten_trains_from_a_generator():
    nlp = trained(iter(TEXTS), unit="token", order=10)
    assert nlp("the cat sat")._.jngram_bits < nlp("sat zebra the")._.jngram_bits < math.inf


@given(st.text() | st.text("ab \n\r\u2028"))
def test_every_text_is_finite_and_covers_its_tokens(nlp, text):
    doc = nlp(text)
    assert type(doc._.jngram_bits) is float
    assert 0 < doc._.jngram_bits < math.inf
    assert sum(token._.jngram_bits for token in doc) <= doc._.jngram_bits * 1.0001


def test_a_line_is_a_sentence(nlp):
    lines = [nlp(line)._.jngram_bits for line in ("the cat", "a dog")]
    doc = nlp("the cat\r\n\r\na dog\n")
    assert doc._.jngram_bits == pytest.approx(sum(lines))
    assert doc[:]._.jngram_bits == pytest.approx(sum(lines))


def test_the_odd_token_is_the_most_surprising_also_after_merging(nlp):
    doc = nlp("the cat xq on the mat")
    assert max(doc, key=lambda token: token._.jngram_bits).text == "xq"
    before = doc[1:3]._.jngram_bits
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:3])
    assert doc[1]._.jngram_bits == before
    assert doc[1:].as_doc(copy_user_data=True)[0]._.jngram_bits is None


def test_batches_give_the_same_scores(nlp):
    texts = ["", *TEXTS, "\n", "zebra"]
    piped = [doc._.jngram_bits for doc in nlp.pipe(texts, batch_size=4)]
    assert piped == pytest.approx([nlp(text)._.jngram_bits for text in texts])


def test_scores_survive_docbin(nlp):
    doc = nlp("the cat flew")
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    [loaded] = DocBin(store_user_data=True).from_bytes(data).get_docs(nlp.vocab)
    for copy in loaded, pickle.loads(pickle.dumps(doc)):
        assert copy._.jngram_score == doc._.jngram_score
        assert copy[2]._.jngram_bits == doc[2]._.jngram_bits > 0


def test_a_pipeline_is_saved_and_opens(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    for copy in spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)):
        assert copy("the cat flew")._.jngram_bits == nlp("the cat flew")._.jngram_bits


def test_a_large_model_is_mapped_but_not_while_it_is_replaced(nlp, tmp_path, monkeypatch):
    maps, map_array = [], storage.map_array

    def watched(path):
        maps.append(weakref.ref((array := map_array(path))._mmap))
        return array

    def replacing(*arguments):
        assert maps and not any(each() for each in maps)
        return replacing_folder(*arguments)

    nlp.to_disk(tmp_path)
    replacing_folder = storage.replacing_folder
    monkeypatch.setattr(storage, "MAX_READ_BYTES", 0)
    monkeypatch.setattr(storage, "map_array", watched)
    monkeypatch.setattr(storage, "replacing_folder", replacing)
    loaded = spacy.load(tmp_path)
    before = loaded("the cat flew")._.jngram_bits
    assert any(each() for each in maps)
    loaded.to_disk(tmp_path)
    assert loaded("the cat flew")._.jngram_bits == before


def test_two_models_keep_their_own_scores():
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_lm", name="words", config={"unit": "token"})
    nlp.add_pipe("jngram_lm")
    doc = spacy_jngram.learn(nlp, TEXTS)("the cat ran")
    assert {name: each.units for name, each in doc._.jngram_scores.items()} == {
        "words": 3,
        "jngram_lm": 11,
    }
    assert doc._.jngram_score.units == 11
    for name in nlp.pipe_names:
        expected = [token._.jngram_bits_by_model[name] for token in doc]
        assert token_bits(doc, name).tolist() == pytest.approx(expected)
        assert doc[:]._.jngram_bits_by_model[name] == pytest.approx(sum(expected))
    assert doc[1:].as_doc(copy_user_data=True)._.jngram_scores == {}
    scores = nlp.evaluate([Example.from_dict(nlp.make_doc(doc.text), {})])
    assert (
        scores["lm_per_model"]["words"]["lm_perplexity"] == doc._.jngram_scores["words"].perplexity
    )
    with nlp.select_pipes(enable="words"):
        assert nlp("the cat ran")._.jngram_score.units == 3


def test_tokenized_text_keeps_its_tokens(tmp_path):
    nlp = trained(["私 は 学校 に 行く", "<s> don't go! </s>"], tokenized=True)
    component = nlp.get_pipe("jngram_lm")
    assert component.model.names() == ["私", "は", "学校", "に", "行く", "don't", "go!"]
    nlp.to_disk(tmp_path)
    assert spacy.load(tmp_path)("don't 行く")._.jngram_score.unknown == 0
    with pytest.raises(SettingError, match="tokenized is for the unit token"):
        trained(unit="morpheme", tokenized=True)


def test_spawned_workers_score(tmp_path, python):
    nlp = trained()
    nlp.to_disk(tmp_path)
    script = (
        "import multiprocessing, spacy, sys; multiprocessing.set_start_method('spawn');"
        "[doc] = spacy.load(sys.argv[1]).pipe(['a cat'], n_process=2); print(doc[1]._.jngram_bits)"
    )
    assert float(python("-c", script, tmp_path)) == nlp("a cat")[1]._.jngram_bits


def test_evaluation_takes_higher_as_better(nlp):
    good, bad = (
        nlp.evaluate([Example.from_dict(nlp.make_doc(text), {})]) for text in ("the cat ran", "xq")
    )
    assert 0 < bad["lm_probability"] < good["lm_probability"] < 1
    assert good["lm_perplexity"] == nlp("the cat ran")._.jngram_perplexity
    assert nlp.config["training"]["score_weights"]["lm_probability"] == 1


def test_morphemes_train_on_the_examples_tags_and_analyse_raw_text():
    nlp = spacy.blank("xx")
    component = nlp.add_pipe("jngram_lm", config={"unit": "morpheme"})
    gold = Doc(nlp.vocab, ["猫", "が", "鳴く"], [False] * 3, tags=["N", "P", "V"])
    nlp.initialize(lambda: [Example(nlp.make_doc(gold.text), gold)] * 20)
    assert ("が", "P") in component.model.known
    assert nlp("猫が鳴く")._.jngram_score == component(gold)._.jngram_score


def test_initialize_loads_an_arpa_file(tmp_path):
    source = trained(order=4, smoothing="kneser-ney")
    source.get_pipe("jngram_lm").export_arpa(tmp_path / "model.arpa")
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_lm")
    nlp.config["initialize"]["components"]["jngram_lm"] = {"model": str(tmp_path / "model.arpa")}
    nlp.initialize()
    assert nlp("a cat")._.jngram_bits == pytest.approx(source("a cat")._.jngram_bits, abs=1e-4)


@pytest.mark.parametrize("unit", UNITS)
def test_an_untrained_component_says_how_to_train_it(unit):
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_lm", config={"unit": unit})
    nlp.initialize()
    assert nlp.get_pipe("jngram_lm").model is None
    with pytest.raises(NotLearnedError, match="lm train"):
        pickle.loads(pickle.dumps(nlp))("a cat")


@pytest.mark.parametrize("config", [{"order": 0}, {"order": -1}, {"unit": "x"}, {"smoothing": "x"}])
def test_bad_settings_are_refused(config):
    with pytest.raises(SettingError, match=next(iter(config))):
        spacy.blank("en").add_pipe("jngram_lm", config=config)
