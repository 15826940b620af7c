"""Spellings of one term: by width, case, long vowel, connector and okurigana."""

import re
import unicodedata
from collections.abc import Iterator

_LONG_VOWEL = re.compile("(?<=[ァ-ヺー]{3})(?<!ドラマ)ー(?![ァ-ヺ])")  # カバー is no カバ.
_SHORT_VOWEL = re.compile("(?<=[ァ-ヺー]{2}[ァ-ヺ])(?![ァ-ヺー])")
_CONNECTOR = re.compile("(?<=[^0-9])[・ =‐–-]+|[・ =‐–-]+(?=[^0-9])")
_OKURIGANA = re.compile("(?<=[一-鿿])[いきぎちびみりえけげせめれわ]{1,2}(?=[一-鿿])")
_INNER_OKURIGANA = re.compile("(?<=[一-鿿])[わまが](?=[せりい])")  # 合わせ and 合せ.
_FOREIGN = {"ヴァ": "バ", "ヴィ": "ビ", "ヴェ": "ベ", "ヴォ": "ボ", "ヴ": "ブ", "フェイ": "フェー"}
_FOREIGN_SOUND = re.compile("|".join(_FOREIGN))
_FULL_WIDTH = {point: point + 0xFEE0 for point in range(0x21, 0x7F)}
_ONLY_HAN = re.compile("[一-鿿]*")


def variant_key(text: str) -> str:
    """Return what all spellings of a term have in common.

    Example:
        >>> variant_key("サーバー") == variant_key("ｻｰﾊﾞ")
        True
    """
    if _ONLY_HAN.fullmatch(text):
        return text
    text = _LONG_VOWEL.sub("", unicodedata.normalize("NFKC", text).casefold())
    text = _FOREIGN_SOUND.sub(lambda match: _FOREIGN[match[0]], _CONNECTOR.sub("", text))
    bare = _without_okurigana(text)
    return bare if len(bare) > 2 else text  # 生き物 is no 生物.


def likely_variants(text: str) -> Iterator[str]:
    """Yield spellings to look for, which may be too rare to be candidates themselves."""
    if _ONLY_HAN.fullmatch(text):
        return
    narrow = unicodedata.normalize("NFKC", text)
    yield from (narrow, narrow.translate(_FULL_WIDTH), narrow.lower(), narrow.upper())
    yield from (narrow.capitalize(), _CONNECTOR.sub("", text), _without_okurigana(text))
    yield from (_LONG_VOWEL.sub("", text), _SHORT_VOWEL.sub("ー", text))


def _without_okurigana(text: str) -> str:
    return _INNER_OKURIGANA.sub("", _OKURIGANA.sub("", text))
