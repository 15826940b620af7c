"""Japanese."""

import re
from collections.abc import Iterator

from .profile import Markers, Profile, Spelling, Unspaced

_NUMERAL = "[〇一二三四五六七八九十百千万億数何]"
_LONG_VOWEL = "(?<=[ァ-ヺー]{3})(?<!ドラマ)ー(?![ァ-ヺ])"  # カバー is no カバ.
_SHORT_VOWEL = "(?<=[ァ-ヺー]{2}[ァ-ヺ])(?![ァ-ヺー])"
_OKURIGANA = "(?<=[一-鿿])[いきぎちびみりえけげせめれわ]{1,2}(?=[一-鿿])"
_INNER_OKURIGANA = "(?<=[一-鿿])[わまが](?=[せりい])"  # 合わせ and 合せ.
_FOREIGN = {"ヴァ": "バ", "ヴィ": "ビ", "ヴェ": "ベ", "ヴォ": "ボ", "ヴ": "ブ", "フェイ": "フェー"}


def _fold(text: str) -> str:
    text = re.sub(_LONG_VOWEL, "", text)
    text = re.sub("|".join(_FOREIGN), lambda match: _FOREIGN[match[0]], text)
    bare = _without_okurigana(text)
    return bare if len(bare) > 2 else text  # 生き物 is no 生物.


def _guesses(text: str) -> Iterator[str]:
    yield _without_okurigana(text)
    yield re.sub(_LONG_VOWEL, "", text)
    yield re.sub(_SHORT_VOWEL, "ー", text)


def _without_okurigana(text: str) -> str:
    return re.sub(_INNER_OKURIGANA, "", re.sub(_OKURIGANA, "", text))


PROFILE = Profile(
    is_spaced=False,
    unspaced=Unspaced(
        letters=(ord("ぁ"), ord("ヺ")),
        letter_weight=20,
        characters_a_word=1.7,
        head_first=False,
        neighbours={
            "OBJECT": "を",
            "PARTICLE": "のがはにとでもへやかだ",
            "VERBAL": "しすさせ",
            "ADJECTIVAL": "な",
        },
        function_words=(
            *("又は", "及び", "並び", "若し", "且つ", "或い", "即ち", "但し", "乃至", "当該"),
        ),
        place_suffixes="内外前後上中",
        open_suffixes="等",
        phrase_non_starters="らりるれろんっゃゅょー",
        no_terms=(
            rf"[約第年月]?{_NUMERAL}*\d[\d./・＝=‐–&-]*(\D{{0,2}}$|[年月世]|{_NUMERAL})(?<![木型])",
            rf"{_NUMERAL}+([年月日時秒円人個回度本枚階歳つ][目間前後]?)?$",
            "[ぁぃぅぇぉっゃゅょんァィゥェォッャュョンー々ヶ]",  # No word starts so.
            # References to other parts of the text.
            rf".*第({_NUMERAL}+|\d+)[条條項款号章節編]",
            rf"(.*[^一-鿿]|)(前|次|同|本|各|当)({_NUMERAL}*|各)[条項号章節款]",
            r"(前記|上記|下記|同法|附則|別表)|(図|表|式|例|定理|補題|問|リスト|ページ)[\d.-]+$",
        ),
    ),
    markers=Markers(
        after_term=(
            *("とは", "と呼", "とよば", "とよぶ", "と称", "と定義", "といい", "といわれ"),
            *("と言います", "という。", "という、", "という）", "という．", "と言う。"),
        ),
        false_alarms=("(?<=とは)(何|異|違|別|限|い|言|関係|独立|無関|考|思)",),
        alternatives=("または", "あるいは"),
        short_names=("以下[^「]{0,20}「([^」]+)」と",),
        heading_separators=("と",),
        copulas=("は", "とは"),
    ),
    spelling=Spelling(_fold, _guesses),
)
