"""Learning from tagged examples, from nothing and from a base."""

import logging
import pickle
import re

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.training import Example

import spacy_jngram
from spacy_jngram import InputError, NotLearnedError, SettingError, StorageError, TaggedWord
from spacy_jngram.analysis.model import AnalyzerModel
from spacy_jngram.reading.conllu import Word, format_conllu

ENGLISH = [
    "we/PRON/we can/AUX/can fish/VERB/fish",
    "the/DET/the can/NOUN/can rusted/VERB/rust",
    "the/DET/the fish/NOUN/fish jumped/VERB/jump",
    "we/PRON/we walked/VERB/walk",
    "the/DET/the dog/NOUN/dog barked/VERB/bark",
    "the/DET/the mice/NOUN/mouse talked/VERB/talk",
]


def rows(line):
    return [word.split("/") for word in line.split()]


def doc_of(line, vocab):
    words, pos, lemmas = map(list, zip(*rows(line), strict=True))
    return Doc(vocab, words, pos=pos, lemmas=lemmas)


def shown(doc):
    return " ".join(f"{token.text}/{token.pos_}/{token.lemma_}" for token in doc)


def readings(doc):
    return ["".join(token.morph.get("Reading")) for token in doc]


@pytest.fixture
def english():
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_analyzer")
    return nlp


@pytest.mark.parametrize("form", ["conllu", "docbin", "docs", "words"])
def test_it_learns_any_language_from_every_form_of_example(english, form, write, tmp_path):
    docs = [doc_of(line, english.vocab) for line in ENGLISH]
    DocBin(docs=docs).to_disk(tmp_path / "a.spacy")
    conllu = (format_conllu(Word(w, lemma, pos) for w, pos, lemma in rows(e)) for e in ENGLISH)
    examples = {
        "conllu": write("a.conllu", "".join(conllu)),
        "docbin": tmp_path / "a.spacy",
        "docs": docs,
        "words": [[TaggedWord(w, pos=p, lemma=m) for w, p, m in rows(e)] for e in ENGLISH],
    }
    spacy_jngram.learn(english, examples=examples[form])
    assert [shown(english(doc.text)) for doc in docs] == ENGLISH
    assert shown(english("The cat purred")) == "The/DET/the cat/NOUN/cat purred/VERB/purr"
    assert not english("we fish").has_annotation("TAG")


def test_it_learns_from_training_examples_with_or_without_its_pipeline(english):
    docs = [doc_of(line, english.vocab) for line in ENGLISH]
    alone = english.create_pipe("jngram_analyzer")
    for part in (english, alone):
        part.initialize(lambda: [Example(english.make_doc(doc.text), doc) for doc in docs])
        assert shown(part(english.make_doc("we can fish"))) == ENGLISH[0]


def test_it_says_what_it_needs_before_it_has_learned(english):
    with pytest.raises(NotLearnedError, match="tagged"):
        english("we fish")
    with pytest.raises(InputError, match="no tags"):
        spacy_jngram.learn(english, examples=["we fish"])


def test_a_mistaken_tag_is_named_with_its_line_and_costs_only_its_sentences_tags(
    english, write, caplog
):
    good = format_conllu([Word("we", upos="PRON")])
    path = write("a.conllu", good + format_conllu([Word("fish", upos="VREB")]))
    spacy_jngram.learn(english, examples=path)
    assert re.search(r"a.conllu, line 4.*'VREB'", caplog.text)
    assert len(english.get_pipe("jngram_analyzer").model.examples) == 1
    with pytest.raises(InputError, match="'VREB'"):
        spacy_jngram.learn(english, examples=[[TaggedWord("fish", pos="VREB")]])


def corrected(words, place, **fields):
    return [TaggedWord(word, **(fields if n == place else {})) for n, word in enumerate(words)]


def test_corrections_stay_through_saving_and_later_ones_and_change_little_else(japanese, tmp_path):
    nlp = spacy_jngram.load("ja", exclude=["jngram_analyzer"])
    analyzer = nlp.add_pipe("jngram_analyzer", config={"base": "ja"})
    words = [word for text in japanese for word in nlp.tokenizer.split(text)]
    before = analyzer.model.analyze(words)
    analyzer.learn([corrected(["市場", "で", "魚", "を", "買う"], 0, reading="シバ")])
    spacy_jngram.save_pipeline(nlp, tmp_path / "model")
    nlp = spacy.load(tmp_path / "model")
    analyzer = nlp.get_pipe("jngram_analyzer")
    analyzer.learn([corrected(["猫", "が", "鳴く"], 0, tag="名詞-固有名詞-一般", lemma="ねこ")])
    assert readings(nlp("市場で魚を買う"))[0] == "シバ"
    assert shown(nlp("猫が鳴く")[:1]) == "猫/PROPN/ねこ"
    pairs = zip(words, before, analyzer.model.analyze(words), strict=True)
    assert sum(old != new for word, old, new in pairs if word != "猫") < len(words) / 500


def test_a_word_that_is_corrected_again_changes_and_the_rest_of_its_sentence_stays():
    model = AnalyzerModel.of_base("ja")
    for reading in ("シバ", "イチジョウ"):
        model = model.taught([corrected(["市場", "へ"], 0, reading=reading)])
    model = model.taught([corrected(["市場", "へ"], 1, reading="エ")])
    assert [each.reading for each in model.analyze(["市場", "へ"])] == ["イチジョウ", "エ"]
    assert len(model.examples) == 1


def test_what_tag_writes_can_be_edited_and_learned(jngram, write, tmp_path):
    tagged = jngram("tag", write("a.txt", "市場で魚を買った。"), "--format", "conllu").stdout
    reading = readings(spacy_jngram.load("ja")("市場で魚を買った。"))[0]
    edited = write("a.conllu", tagged.replace(f"Reading={reading}", "Reading=シバ"))
    jngram("edit", "ja", "--examples", edited, "-o", tmp_path / "model")
    again = jngram("tag", tmp_path / "a.txt", "-m", tmp_path / "model", "--format", "conllu")
    assert again.stdout == edited.read_text("utf-8")


def test_a_treebanks_long_tags_teach_the_bases_own():
    tag = "動詞-一般-五段-ワア行"
    model = AnalyzerModel.of_base("ja").taught(
        [corrected(["学校", "に", "行っ", "た"], 2, tag=tag)]
    )
    assert model.analyze(["学校", "に", "行っ", "た"])[2][::3] == ("動詞-一般", "行う")


def test_another_tag_set_gets_a_warning(caplog):
    with caplog.at_level(logging.WARNING, "spacy_jngram"):
        AnalyzerModel.of_base("ja").taught([[TaggedWord("猫", "N"), TaggedWord("が", "P")] * 50])
    assert "with no base" in caplog.text


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("words.tsv", "word\tpos\treading\n鬼滅の刃\tPROPN\tきめつのやいば\n"),
        ("janome.csv", "鬼滅の刃,固有名詞,キメツノヤイバ\n"),
        (
            "ipadic.csv",
            "鬼滅の刃,,,100,名詞,固有名詞,一般,*,*,*,鬼滅の刃,キメツノヤイバ,キメツノヤイバ\n",
        ),
    ],
)
def test_a_users_word_brings_its_own_tag_and_reading(name, text, write):
    nlp = spacy_jngram.load("ja")
    nlp.tokenizer.add_words(write(name, text))
    doc = nlp("鬼滅の刃を読む")
    assert (shown(doc[:1]), readings(doc)[0]) == ("鬼滅の刃/PROPN/鬼滅の刃", "キメツノヤイバ")


def test_a_users_word_picks_among_its_known_analyses_and_is_saved():
    word = TaggedWord("ｶﾗｲ", lemma="辛い"), TaggedWord("辛い", reading="からい")
    model = pickle.loads(pickle.dumps(AnalyzerModel.of_base("ja").with_words(word)))
    spicy, _, written = model.analyze(["辛い", "別れ", "カライ"])
    assert (spicy.pos, spicy.reading, written.lemma) == ("ADJ", "カライ", "辛い")


def test_a_base_gets_an_analyzer_from_tagged_examples_and_outlives_its_folder(english, tmp_path):
    docs = [doc_of(line, english.vocab) for line in ENGLISH]
    dictionary = [TaggedWord("geese", pos="NOUN", lemma="goose")]
    spacy_jngram.build_base("en", docs, dictionary=dictionary).to_disk(tmp_path / "base")
    nlp = spacy.blank("en")
    analyzer = nlp.add_pipe("jngram_analyzer", config={"base": str(tmp_path / "base")})
    assert not analyzer.model.examples
    nlp.to_disk(tmp_path / "model")
    (tmp_path / "base").rename(tmp_path / "gone")
    assert shown(spacy.load(tmp_path / "model")("the geese")) == "the/DET/the geese/NOUN/goose"


def test_a_base_with_no_analyzer_is_refused(tmp_path):
    spacy_jngram.build_base("ja", ["猫 が 走る", "犬 が 鳴く"]).to_disk(tmp_path / "base")
    nlp = spacy.blank("xx")
    analyzer = nlp.add_pipe("jngram_analyzer", config={"base": str(tmp_path / "base")})
    assert not hasattr(analyzer, "model")  # As spaCy asks, in an order that varies by process.
    with pytest.raises(SettingError, match="no analyzer"):
        nlp("猫")


def test_each_damaged_array_is_named_as_damage(english):
    model = AnalyzerModel().taught([[TaggedWord("we", pos="PRON")]])
    for name in ("given", "layer0_weights", "layer0_guesses", "layer0_seen_paradigms"):
        bundle = model.to_bundle()
        bundle.arrays[name] = bundle.arrays[name][:-9]
        with pytest.raises(StorageError, match="damaged"):
            english.get_pipe("jngram_analyzer").from_bytes(bundle.to_bytes())
