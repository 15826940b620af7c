"""Reading half-width kana, and kana with a separate voicing mark, as the usual characters."""

import re
import unicodedata
from collections.abc import Mapping

import numpy as np

_VARIANT = re.compile("[ぁ-ヾｦ-ﾝ][\u3099\u309aﾞﾟ]|[｡-ﾝ]")
ANY_VARIANT = re.compile("[｡-ﾟ\u3099\u309a]")  # A quicker search.


def widen(text: str) -> str:
    """Return `text` with its kana in full width, and each voicing mark joined to its kana.

    Examples:
        >>> widen("ｹﾞｰﾑ")
        'ゲーム'
    """
    if not ANY_VARIANT.search(text):
        return text
    return _VARIANT.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)


def widen_with_origins(text: str) -> tuple[str, np.ndarray]:
    """Return `widen(text)`, and where in `text` each of its characters starts and the last ends."""
    pairs = (match for match in _VARIANT.finditer(text) if len(match[0]) == 2)
    joined_marks = [pair.end() - 1 for pair in pairs if len(widen(pair[0])) == 1]
    return widen(text), np.delete(np.arange(len(text) + 1, dtype=np.int32), joined_marks)


def widened_units(units: Mapping[str, float]) -> Mapping[str, float]:
    """Return units as the splitter looks them up. Those that become alike add their scores."""
    if not ANY_VARIANT.search("".join(units)):
        return units
    widened: dict[str, float] = {}
    for unit, score in zip(map(widen, units), units.values(), strict=True):
        widened[unit] = widened.get(unit, 0) + score
    return widened
