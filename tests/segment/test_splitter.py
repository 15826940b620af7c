from itertools import accumulate, combinations, pairwise

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import InputError
from spacy_jngram.segment.learned import Learned
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings

# A character of each grapheme class and of each script.
AWKWARD = "aか漢ア1. \r\n\u0304\u3099\u200d\u200c\ufe0f👩🇯\u0600ำก\u1100\u1161\u11a8가각क\u094dｶﾞー"


def segmenter(units=(), words=(), **settings):
    return Segmenter(Settings(**settings), Learned(dict.fromkeys(units, 1)), words)


def cost(pieces, units):
    return sum(len(piece) for piece in pieces if piece not in units), len(pieces)


@given(st.text("abc", min_size=1, max_size=9), st.sets(st.text("abc", min_size=1, max_size=3)))
def test_fewest_characters_outside_units_then_fewest_segments(text, units):
    splits = (
        [text[i:j] for i, j in pairwise([0, *cuts, len(text)])]
        for n in range(len(text))
        for cuts in combinations(range(1, len(text)), n)
    )
    pieces = segmenter(sorted(units), boundaries="none").split(text)
    assert cost(pieces, units) == min(cost(split, units) for split in splits)


@given(st.text(AWKWARD, max_size=30), st.sampled_from(["script", "none"]))
def test_pieces_join_to_the_text_and_keep_grapheme_clusters(text, boundaries):
    pieces = segmenter(AWKWARD, ["か", "ｶ"], boundaries=boundaries).split(text)
    assert "".join(pieces) == text
    assert set(accumulate(map(len, pieces))) <= {m.end() for m in regex.finditer(r"\X", text)}


@given(st.text(AWKWARD.replace(" \r\n", ""), max_size=30))
def test_every_grapheme_cluster_can_be_a_piece(text):
    clusters = regex.findall(r"\X", text)
    assert segmenter(clusters, boundaries="none").split(text) == clusters or any(
        one + other in clusters for one, other in pairwise(clusters)
    )


@pytest.mark.parametrize(
    "expected",
    [
        "円周率|は|3.14|で|、|1,200|円|だ",
        "１２．５|％|と|1|,|2",
        "詳細|は|https://example.com/a?b=1&c=(2)|。",
        "(|www.example.com/a|)|.",
        "連絡|は|info@example.com|へ",
        "don't| |use| |e-mail|、|MP3|や|H2O",
        "コンピューター|と|ｶﾞｲﾄﾞ|・|ブック",
        "3|ヶ月|すごーい|……|!|!",
        "안녕하세요| |мир",
    ],
)
def test_script_boundaries(expected):
    units = ["ン", "コ", "3", "a", "e", "は3"]
    assert segmenter(units).split(expected.replace("|", "")) == expected.split("|")


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("量子もつれ", "の|量子もつれ|を"),
        ("ＡＩ翻訳", "AI翻訳|と|ＡＩ翻訳"),
        ("ガイド", "ｶﾞｲﾄﾞ|ブック|と|カ\u3099イド"),
        ("ｶﾞｲﾄﾞ", "観光|ガイド"),
        ("New York", "は|New York|へ"),
        ("C++", "C++|で"),
        ("AI", "MAIL"),
    ],
)
def test_user_words_stay_whole(word, expected):
    model = segmenter(["の量", "もつ", "れを"], [word])
    assert model.split(expected.replace("|", "")) == expected.split("|")


@pytest.mark.parametrize("words", ["量子", [""], ["a\nb"], [3]])
def test_what_cannot_be_a_word_is_refused(words):
    with pytest.raises(InputError):
        segmenter().with_words(words)
