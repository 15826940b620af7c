"""The patterns of scripts that a word can have, as an automaton over its characters."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ....text.scripts import Script

_STUCK, _START = 0, 1


class Pattern(IntEnum):
    """The forms that a word can take."""

    HAN = 0
    ONE_STEM = 1  # One kanji and a kana ending. Its length is that of the ending.
    TWO_STEM = 2
    HIRAGANA = 3
    KATAKANA = 4
    OTHER = 5


class HanPosition(IntEnum):
    """Where a Han character stands in its word."""

    ALONE = 0
    FIRST = 1
    LATER = 2
    STEM = 3  # Last before an ending.


MAX_LENGTHS = {
    Pattern.HAN: 4,
    Pattern.ONE_STEM: 4,
    Pattern.TWO_STEM: 4,
    Pattern.HIRAGANA: 6,
    Pattern.KATAKANA: 16,
    Pattern.OTHER: 16,
}
# A word that is no unit is all but never longer than this, so the lattice looks no further.
MAX_UNSEEN_LENGTHS = {
    **MAX_LENGTHS,
    Pattern.HAN: 3,
    Pattern.ONE_STEM: 2,
    Pattern.TWO_STEM: 1,
    Pattern.HIRAGANA: 1,
}
SHAPES = (len(Pattern), max(MAX_LENGTHS.values()) + 1)
PAIR_TABLES = 4  # For endings, hiragana words, katakana words and other words.

_SCRIPTS = {
    Pattern.HAN: [Script.HAN, Script.NUMERAL],
    Pattern.ONE_STEM: [Script.HIRAGANA],
    Pattern.TWO_STEM: [Script.HIRAGANA],
    Pattern.HIRAGANA: [Script.HIRAGANA],
    Pattern.KATAKANA: [Script.KATAKANA],
    Pattern.OTHER: [Script.UNSPACED],
}


class EventTables(NamedTuple):
    """Views of one array that has a number for each spelling event. Event 0 is no event."""

    shapes: np.ndarray  # By pattern and length.
    roles: np.ndarray  # By Han character and role.
    pairs: np.ndarray  # By table, letter and next letter; letter 0 is the edge of the word.


def automaton(
    events: EventTables, max_lengths: dict[Pattern, int], by_script: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Return the moves and the states of `_unknown_words.pxd`, given each event's number.

    A state is a pattern and a length. Without script boundaries, every word is `OTHER`.
    """
    shapes = [(p, n) for p, longest in max_lengths.items() for n in range(1, longest + 1)]
    numbers = {shape: number for number, shape in enumerate(shapes, _START + 1)}
    moves = np.full((len(shapes) + 2, 16), _STUCK, np.uint8)
    states = np.zeros((len(moves), 8), np.uint32)
    any_letter = [script for script in Script if script != Script.SPACE]
    for (pattern, length), number in numbers.items():
        if not by_script and pattern != Pattern.OTHER:
            continue
        has_stem = pattern in (Pattern.ONE_STEM, Pattern.TWO_STEM)
        if length > 1:
            before = numbers[pattern, length - 1]
        else:
            before = numbers[Pattern.HAN, int(pattern)] if has_stem else _START
        moves[before, _SCRIPTS[pattern] if by_script else any_letter] = number
        states[number] = _state(events, pattern, length, has_stem)
    return moves, states


def _state(events: EventTables, pattern: Pattern, length: int, has_stem: bool) -> list[int]:
    shape, roles = events.shapes[pattern, length], events.roles[0]
    if pattern == Pattern.HAN:
        # A character's role shows only at the next one, or at the end of the word.
        step = [roles[HanPosition.FIRST if length == 2 else HanPosition.LATER], len(HanPosition), 0]
        end = [roles[HanPosition.ALONE if length == 1 else HanPosition.LATER], len(HanPosition)]
        return [*(step if length > 1 else [0, 0, 0]), 0, 0, shape, *end]
    pairs = events.pairs[max(pattern - Pattern.TWO_STEM, 0)]
    step = [pairs[0, 0], len(pairs) if length > 1 else 0, 1]
    stem = [roles[HanPosition.STEM], len(HanPosition)] if has_stem and length == 1 else [0, 0]
    return [*step, *stem, shape, pairs[0, 0], len(pairs)]
