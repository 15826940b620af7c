"""Whether a string begins and ends as a noun does, by general facts of each writing system."""

import re
import unicodedata
from collections.abc import Iterable

import numpy as np

from .candidates import Evidence
from .cohesion import Cohesion
from .kinds import CHINESE_FUNCTION_CHARACTERS, CONNECTORS

MIN_OBJECT_SHARE = 0.04  # を follows a noun at least this often, and hardly anything else.
_MIN_NOUN = 0.25
_MIN_NOUN_WITH_KANA = 0.6
_BOUND = 0.8  # A function character is part of a word that nearly always has it.

_KANA, _OTHER = "[ぁ-ゖ]", "[^ぁ-ゖ]"
_NUMERAL = "[〇一二三四五六七八九十百千万億数何]"
_ENDS_IN_KANA = re.compile(f"{_KANA}$(?<!さん)(?<!くん)(?<!ちゃん)")
_BROKEN = re.compile(r"[a-z]{1,3}$|.+的.|.*[一-鿿]\d+$")  # Without kana: of, 我的书, 自19.
_NO_TERM = re.compile(
    "|".join(
        [
            rf"[約第年月]?{_NUMERAL}*\d[\d{CONNECTORS}]*(\D{{0,2}}$|[年月世]|{_NUMERAL})",
            rf"{_NUMERAL}+([年月日時秒円人個回度本枚階歳つ][目間前後]?)?$",
            "[ぁぃぅぇぉっゃゅょんァィゥェォッャュョンー々ヶะาำ]",  # No word starts so.
            ".*[เแโใไ]$",
        ]
    )
)
_NO_JAPANESE_NOUN = re.compile(
    "|".join(
        [
            f"(?![おご]{_OTHER}){_KANA}+{_OTHER}",  # A particle or an adverb, then a word.
            f".*{_OTHER}({_KANA}*[のがはにとでもなだたてうくすつぬぶむる]){_OTHER}",  # Two words.
            f".*{_OTHER}([へや]|および|から|など|より){_OTHER}",
            f".*({_OTHER}[のがはにとでもへやかな]|{_KANA}[のがはにとでもかなたてるっ]|など|だけ)$",
            "..+的$",  # An adjective.
            f"{_KANA}{{1,2}}$",
        ]
    )
)


def is_japanese_noun(texts: list[str], found: Evidence) -> np.ndarray:
    """Test the characters of each string, and the particles that follow it."""
    keep = found.noun >= np.where(found.kana > 0, _MIN_NOUN_WITH_KANA, _MIN_NOUN)
    # A string that ends in kana may be a verb, unless it ends as a name does.
    keep &= ~_mask(_ENDS_IN_KANA.search(text) for text in texts) | (
        found.object_share >= MIN_OBJECT_SHARE
    )
    return keep & ~_mask(_is_no_term(text) or _NO_JAPANESE_NOUN.match(text) for text in texts)


def has_content_edges(texts: list[str], held: Cohesion) -> np.ndarray:
    """Test text without kana for function characters that are not bound to their word."""
    starts = _mask(text[0] in CHINESE_FUNCTION_CHARACTERS for text in texts)
    ends = _mask(text[-1] in CHINESE_FUNCTION_CHARACTERS for text in texts)
    loose = (starts & (held.without_first < _BOUND)) | (ends & (held.without_last < _BOUND))
    return ~loose & ~_mask(_is_no_term(text) or _BROKEN.match(text) for text in texts)


def _is_no_term(text: str) -> bool:
    return unicodedata.category(text[0])[0] == "M" or _NO_TERM.match(text) is not None


def _mask(values: Iterable[object]) -> np.ndarray:
    return np.fromiter(map(bool, values), bool)
