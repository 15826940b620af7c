"""The shipped models, from raw text, on sentences that they neither saw nor labelled."""

from collections import Counter
from pathlib import Path

import pytest

import spacy_jngram
from spacy_jngram import TaggedWord
from spacy_jngram.analysis.evaluation import count_matches, f_scores
from spacy_jngram.analysis.model import AnalyzerModel
from spacy_jngram.pipeline.analyzer.examples import tagged_words
from spacy_jngram.segment.bases import READY_MADE, base_folder

FLOORS = {
    "ja": {"pos_acc": 0.96, "lemma_acc": 0.98, "reading_acc": 0.95},
    "zh": {"pos_acc": 0.85, "lemma_acc": 0.9},
    "th": {"pos_acc": 0.85, "lemma_acc": 0.9},
}
MEGABYTES = {"ja": 16, "zh": 8, "th": 8}


def gold_word(form, pos, lemma=None, reading=None):
    return TaggedWord(form, pos=pos, lemma=lemma or form, reading=reading)


def sentences(lang):
    for line in Path(__file__).with_name("sentences.txt").read_text("utf-8").splitlines():
        if line.startswith(lang):
            yield [gold_word(*word.split("/")) for word in line.split()[1:]]


@pytest.mark.parametrize("lang", READY_MADE)
def test_each_model_is_accurate_small_and_credited(lang):
    nlp, counts = spacy_jngram.load(lang), Counter()
    for gold in sentences(lang):
        counts += count_matches(gold, tagged_words(nlp("".join(word.form for word in gold))))
    scores = f_scores(counts)
    assert {
        name: scores[name] for name, floor in FLOORS[lang].items() if scores[name] < floor
    } == {}
    files = base_folder(lang).glob("*/*")
    assert sum(file.stat().st_size for file in files) <= MEGABYTES[lang] * 1e6
    assert (nlp.lang, nlp.meta["license"]) == (lang, "CC BY-SA 4.0")


@pytest.mark.parametrize("lang", READY_MADE)
def test_unknown_signs_are_signs_and_unknown_words_are_not(lang):
    def pos(*words):
        return [analysis.pos for analysis in AnalyzerModel.of_base(lang).analyze(words)]

    assert pos("🦑", "🇹🇭", "⟦", "……………", "......") == ["SYM", "SYM", "PUNCT", "PUNCT", "PUNCT"]
    assert not {"PUNCT", "SYM"} & set(pos("3.57万", "87.3%", "多米尼克·斯科特·凯伊"))
    assert not {"PUNCT", "SYM", "NUM"} & set(pos("https://example.com/b?x=1"))


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [("ja", "こんばんはーー", ("INTJ", "こんばんは")), ("th", "กรุงเทพฯ", ("PROPN", "กรุงเทพ"))],
)
def test_a_known_word_with_a_mark_after_it_is_that_word(lang, word, expected):
    assert AnalyzerModel.of_base(lang).analyze([word])[0][1:4:2] == expected


def test_chinese_has_one_headword_for_both_scripts():
    nlp = spacy_jngram.load("zh")
    words = [[token._.jngram_headword for token in nlp(text)] for text in ("學習語言", "学习语言")]
    assert words == [["学习", "语言"]] * 2


@pytest.mark.parametrize(
    ("lang", "words"), [("zh", ["我", "用", "云端备份"]), ("th", ["ฉัน", "ชอบ", "ข้าวมันไก่ทอด"])]
)
def test_chinese_and_thai_are_corrected_and_saved_like_japanese(lang, words, tmp_path):
    example = [*map(TaggedWord, words[:2]), TaggedWord(words[2], pos="PROPN")]
    nlp = spacy_jngram.learn(spacy_jngram.load(lang), examples=[example])
    spacy_jngram.save_pipeline(nlp, tmp_path / "model")
    last = spacy_jngram.load(tmp_path / "model")("".join(words))[-1]
    assert (last.text, last.pos_) == (words[2], "PROPN")
