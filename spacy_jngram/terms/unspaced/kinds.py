"""What a character beside a string says about that string."""

from enum import IntEnum

import numpy as np

from ...text.scripts import Script, code_points, scripts_of


class Kind(IntEnum):
    """Kinds of character; `_contexts.pyx` repeats them."""

    CONTENT = 0
    EDGE = 1  # Punctuation, whitespace and the edge of a line.
    CONNECTOR = 2  # A mark that may stand inside a name.
    OBJECT = 3  # を, which follows only nouns and is never part of a word.
    PARTICLE = 4  # The start of another particle.
    VERBAL = 5  # The start of する, which makes a verb of a noun.
    ADJECTIVAL = 6  # な, which makes an adjective of it.
    KANA = 7


CONNECTORS = "・･＝=‐&＆-"
_LISTED = {
    Kind.CONNECTOR: CONNECTORS,
    Kind.OBJECT: "を",
    Kind.PARTICLE: "のがはにとでもへやかだ",
    Kind.VERBAL: "しすさせ",
    Kind.ADJECTIVAL: "な",
}
# Chinese writes its particles, prepositions and conjunctions in Han characters.
CHINESE_FUNCTION_CHARACTERS = (
    "的了是在和与與及或等为為于於对對将將被把从從也都就而并並由以之其这這那个個有不们們又则則很"
)


def kinds_of(alphabet: np.ndarray) -> np.ndarray:
    """Return the `Kind` of each symbol."""
    scripts = scripts_of(alphabet)
    kinds = np.full(len(alphabet), Kind.CONTENT, np.uint8)
    kinds[scripts <= Script.SPACE] = Kind.EDGE
    kinds[scripts == Script.HIRAGANA] = Kind.KANA
    for kind, characters in _LISTED.items():
        kinds[np.isin(alphabet, code_points(characters))] = kind
    return kinds
