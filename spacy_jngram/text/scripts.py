"""What the package knows about characters: their script, and their part in grapheme clusters."""

from functools import cache
from pathlib import Path

import numpy as np

from .._native.classes import Grapheme as Grapheme
from .._native.classes import Script as Script
from .language import guess_language as guess_language

CODE_POINTS = 0x110000
LINE_BREAKS = "\n\v\f\r\x85\u2028\u2029"
CLASSES_FILE = Path(__file__).with_name("character_classes.txt")


def code_points(text: str) -> np.ndarray:
    """Return the code points of `text`."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


def from_code_points(points: np.ndarray) -> str:
    """Return the string with these code points."""
    return points.astype("<u4", copy=False).tobytes().decode("utf-32-le", "surrogatepass")


@cache
def character_classes() -> np.ndarray:
    """Return `Grapheme << 4 | Script` for every code point."""
    lines = CLASSES_FILE.read_text(encoding="ascii").splitlines()
    rows = [[int(field, 16) for field in line.split()] for line in lines if line[0] != "#"]
    firsts, classes = np.array(rows).T
    return np.repeat(classes.astype(np.uint8), np.diff(firsts, append=CODE_POINTS))


def scripts_of(points: np.ndarray) -> np.ndarray:
    """Return the `Script` of each code point."""
    return character_classes()[points] & 0xF
