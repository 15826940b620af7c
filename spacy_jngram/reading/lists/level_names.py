"""What level lists call their levels, and the order of those."""

import re
import unicodedata
from collections.abc import Iterable

# Names of levels whose order is understood, each from the easiest.
_LADDERS = [
    ladder.split()
    for ladder in (
        "pre-a prea a b c",
        "starter beginner basic easy elementary pre-intermediate medium intermediate "
        "upper-intermediate hard difficult advanced",
        "starters movers flyers",
        "入門 初級 中級 上級",
        "初级 中级 高级",
        "小 中 高",
    )
]
_STEPS = {name: (ladder[0], step) for ladder in _LADDERS for step, name in enumerate(ladder)}
_NUMBER = re.compile(r"\d+")
_NUMBERED = re.compile(r"(?:[^\W\d]+[ -]?){0,2}\d{1,5}(?:\.\d)?(?:\+|[^\W\d]{1,2})?")


def plain_level(cell: str) -> str:
    """Return a level's name in plain characters, with a CEFR level in capitals."""
    level = " ".join(unicodedata.normalize("NFKC", cell).split())
    return re.sub(r"\b[a-c][12]\b", lambda match: match[0].upper(), level)


def is_level(cell: str) -> bool:
    """Tell whether a cell reads as a level: "B1", "Unit 3", "2k" or "easy"."""
    return bool(_NUMBERED.fullmatch(cell)) or (len(cell) > 1 and _stem(cell) in _STEPS)


def ordered(levels: Iterable[str]) -> list[str]:
    """Return the different levels, easiest first.

    Those of one series, such as A1 and B2 or "Unit 2" and "Unit 10", are put in order. Otherwise
    a level comes where it first appears.
    """
    series: dict[str, int] = {}

    def place(level: str) -> tuple[int, int, list[float], str]:
        numbers = [float(number) for number in _NUMBER.findall(level)]
        stem = _stem(level)
        if "級" in level and numbers:  # Japanese grades count down: 3級, 準2級, 2級.
            stem, numbers = "級", [-numbers[0] - 0.5 * ("準" in level)]
        elif stem in ("n", "jlpt-n") and numbers:  # So does the JLPT, from N5 to N1.
            numbers = [-numbers[0]]
        start, step = _STEPS.get(stem, (stem, 0))
        return series.setdefault(start, len(series)), step, numbers, level

    return sorted(dict.fromkeys(levels), key=place)


def _stem(level: str) -> str:
    return "-".join(_NUMBER.split(level.lower())[0].split())
