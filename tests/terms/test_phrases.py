from spacy_jngram import SuffixIndex
from spacy_jngram.terms.phrases import set_phrases
from spacy_jngram.terms.settings import Settings


def phrases(index):
    return set_phrases(index, Settings(kind="phrases")).texts


def test_japanese_expressions_are_listed_whole_and_apart_from_terms(japanese_index):
    found = phrases(japanese_index)
    assert {"なければならない", "ことができる"} <= set(found[:5])
    assert not {"ければならない", "なければならな", "機械学習", "問い合わせ"} & set(found)


def test_english_expressions_are_whole_words():
    pairs = [("ran", "win"), ("sat", "eat"), ("left", "sleep"), ("paid", "go")]
    index = SuffixIndex.build(f"She {verb} in order to {aim} today" for verb, aim in pairs)
    assert phrases(index) == ["in order to"]


def test_a_corpus_with_no_repeats_has_none():
    assert phrases(SuffixIndex.build(["猫だ。"])) == []
