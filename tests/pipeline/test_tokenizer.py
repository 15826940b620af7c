import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.training import Example

import spacy_jngram
from spacy_jngram import InputError, NotLearnedError, SettingError
from spacy_jngram.segment.settings import METHODS

SETTINGS = [{"method": m, "boundaries": b} for m in METHODS for b in ("script", "none")]


@pytest.fixture(scope="module", params=SETTINGS, ids=str)
def nlp(request, japanese_index):
    return spacy_jngram.learn(spacy_jngram.blank("ja", **request.param), japanese_index)


@pytest.fixture(scope="module")
def default(japanese_index):
    return spacy_jngram.learn(spacy_jngram.blank("ja"), japanese_index)


def words(doc):
    return [token.text for token in doc]


def assert_whole(doc, text):
    assert doc.text == text
    assert all(text[token.idx :].startswith(token.text) for token in doc)


@pytest.mark.parametrize(
    "text", ["ねむい( \u0304o \u0304)です", "朝だ。\n\n\n夜だ。", " 赤い  花\u3000です\t ", "", "X"]
)
def test_the_doc_holds_the_input(nlp, text):
    assert_whole(nlp(text), text)


@given(st.text() | st.text("学習の 。「」\n.a"))
def test_any_text_survives(nlp, text):
    assert_whole(nlp(text), text)
    assert "".join(nlp.tokenizer.split(text)) == text


def test_whitespace_follows_spacy(default):
    doc = default(" データ  モデル\n")
    assert [(t.text, t.whitespace_) for t in doc] == [
        (" ", ""),
        ("データ", " "),
        (" ", ""),
        ("モデル", ""),
        ("\n", ""),
    ]


def test_only_the_norm_is_normalised(default):
    doc = default("㍿のｶﾞｲﾄﾞはＡＢ１２…")
    assert words(doc) == ["㍿", "の", "ｶﾞｲﾄﾞ", "は", "ＡＢ１２", "…"]
    assert [token.norm_ for token in doc] == ["株式会社", "の", "ガイド", "は", "AB12", "..."]


@pytest.mark.parametrize(
    "expected",
    [
        "朝だ。|夜だ！？|本当か",
        "彼は「行く。すぐ行く。」と言った。|そうか。",
        "「行くぞ。」|「待て。」|彼は止まった。",
        "注（これは例。省く。）を見よ。|次。",
        "「閉じない。|それでも切る。",
        "見出し\n\n|本文は3.14です。",
        "えっ！と驚いた。",
        "Mr. Smith left the U.S. in May. |He came back.",
        "結果を示す．|次に進む．",
        "他来了。|她说：“好。”|我走了。",
    ],
)
def test_sentences(default, expected):
    doc = default(expected.replace("|", ""))
    assert [sentence.text_with_ws for sentence in doc.sents] == expected.split("|")


def test_one_long_line_is_used_whole():
    text = "猫が走る。" * 10_000
    nlp = spacy_jngram.learn(spacy_jngram.blank("ja"), [text])
    assert nlp.tokenizer.units["。"] == 10_000
    assert len(list(nlp(text).sents)) == 10_000


def test_three_short_sentences_make_a_model():
    nlp = spacy_jngram.learn(spacy_jngram.blank("ja"), ["猫が走る。", "犬が走る。", "猫が寝る。"])
    assert words(nlp("犬が走る。"))[:2] == ["犬", "が"]
    assert "。" in nlp.tokenizer.units


@pytest.mark.parametrize("texts", [[], ["", " \n"]])
def test_an_empty_corpus_is_refused(texts):
    with pytest.raises(InputError, match="no text"):
        spacy_jngram.learn(spacy_jngram.blank("ja"), texts)


def test_use_before_learning_says_how_to_teach():
    nlp = spacy_jngram.blank("ja")
    with pytest.warns(UserWarning, match=r"spacy_jngram\.learn"):
        assert nlp("猫が走る。").text == "猫が走る。"
    with pytest.raises(NotLearnedError, match=r"spacy_jngram\.learn"):
        nlp.tokenizer.split("猫")


@pytest.mark.parametrize("bad", [{"method": "bpe"}, {"max_units": 0}, {"units": 5}])
def test_bad_settings_are_refused(bad):
    with pytest.raises(SettingError):
        spacy_jngram.blank("ja", **bad)


def test_a_lone_surrogate_is_named(default):
    with pytest.raises(InputError, match="surrogate"):
        default("猫\ud800")


def test_an_added_word_is_saved_and_changes_nothing_else(default, japanese, tmp_path):
    nlp = pickle.loads(pickle.dumps(default))
    nlp.tokenizer.add_words(["量子もつれ"])
    nlp.to_disk(tmp_path)
    loaded = spacy.load(tmp_path)
    assert "量子もつれ" in words(loaded("量子もつれを使う"))
    assert [words(loaded(text)) for text in japanese] == [words(default(t)) for t in japanese]


def test_spacy_evaluate_gives_token_f(default):
    reference = spacy.tokens.Doc(default.vocab, ["機械", "学習", "の"], [False] * 3)
    scores = default.evaluate([Example(default.make_doc(reference.text), reference)])
    assert scores["token_f"] == pytest.approx(0.4)


def test_threads_share_a_pipeline(default, japanese):
    nlp = pickle.loads(pickle.dumps(default))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda text: words(nlp(text)), japanese * 4))
    assert found == [words(default(text)) for text in japanese] * 4


def test_memory_zones_leave_nothing_behind(japanese_index, japanese):
    nlp = spacy_jngram.learn(spacy_jngram.blank("ja"), japanese_index)
    strings = len(nlp.vocab.strings)
    for text in japanese[:20]:
        with nlp.memory_zone():
            assert nlp(text).text == text
        assert len(nlp.vocab.strings) == strings
    assert nlp(japanese[1]).text == japanese[1]


def test_saved_and_exported_models_split_alike(nlp, japanese, tmp_path):
    copy = pickle.loads(pickle.dumps(nlp))
    nlp.tokenizer.export_units(tmp_path / "units.tsv")
    copy.tokenizer.load_units(tmp_path / "units.tsv")
    assert list(copy.tokenizer.units.items()) == list(nlp.tokenizer.units.items())
    assert list(map(copy.tokenizer.split, japanese)) == list(map(nlp.tokenizer.split, japanese))


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
@pytest.mark.parametrize("text", ["a", "猫", "。", "ー", "あ" * 3000])
def test_odd_corpora_make_a_working_model(settings, text):
    nlp = spacy_jngram.learn(spacy_jngram.blank("ja", **settings), [text])
    assert_whole(nlp(f"猫が{text}走る。"), f"猫が{text}走る。")
