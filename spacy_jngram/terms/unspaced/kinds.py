"""What a character beside a string says about that string."""

import numpy as np

from ...languages.profile import Unspaced
from ...text.scripts import Script, code_points, scripts_of
from ._contexts import Kind as Kind

CONNECTORS = "・･＝=‐–&＆-"
JOINERS = "./_'’"
_LISTED = {
    Kind.SPACE: " ",
    Kind.CONNECTOR: CONNECTORS,
    Kind.JOINER: JOINERS,
    Kind.SIGN: "+#＋＃",
}


def kinds_of(alphabet: np.ndarray, language: Unspaced) -> np.ndarray:
    """Return the table that the kernels read: each symbol's `Kind`, and its partner or 0."""
    scripts = scripts_of(alphabet)
    table = np.zeros((len(alphabet), 2), np.uint32)
    kinds, partners = table.T
    kinds[:] = Kind.CONTENT
    kinds[scripts <= Script.SPACE] = Kind.EDGE
    kinds[(scripts == Script.ALPHABET) | (scripts == Script.DIGIT)] = Kind.LATIN
    kinds[scripts == Script.HIRAGANA] = Kind.KANA
    own = {Kind[name]: characters for name, characters in language.neighbours.items()}
    for kind, characters in (_LISTED | own).items():
        kinds[np.isin(alphabet, code_points(characters))] = kind
    for first, second in map(tuple, language.function_words):
        partners[alphabet == ord(first)] = np.argmax(alphabet == ord(second))
    return table
