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


def test_a_phrase_counts_beside_punctuation_and_at_the_ends_of_lines():
    ends = [
        "He came at last.",
        "Done, at last!",
        "She slept at last",
        "(at last)",
        "At last, rain.",
    ]
    verbs = [("ran", "won"), ("sat", "ate"), ("left", "slept"), ("paid", "went"), ("hid", "fled")]
    index = SuffixIndex.build([*ends, *(f"She {a} at last {b}" for a, b in verbs)])
    (term,) = set_phrases(index, Settings(kind="phrases"))
    assert (term.text, term.count, term.documents) == ("at last", 10, 10)
