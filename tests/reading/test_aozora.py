import pytest

from spacy_jngram.reading.documents.aozora import has_markup, strip_aozora, strip_markup

WORK = [
    "題名",
    "作者",
    "-" * 55,
    "【テキスト中に現れる記号について】",
    "-" * 55,
    "［＃ここから２字下げ］",
    "猫《ねこ》がいる。",
    "底本：「全集」",
    "このファイルは、インターネットの図書館、青空文庫で作られました。",
]


@pytest.mark.parametrize(
    ("marked", "plain"),
    [
        ("毎朝｜新聞《しんぶん》を読《よ》む", "毎朝新聞を読む"),
        ("甲｜乙", "甲｜乙"),
        ("ねこ［＃「ねこ」に傍点］だ", "ねこだ"),
        ("※［＃「てへん＋劣」、第3水準1-84-77］《も》ぐ", "挘ぐ"),
        ("※［＃「にんべん＋尓」、第4水準2-1-1］", "𠂉"),
        ("※［＃「口＋世」、U+546D、135-7］", "呭"),
        ("※［＃「木＋猫」、12-3］※［＃1-99-99］※［＃U+D800］", "〓〓〓"),
        ("※［＃始め二重山括弧、1-1-52］本※［＃終わり二重山括弧、1-1-53］", "《本》"),
        ("字［＃「※［＃「口＋世」、U+546D］」に傍点］", "字"),
        ("いろ／＼", "いろ〳〵"),
    ],
)
def test_markup(marked, plain):
    assert strip_markup(marked) == plain


def test_only_the_bodies_of_joined_works_remain_under_their_line_numbers():
    lines = list(strip_aozora(enumerate(WORK * 20, 1)))
    assert lines == [(7 + 9 * index, "猫がいる。") for index in range(20)]


def test_rules_in_the_body_are_not_a_header():
    lines = list(enumerate(["前", "-" * 30, "中", "-" * 30, "後"], 1))
    assert list(strip_aozora(lines)) == lines


def test_a_line_like_a_colophon_does_not_end_a_long_text():
    lines = list(enumerate(["底本：「全集」", *["本文。"] * 300], 1))
    assert list(strip_aozora(lines)) == lines


def test_a_chinese_book_title_is_not_ruby():
    assert not has_markup("我读了《红楼梦》。")
