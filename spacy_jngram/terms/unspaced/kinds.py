"""What a character beside a string says about that string."""

import numpy as np

from ...text.scripts import Script, code_points, scripts_of
from ._contexts import Kind as Kind

CONNECTORS = "・･＝=‐–&＆-"
JOINERS = "./_'’"
_LISTED = {
    Kind.SPACE: " ",
    Kind.CONNECTOR: CONNECTORS,
    Kind.JOINER: JOINERS,
    Kind.SIGN: "+#＋＃",
    Kind.OBJECT: "を",
    Kind.PARTICLE: "のがはにとでもへやかだ",
    Kind.VERBAL: "しすさせ",
    Kind.ADJECTIVAL: "な",
}
# Chinese writes its particles, prepositions and conjunctions in Han characters.
CHINESE_FUNCTION_CHARACTERS = (
    "的了是在和与與及或等为為于於对對将將被把从從也都就而并並由以之其这這那个個有不们們又则則很"
)
# Japanese function words that start with a kanji, by their first two characters.
_FUNCTION_WORDS = ("又は", "及び", "並び", "若し", "且つ", "或い", "即ち", "但し", "乃至", "当該")


def kinds_of(alphabet: np.ndarray, *, has_kana: bool = True) -> np.ndarray:
    """Return the table that the kernels read: each symbol's `Kind`, and its partner or 0."""
    scripts = scripts_of(alphabet)
    table = np.zeros((len(alphabet), 2), np.uint32)
    kinds, partners = table.T
    kinds[:] = Kind.CONTENT
    kinds[scripts <= Script.SPACE] = Kind.EDGE
    kinds[(scripts == Script.ALPHABET) | (scripts == Script.DIGIT)] = Kind.LATIN
    kinds[scripts == Script.HIRAGANA] = Kind.KANA
    for kind, characters in _LISTED.items():
        kinds[np.isin(alphabet, code_points(characters))] = kind
    if has_kana:
        for first, second in map(tuple, _FUNCTION_WORDS):
            partners[alphabet == ord(first)] = np.argmax(alphabet == ord(second))
    else:
        kinds[np.isin(alphabet, code_points(CHINESE_FUNCTION_CHARACTERS))] = Kind.FUNCTION
    return table
