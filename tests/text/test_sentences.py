from itertools import pairwise

import pytest

from spacy_jngram.text.glossed_english import tagging_language
from spacy_jngram.text.sentences import sentence_ends


@pytest.mark.parametrize(
    "marked",
    [
        "We saw Mt. Fuji from the solar farm today.| It was St. John's idea.|",
        "Prof. Lee, Dr. J. R. Smith and the U.S. Army met at 7 a.m. Monday.|",
        "They sell pens, ink, etc.| The shop is at No. 5, e.g. The Mall.|",
        'He said, "Go!" and left.| "Why?"| She said so.| 5 people came.|',
        "See Fig. 3 and Sect. 4 of example.com.| It costs 3.50.| I don't.| Rev. Kim may rev.| Yes",
        "1. Read it.|\n|2. Ask Mr.\n|Lee",
        "「行く。」と言った。|本当！？|「はい。」|「いいえ。」|\n|",
        "円周率は３．１４だ．|Mr.スミスは設定.txtを開く。|",
        "设 G 为群.|则有 f(x).|证毕.| 下一个",
        "Il est parti.| Émile reste... et attend.|",
    ],
)
def test_sentences_end_at_the_bars(marked):
    text = marked.replace("|", "")
    edges = [0, *sentence_ends(text), len(text)]
    assert "|".join(text[start:end] for start, end in pairwise(edges)) == marked


def test_a_stretch_has_the_ends_that_the_whole_has_there():
    text = 'Ask Mt. Fuji. Then "go." Stop.'
    ends = list(sentence_ends(text))
    for end in range(len(text) + 1):
        assert list(sentence_ends(text, 6, end)) == [each for each in ends if each <= end]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("We visit（訪問する）the zoo（動物園に行きます）.", "en"),
        (
            "次の英文を読みなさい。\nI like dogs. 私は犬が好きです。\n"
            "She is a teacher. 彼女は先生です。",
            "en",
        ),
        ("1. apple りんご\n2. library 図書館\n3. borrow 借りる", "en"),
        ("猫が走る。", "ja"),
        ("Python の dataclass と NamedTuple はどちらも属性を持つが、使い方が違う。", "ja"),
        ("この関数は次のように書きます。\nfn main() { let total = compute_length(&input); }", "ja"),
        ("12345", "en"),
    ],
)
def test_english_with_glosses_stays_english(text, expected):
    assert tagging_language([text], ["ja"]) == expected
