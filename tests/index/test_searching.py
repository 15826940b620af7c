import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex


def test_nothing_is_found_across_documents():
    index = SuffixIndex.build(["私は東", "京に行く"])
    assert index.count("東京") == index.count("東京", ignore_case=True) == 0


def test_case_and_word_options():
    index = SuffixIndex.build(["Cat cat concatenate"])
    assert index.count("cat") == 2
    assert index.count("cat", ignore_case=True) == 3
    assert index.count("cat", ignore_case=True, whole_word=True) == 2
    assert index.count("", ignore_case=True, whole_word=True) == 0


@given(
    st.lists(st.text("aAsSß \n", max_size=12), max_size=4), st.text("aASß ", min_size=1, max_size=3)
)
def test_ignoring_case_is_case_folding(texts, string):
    expected = [
        (document, start, text[start:end])
        for document, text in enumerate(texts)
        for start in range(len(text))
        for end in range(start + 1, len(text) + 1)
        if text[start:end].casefold() == string.casefold()
    ]
    index = SuffixIndex.build(texts)
    rows = index.kwic(string, ignore_case=True)
    assert [(row.document, row.offset, row.keyword) for row in rows] == expected
    assert index.count(string, ignore_case=True) == len(expected)


@given(st.text("ab1_ -\n", max_size=30), st.text("ab", min_size=1, max_size=2))
def test_whole_words_of_spaced_text(text, word):
    expected = len(re.findall(rf"\b{word}\b", text))
    assert SuffixIndex.build([text]).count(word, whole_word=True) == expected


@pytest.mark.parametrize(
    ("text", "word", "expected"),
    [
        ("生成AIの", "AI", 1),
        ("機械学習と学習", "学習", 1),
        ("サーバーとサーバ", "サーバ", 1),
        ("cafe\u0301 cafe", "cafe", 1),
        ("e\u0301tat", "tat", 0),
    ],
)
def test_whole_words_follow_scripts_and_marks(text, word, expected):
    assert SuffixIndex.build([text]).count(word, whole_word=True) == expected


def test_a_long_string_in_any_case():
    assert SuffixIndex.build(["aB" * 300, "Ab" * 300]).count("ab" * 300, ignore_case=True) == 2


@pytest.mark.parametrize("stored", ["がんこな猫", "か\u3099んこな猫"])
def test_decomposed_kana_find_the_stored_text(stored):
    index, typed = SuffixIndex.build([stored]), "か\u3099んこ"
    assert index.count(typed) == index.count(typed, ignore_case=True) == 1
    assert index.kwic(typed)[0].right == "な猫"
    assert index.neighbours(typed).counts == {"な": 1}
    assert index.inspect(typed).count == 1
