"""The `jngram_analyzer` component, with the ready-made Japanese model."""

import pickle
from collections import Counter

import numpy as np
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin
from spacy.training import Example

import spacy_jngram
from spacy_jngram.analysis.model import FIELDS
from spacy_jngram.analysis.ready_made import analyze
from spacy_jngram.pipeline.analyzer import component

TEXT = "彼はそう云って、ｹｰｷを食べました。"


@pytest.fixture(scope="module")
def nlp():
    return spacy_jngram.load("ja")


def fields(doc):
    return [(t.lemma_, t.pos_, t.tag_, str(t.morph), t._.jngram_headword) for t in doc]


def test_ordinary_scripts_work(nlp):
    doc = nlp("ラーメンを食べました。スープが美味しかったです。また食べたい！")
    assert [token.lemma_ for token in doc if token.pos_ == "NOUN"] == ["ラーメン", "スープ"]
    assert Counter(t.lemma_ for t in doc if t.pos_ in ("VERB", "ADJ")) == {
        "食べる": 2,
        "美味しい": 1,
    }
    matcher = Matcher(nlp.vocab)
    matcher.add("eat", [[{"LEMMA": "食べる"}, {"POS": "AUX"}]])
    assert [span.text for span in matcher(doc, as_spans=True)] == ["食べまし", "食べたい"]


def test_the_values_are_those_of_spacys_japanese(nlp):
    text = "彼は、東京の会社で新しいｹｰｷを食べなかった。\n"
    expected = [(t.text, t.lemma_, t.pos_, t.tag_, str(t.morph)) for t in spacy.blank("ja")(text)]
    assert [(t.text, t.lemma_, t.pos_, t.tag_, str(t.morph)) for t in nlp(text)] == expected


@pytest.mark.parametrize(
    ("words", "place", "expected"),
    [
        ("ヴォルグニェフ 氏 が 来 た", 0, ("ヴォルグニェフ", "PROPN", "ヴォルグニェフ")),
        ("昨日 ズモっ た", 1, ("ズモる", "VERB", "ズモッ")),
        ("とても ヌメモチい です", 1, ("ヌメモチい", "ADJ", "ヌメモチイ")),
        ("1万5000 円 です", 0, ("1万5000", "NUM", "")),
        ("最高 🦑", 1, ("🦑", "SYM", "🦑")),
        ("新しい 餮饕 を 買う", 1, ("餮饕", "NOUN", "")),
    ],
)
def test_an_unknown_word_is_guessed(nlp, words, place, expected):
    token = nlp(Doc(nlp.vocab, words.split()))[place]
    assert (token.lemma_, token.pos_, "".join(token.morph.get("Reading"))) == expected


def test_the_headword_unites_spellings_and_can_be_the_norm(nlp):
    assert {
        nlp(text)[1]._.jngram_headword for text in ("そう云う", "そう言った", "そういえば")
    } == {"言う"}
    assert (nlp("云う")[0].lemma_, nlp("云う")[0].norm_) == ("云う", "云う")
    config = {"components.jngram_analyzer.set_norm": True}
    assert spacy_jngram.load("ja", config=config)("云った")[0].norm_ == "言う"


def test_headwords_travel_with_their_tokens(nlp):
    doc = nlp(TEXT)
    (saved,) = (
        DocBin().from_bytes(DocBin(store_user_data=True, docs=[doc]).to_bytes()).get_docs(nlp.vocab)
    )
    assert fields(saved) == fields(doc)
    assert fields(doc[2:].as_doc(copy_user_data=True)) == fields(doc[2:])
    assert fields(Doc.from_docs([doc, doc])) == fields(doc) * 2
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[3:5])
    assert doc[3]._.jngram_headword == doc[3].lemma_ == "云うて"


@given(
    st.lists(
        st.text(
            st.sampled_from("云って猫が。 　\n=|,1aAｶﾞ😀") | st.characters(codec="utf-8"),
            max_size=12,
        ),
        min_size=1,
        max_size=3,
    )
)
def test_columns_and_docs_agree_on_any_text(nlp, texts):
    tokens, docs = analyze("ja", texts), list(nlp.pipe(texts))
    columns = zip(*(tokens.fields[name].tolist() for name in FIELDS), strict=True)
    assert list(columns) == [each for doc in docs for each in fields(doc)]
    assert all(token.lemma_ and token.pos_ and token.tag_ for doc in docs for token in doc)
    assert nlp.get_pipe("jngram_analyzer").user_data_of(tokens) == [doc.user_data for doc in docs]


def test_words_first_seen_in_a_memory_zone_are_right_after_it(nlp):
    other = spacy_jngram.load("ja")
    for _ in range(2):
        with other.memory_zone():
            assert fields(other(TEXT)) == fields(nlp(TEXT))
    assert fields(other(TEXT)) == fields(nlp(TEXT))


def test_a_full_cache_changes_nothing(nlp, monkeypatch):
    monkeypatch.setattr(component, "CACHED_WORDS", 3)
    assert fields(spacy_jngram.load("ja")(TEXT * 2)) == fields(nlp(TEXT * 2))


def test_it_runs_after_any_tokenizer_and_can_keep_what_is_set():
    nlp = spacy.blank("xx")
    analyzer = nlp.add_pipe("jngram_analyzer", config={"base": "ja", "overwrite": False})
    doc = nlp.make_doc("そう 云っ た")
    doc[1].lemma_ = "いう"
    assert fields(nlp(doc))[1][::4] == ("いう", "いう")
    assert [token.pos_ for token in doc] == ["ADV", "VERB", "AUX"]
    assert "CC BY-SA" in nlp.meta["license"]
    assert not pickle.loads(pickle.dumps(analyzer)).overwrite


def test_load_takes_the_arguments_of_spacy_load(nlp):
    assert spacy_jngram.load("ja", exclude=["jngram_analyzer"]).component_names == []
    assert spacy_jngram.load("ja", disable="jngram_analyzer").disabled == ["jngram_analyzer"]
    shared = spacy_jngram.load("ja", vocab=nlp.vocab)
    assert shared.vocab is nlp.vocab
    assert fields(shared(TEXT)) == fields(nlp(TEXT))


def test_a_token_scores_only_if_it_is_cut_right_too(nlp):
    gold = Doc(
        nlp.vocab,
        ["猫", "が", "鳴いた"],
        [False] * 3,
        pos=["NOUN", "ADP", "VERB"],
        tags=["名詞-普通名詞-一般", "助詞-係助詞", "動詞-一般"],
    )
    scores = nlp.evaluate([Example(nlp.make_doc(gold.text), gold)])
    assert (scores["pos_acc"], scores["tag_acc"], scores["lemma_acc"]) == (4 / 7, 2 / 7, None)


def test_it_goes_under_a_trained_pipeline_whose_words_are_longer(tmp_path):
    trained = spacy.blank("ja")
    for word in ("国立国会図書館", "国会", "図書館", "館の"):
        trained.vocab.set_vector(word, np.ones(3, "f"))
    trained.add_pipe("entity_ruler").add_patterns(
        [{"label": "ORG", "pattern": [{"TEXT": "国立国会図書館"}]}]
    )
    nlp = spacy_jngram.load("ja", vocab=trained.vocab)
    nlp.add_pipe("jngram_compounds")
    nlp.add_pipe("entity_ruler", source=trained)
    nlp.to_disk(tmp_path)
    doc = spacy.load(tmp_path)("国立国会図書館の図書館員")
    assert [token.text for token in doc] == ["国立国会図書館", "の", "図書館", "員"]
    assert fields(doc)[2][::3] == ("図書館", "Reading=トショカン")
    assert [entity.text for entity in doc.ents] == ["国立国会図書館"]


def test_compounds_need_vectors():
    nlp = spacy_jngram.load("ja")
    nlp.add_pipe("jngram_compounds")
    with pytest.raises(spacy_jngram.SettingError, match="vectors"):
        nlp("猫")
