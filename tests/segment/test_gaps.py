import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.segment.gaps import Gap, gaps_of
from spacy_jngram.text.scripts import code_points

WIDE = {point: point + 0xFEE0 for point in range(0x21, 0x7F)}


def atoms(text, by_script=True):
    """Cut wherever a cut is allowed."""
    gaps = gaps_of(code_points(text), by_script=by_script)[1]
    return "".join("|" * int(gap > Gap.WORD) + char for gap, char in zip(gaps, text, strict=False))[
        1:
    ]


@pytest.mark.parametrize(
    "expected",
    [
        "は|14:30|、|2024-03-15|で",
        "2024/3/15|の|9:05:59|に|16:9|で|1/2",
        "2024-03-15T14:30:00Z|と|2024-12|と|2024.03.15",
        "03-1234-5678|、|〒|150-8512|、|100-0001|、|127.0.0.1:8080",
        "v1.2.3|と|1.0.0-rc1|と|x86-64|と|ISO-8859-1|と|GPT-4-turbo",
        "1990|-|2000|年|、|3|-|5|人|、|08:00|-|09:30|、|1.5|-|2.5|、|注|1|:|2020",
        "C++|と|C#|と|.NET|を",
        "C++17|、|g++|、|F#|/|C|、|ASP.NET|、|Disney+|で|、|AT&T",
        "用|.NET|和|.txt| |.gitignore",
        "a|+|b|、|Ctrl|+|ク|、|tag|#|top|、|i|+|+|+",
        "Yahoo!|ニュー|ス|と|Wham!|の",
        "OK|!|次|、|Hello|!|元|、|Thank| |you|!|ま",
        "す|.|CPU|は",
        "は|https://example.com/a?b=1|と|e-mail",
    ],
)
@pytest.mark.parametrize("width", [{}, WIDE], ids=["half", "full"])
def test_marks_that_belong_to_a_word(expected, width):
    expected = "|".join(part.translate(width) for part in expected.split("|"))
    assert atoms(expected.replace("|", "")) == expected


@pytest.mark.parametrize(
    "expected",
    [
        "5| |ม.ค.| |พ.ศ.| |2540",
        "ปี|พ.ศ.|2540| |เม.ย.| |มี.ค.| |กทม.| |ดร.|สุ|ดา",
        "ดี|ค|รับ|.| |มา|.|ดี",
        "ครั้ง|นี้|เป็น|เสีย|ก็|ได้",
        "ห้า|ถึง|คืน|ไป|ศุ|กร์|นี้",
        "ພ.ສ.| |ກັບ|ໄປ",
        "မြန်|မာ|စာ|ကား",
        "ខ្មែ|រ",
    ],
)
def test_syllables_and_abbreviations(expected):
    assert atoms(expected.replace("|", "")) == expected


@pytest.mark.parametrize("by_script", [True, False])
@pytest.mark.parametrize("before", ["ก", "က", "क", "a", "1", "あ", "。", "\u200b"])
def test_no_dependent_sign_can_start_a_token(before, by_script):
    known = (chr(point) for point in range(0x20000))
    signs = [char for char in known if unicodedata.category(char)[0] == "M"]
    text = "".join(before + sign for sign in [*signs, *"ะาำະາຳ"])
    assert set(gaps_of(code_points(text), by_script=by_script)[1][1::2]) == {Gap.CLUSTER}


@given(st.lists(st.sampled_from([*"ｶｳｱｯｬｨﾝｰ･｡か漢a1", "ｶﾞ", "ﾊﾟ"]), max_size=12).map("".join))
def test_half_width_kana_have_the_gaps_of_full_width_ones(text):
    assert unicodedata.normalize("NFKC", atoms(text)) == atoms(unicodedata.normalize("NFKC", text))
