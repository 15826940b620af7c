"""Learning from examples, from nothing and on top of the ready-made model."""

import pickle
from itertools import accumulate

import pytest
import regex
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.training.initialize import init_nlp
from spacy.vocab import Vocab

import spacy_jngram
from spacy_jngram import InputError, SettingError, StorageError
from spacy_jngram.pipeline.guidance import Supervision
from spacy_jngram.reading.conllu import Word, format_conllu
from spacy_jngram.segment.bases import MODELS_FOLDER
from spacy_jngram.segment.evaluation import score_words

WORDS = ["彼", "は", "量子もつれ", "を", "調べた", "。"]


@pytest.fixture(scope="module")
def ready():
    return spacy_jngram.load("ja")


@pytest.fixture(scope="module")
def cut(ready, japanese):
    """The example text in the ready-made model's words, as a standard to learn."""
    return [[token.text for token in each] for doc in ready.pipe(japanese) for each in doc.sents]


@pytest.fixture(scope="module")
def taught(japanese_index, cut):
    nlp = spacy_jngram.blank("ja", method="guided")
    return spacy_jngram.learn(nlp, japanese_index, examples=cut[:40])


@pytest.fixture(scope="module")
def adapted(japanese_index):
    nlp = spacy_jngram.load("ja")
    return spacy_jngram.learn(nlp, japanese_index, examples=["彼は[[量子もつれ]]を調べた。"])


@pytest.fixture(scope="module", params=["ready", "taught", "adapted"])
def nlp(request):
    return request.getfixturevalue(request.param)


def copy(nlp):
    return pickle.loads(pickle.dumps(nlp))


def split(nlp, text):
    return "|".join(nlp.tokenizer.split(text.replace("|", "")))


def f1(nlp, sentences):
    return score_words(nlp.tokenizer.split, sentences)["token_f"]


@pytest.mark.parametrize(
    "expected",
    [
        "東京|都|に|住ん|で|い|ます|。",
        "もちろん|この|店|の|店員|さん|は|とても|親切|でし|た|。",
        "お|茶|を|飲み|ながら|食べ物|の|話|を|する",
        "H2O|を|3.5|kg|と|10|km",
        "今日|めっちゃ|楽しかっ|た|😂|！|！",
        *("レンフェ|が|運行|する|。", "父|ヴィッサリオン|は|靴|職人|だ|。"),
        *("とっても", "そうめん", "美味し|そう", "デスク|ワーク", "市内|在住", "全|部門"),
        *("ググっ|たら", "ハマっ|て", "こんにちはー"),
    ],
)
def test_the_ready_made_model_cuts_short_units(ready, expected):
    assert split(ready, expected) == expected


def test_an_entity_ruler_finds_a_name_in_its_sentence():
    nlp = spacy_jngram.blank("ja", base="ja")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PERSON", "pattern": "円谷英二"}])
    assert [span.text for span in nlp("円谷英二が監督した。").ents] == ["円谷英二"]


@pytest.mark.parametrize(
    "amount", ["1万5000", "１万５０００", "3億2000万", "5千500", "2万5,000", "1,200", "300"]
)
def test_a_pattern_finds_a_whole_amount(ready, amount):
    matcher = Matcher(ready.vocab)
    matcher.add("PRICE", [[{"LIKE_NUM": True}, {"ORTH": "円"}]])
    found = matcher(ready(f"料金は{amount}円です。"), as_spans=True)
    assert [span.text for span in found] == [f"{amount}円"]


def test_the_ready_made_model_fits_in_its_share_of_the_wheel():
    files = (MODELS_FOLDER / "ja/tokenizer").iterdir()
    assert 0 < sum(file.stat().st_size for file in files) < 9_500_000


@pytest.mark.parametrize(
    ("text", "whole"),
    [
        ("会議は14:30、2024-03-15です。", ["14:30", "2024-03-15"]),
        ("C++とC#と.NETを学ぶ。", ["C++", "C#", ".NET"]),
        ("詳細はhttps://example.com/a1b?c=2を見よ。", ["https://example.com/a1b?c=2"]),
    ],
)
def test_dates_and_names_are_whole_in_one_sentence(nlp, text, whole):
    doc = nlp(text)
    assert set(whole) <= {token.text for token in doc}
    assert len(list(doc.sents)) == 1


@pytest.mark.parametrize(
    "text", ["ｺﾝﾋﾟｭｰﾀｰｹﾞｰﾑ", "訓練ﾃﾞｰﾀのﾊﾟﾗﾒｰﾀ｡", "テ\u3099ータか\u3099ある", "ＡＩは２０２４年"]
)
def test_width_changes_no_cut(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert [token.norm_ for token in doc] == nlp.tokenizer.split("".join(t.norm_ for t in doc))


@given(st.text("aか漢ア1. \r\n\u0304\u3099\u200d\ufe0f👩🇯ำก\u0e48क\u094dｶﾞー０", max_size=30))
def test_any_text_survives_with_its_clusters_and_spaces(nlp, text):
    pieces = nlp.tokenizer.split(text)
    assert nlp(text).text == "".join(pieces) == text
    assert set(accumulate(map(len, pieces))) <= {m.end() for m in regex.finditer(r"\X", text)}
    assert all(piece.isspace() or "\n" not in piece for piece in pieces)


def test_a_long_text_is_cut_as_its_sentences_are(ready):
    assert ready.tokenizer.split("猫が走る。" * 500) == ["猫", "が", "走る", "。"] * 500


def test_user_words_win(nlp):
    model = nlp.tokenizer.model.with_words(["子もつ", "Yahoo!", "New York", "ガイ"])
    assert model.split("彼は量子もつれを調べた。")[2:4] == ["量", "子もつ"]
    assert {"Yahoo!", "New York", "ｶﾞｲ"} <= set(model.split("Yahoo!でNew Yorkのｶﾞｲﾄﾞﾌﾞｯｸ"))


def test_a_few_examples_teach_a_standard(taught, japanese_index, cut):
    alone = spacy_jngram.learn(spacy_jngram.blank("ja", method="guided"), japanese_index)
    entropy = spacy_jngram.learn(spacy_jngram.blank("ja", method="entropy"), japanese_index)
    assert f1(alone, cut[40:]) == f1(entropy, cut[40:])
    assert f1(taught, cut[40:]) > f1(alone, cut[40:]) + 0.05
    assert f1(taught, cut[:40]) == 1


def test_one_mended_word_carries_over_and_changes_little_else(ready, adapted, cut):
    assert "量子もつれ" not in ready.tokenizer.split("その量子もつれの実験")
    assert split(adapted, "その量子もつれの実験") == "その|量子もつれ|の|実験"
    assert f1(adapted, cut) > 0.99


@pytest.mark.parametrize(
    "mended", ["モ|デルを学|習する|。", "14|:|30|に|MP|3|を|聞く", "モーニング娘。|が|ｹﾞ|ｰﾑ|を|する"]
)
def test_a_correction_holds_even_inside_a_paragraph(taught, mended):
    nlp = spacy_jngram.learn(copy(taught), examples=[mended.split("|")])
    assert split(nlp, mended) == mended
    assert mended in split(nlp, f"そうだ。{mended}「次だ」")


def test_corrections_accumulate_across_saving_and_the_later_wins(taught, tmp_path):
    spacy_jngram.learn(copy(taught), examples=["猫が 走 る", "犬 が走 る"]).to_disk(tmp_path)
    nlp = spacy_jngram.learn(
        spacy.load(tmp_path), ["別の文章。"], examples=["犬が 走る", "[[鳥が飛]]ぶ"]
    )
    nlp = spacy_jngram.learn(nlp, examples=["[[猫 が]]走る"])
    assert split(nlp, "猫が走る、犬が走る、鳥が飛ぶ") == "猫|が|走|る|、|犬が|走る|、|鳥が飛|ぶ"


def test_an_example_holds_for_its_text_with_spaces():
    nlp = spacy_jngram.blank("th", method="guided")
    spacy_jngram.learn(nlp, examples=["ฉัน รัก New York มาก", "เขา กิน ข้าว"])
    assert split(nlp, "ฉันรัก New York มาก") == "ฉัน|รัก| |New| |York| |มาก"


def test_saving_and_learning_again_change_nothing(taught, adapted, japanese_index, japanese, cut):
    again = spacy_jngram.blank("ja", method="guided")
    spacy_jngram.learn(again, japanese_index, examples=cut[:40])
    assert again.tokenizer.to_bytes() == taught.tokenizer.to_bytes()
    for nlp in (taught, adapted):
        assert list(map(copy(nlp).tokenizer.split, japanese)) == list(
            map(nlp.tokenizer.split, japanese)
        )


def test_every_form_of_examples_is_read_alike(tmp_path, write):
    doc = Doc(Vocab(), WORDS, [False] * len(WORDS))
    DocBin(docs=[doc]).to_disk(tmp_path / "a.spacy")
    conllu = format_conllu(Word(word, space_after=False) for word in WORDS)
    (tmp_path / "sjis.txt").write_bytes("\u3000".join(WORDS).encode("cp932") + b"\r\n\r\n")
    forms = [
        *([each] for each in (" ".join(WORDS), tuple(WORDS), doc, doc[:], Example(doc, doc))),
        *(doc, DocBin(docs=[doc]), iter([Doc(Vocab(), WORDS)]), tmp_path / "a.spacy", tmp_path),
        *(write("a.conllu", conllu), str(write("no-ending", conllu)), [tmp_path / "sjis.txt"]),
        spacy_jngram.read_sentences(tmp_path / "a.conllu"),
    ]
    assert [Supervision.of(form, None) for form in forms] == [Supervision.of([WORDS], None)] * len(
        forms
    )


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("彼は量子もつれを調べた。", "not cut into words"),
        ("彼は[[量子もつれを調べた。", "do not pair"),
        ("彼は[[ ]]調べた。", "nothing stands"),
    ],
)
def test_a_bad_example_is_named_with_its_line(taught, write, line, problem):
    with pytest.raises(InputError, match=rf"fixed\.txt, line 2: .*{problem}"):
        spacy_jngram.learn(taught, examples=write("fixed.txt", f"猫 が 走る\n{line}\n"))


@pytest.mark.parametrize(
    "given",
    [
        {"examples": 3},
        {"examples": [[1]]},
        {"examples": "猫 が"},
        {"examples": ["missing.txt"]},
        {"lexicon": {"猫": -1}},
        {},
    ],
    ids=str,
)
def test_what_is_no_lesson_is_refused(taught, given):
    with pytest.raises(InputError):
        spacy_jngram.learn(taught, **given)


def test_other_methods_refuse_examples():
    with pytest.raises(SettingError, match="guided"):
        spacy_jngram.learn(spacy_jngram.blank("ja"), ["猫が走る"], examples=[["猫", "が"]])


def test_a_lexicon_is_evidence_and_no_rule(taught):
    assert "鬱金香" not in taught.tokenizer.split("鬱金香の畑")
    nlp = spacy_jngram.learn(copy(taught), lexicon=["鬱金香", "タの"])
    assert split(nlp, "鬱金香の畑とデータの量").startswith("鬱金香|の|")
    assert "タの" not in nlp.tokenizer.split("訓練データの量")


def test_edited_units_are_evidence(taught, tmp_path):
    nlp = copy(taught)
    nlp.tokenizer.export_units(tmp_path / "units.tsv")
    nlp.tokenizer.load_units(tmp_path / "units.tsv")
    assert nlp.tokenizer.to_bytes() == taught.tokenizer.to_bytes()
    nlp.tokenizer.load_units([*(unit for unit in nlp.tokenizer.units if unit != "学習"), "鬱金香"])
    assert "学習" not in nlp.tokenizer.units
    assert "鬱金香" in nlp.tokenizer.split("鬱金香の畑")


def test_review_finds_more_mistakes_than_there_are_elsewhere(taught, japanese, cut):
    right = {"".join(words): words for words in cut}
    chosen = taught.tokenizer.review(japanese * 2, 20)
    texts = ["".join(words) for words in chosen]
    assert len(set(texts)) == 20
    assert set(texts).isdisjoint(map("".join, cut[:40]))
    assert chosen == list(map(taught.tokenizer.split, texts))
    assert f1(taught, [right[text] for text in texts]) < f1(taught, cut[40:]) - 0.02


@pytest.mark.parametrize("settings", [{"method": "guided"}, {"base": "ja"}], ids=str)
def test_spacy_train_learns_from_its_docs(examples, tmp_path, settings):
    DocBin(docs=[Doc(Vocab(), WORDS, [False] * len(WORDS))]).to_disk(tmp_path / "train.spacy")
    overrides = {f"paths.{part}": str(tmp_path / "train.spacy") for part in ("train", "dev")}
    config = spacy.util.load_config(examples / "ja.cfg", overrides)
    config["nlp"]["tokenizer"] = {"@tokenizers": "spacy_jngram.Tokenizer.v1", **settings}
    config["nlp"]["pipeline"], config["components"] = [], {}
    config["initialize"].update(tokenizer={}, components={})
    assert init_nlp(config).tokenizer.split("".join(WORDS)) == WORDS


def test_a_config_gives_the_ready_made_model(ready, tmp_path):
    tokenizer = {"@tokenizers": "spacy_jngram.Tokenizer.v1", "base": "ja"}
    nlp = spacy.blank("ja", config={"nlp": {"tokenizer": tokenizer}})
    nlp.initialize()
    nlp.to_disk(tmp_path)
    assert spacy.load(tmp_path).tokenizer.to_bytes() == ready.tokenizer.to_bytes()


@pytest.mark.parametrize(
    "bad",
    [{"base": "fr"}, {"base": "ja", "method": "entropy"}, {"method": "guided", "split": "longest"}],
    ids=str,
)
def test_settings_that_do_not_go_together_are_refused(bad):
    with pytest.raises(SettingError):
        spacy_jngram.blank("ja", **bad)


def test_an_unknown_model_names_the_ready_made_one():
    with pytest.raises(StorageError, match="ready-made one: ja"):
        spacy_jngram.load("jp")


@pytest.mark.parametrize("settings", [{"method": "guided"}, {"base": "ja"}], ids=str)
@pytest.mark.parametrize("cutter", ["xx", "zh"])
def test_clauses_and_characters_are_not_learned_as_words(japanese, caplog, settings, cutter):
    nlp = spacy_jngram.blank("ja", **settings)
    docs = list(spacy.blank(cutter).pipe(japanese[:12]))
    nlp.initialize(lambda: [Example(doc, doc) for doc in docs])
    assert nlp.tokenizer.model.crf.examples == ()
    assert "are not words" in caplog.text


def test_a_preview_counts_changes_and_makes_none(taught):
    before = taught.tokenizer.to_bytes()
    texts = ["機械学習の話と機械学習の本", "New Yorkへ", "猫"]
    changes = taught.tokenizer.preview(texts, words=["機械学習", "New York"])
    assert [change[:3] for change in changes] == [
        ("機械 学習", "機械学習", 2),
        ("New York", "New␣York", 1),
    ]
    assert taught.tokenizer.preview(texts, examples=["機械学 習の 話"])[0].after.startswith(
        "機械学 "
    )
    assert taught.tokenizer.to_bytes() == before


@pytest.mark.parametrize("settings", [{"method": "guided"}, {"base": "ja"}], ids=str)
def test_a_large_lexicon_does_no_harm_without_examples(japanese_index, cut, caplog, settings):
    words = {word for sentence in cut for word in sentence if word.strip()}
    halves = {half for word in words if len(word) >= 4 for half in (word[:2], word[2:])}
    nlp = spacy_jngram.learn(spacy_jngram.blank("ja", **settings), japanese_index)
    before = f1(nlp, cut)
    assert f1(spacy_jngram.learn(nlp, lexicon=words | halves), cut) > before - 0.002
    assert ("little weight" in caplog.text) == ("base" not in settings)
