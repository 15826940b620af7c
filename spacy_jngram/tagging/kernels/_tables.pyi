from enum import IntEnum

from ._lattice import Lattice
from ._words import Word

class Shape(IntEnum):
    ALONE = 0
    AFTER = 1
    BEFORE = 2
    TWO_AFTER = 3
    TWO_BEFORE = 4
    FIRST = 5
    MIDDLE = 6
    LAST = 7

class Scores:
    lattice: Lattice

class Tables:
    def __init__(
        self,
        rules: dict[tuple[int, int], list[tuple[int, tuple[int, ...], tuple[int, ...]]]],
        labels: list[int],
        unit: int,
        matched: set[int],
    ) -> None: ...
    def scores(self, words: list[Word], lattice: Lattice) -> Scores: ...
