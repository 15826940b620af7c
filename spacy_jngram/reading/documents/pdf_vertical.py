"""The columns and lines of a PDF page with vertical text, from where its characters stand.

PDFium may make a line of each character of a column, or one line of a whole page. It also sorts
what starts at one height from left to right, against the order of columns. Distances are in ems.
"""

from typing import NamedTuple

from ..joining import KANA_OR_HAN

# A direction of writing is a complex number, so that dividing a point by it turns the page.
ACROSS, DOWN = complex(1, 0), complex(0, -1)
RUBY_SIZE = 0.65  # The largest size of a reading, as a share of that of its kanji.

_INTERLEAVED = 4  # The number of lines whose characters may come mixed.
_NEAR, _FAR = 1.3, 3  # The step to the next character: set solid, and after a space.


class Glyph(NamedTuple):
    """A character, the point in its middle, its size, and its offsets with any space before it."""

    text: str
    middle: complex
    size: float
    offsets: list[int]


class _Line:
    def __init__(self, first: Glyph) -> None:
        self.first = self._last = first
        self.offsets = first.offsets[-1:]
        self._direction = 0j  # Not known before the second character.

    @property
    def direction(self) -> complex:
        """A lone digit is a page number, and no column."""
        return self._direction or (ACROSS if self.first.text.isdecimal() else DOWN)

    def take(self, glyph: Glyph, reach: float, may_go_across: bool) -> bool:
        """Add a character, if it stands where the line goes on, within `reach`."""
        small, em = sorted((glyph.size, self._last.size))
        if small < RUBY_SIZE * em and KANA_OR_HAN.search(glyph.text + self._last.text):
            return False
        step = (glyph.middle - self._last.middle) / em
        # Digits stand side by side in a column, and its commas stand to the right.
        shifts = (each.middle - self.first.middle for each in (glyph, self._last))
        is_in_column = all(abs(shift.real) < 0.8 * em for shift in shifts)
        if is_in_column and (-0.5 if self._direction == DOWN else 0.4) < -step.imag < reach:
            self._direction = DOWN
        elif self._direction == DOWN or not (self._direction or may_go_across):
            return False
        elif abs(step.imag) < 0.6 and -0.5 < step.real < (reach if self._direction else _NEAR):
            self._direction = ACROSS
        else:
            return False
        self.offsets += glyph.offsets
        self._last = glyph
        return True


def gather_lines(glyphs: list[Glyph]) -> list[tuple[list[int], complex]]:
    """Return the offsets and the direction of each line, in reading order."""
    lines: list[_Line] = []
    for at, glyph in enumerate(glyphs):
        for age in range(1, min(_INTERLEAVED, len(lines)) + 1):
            line = lines[-age]
            may_go_across = len(line.offsets) == 1 and not _heads_a_column(line.first, glyphs, at)
            if line.take(glyph, _FAR if age == 1 else _NEAR, may_go_across):
                lines.append(lines.pop(-age))
                break
        else:
            lines.append(_Line(glyph))
    return [(line.offsets, line.direction) for line in _right_to_left(lines)]


def _heads_a_column(first: Glyph, glyphs: list[Glyph], at: int) -> bool:
    """Whether one of the characters after `at` stands right below `first`."""
    steps = ((each.middle - first.middle) / first.size for each in glyphs[at : at + _INTERLEAVED])
    return any(abs(step.real) < 0.1 and 0.4 < -step.imag < _NEAR for step in steps)


def _right_to_left(lines: list[_Line]) -> list[_Line]:
    """Sort each run of columns that start at one height."""
    runs: list[list[_Line]] = []
    for line in lines:
        head = runs[-1][0] if runs else line
        is_level = abs((line.first.middle - head.first.middle).imag) < line.first.size / 2
        if runs and is_level and line.direction == head.direction == DOWN:
            runs[-1].append(line)
        else:
            runs.append([line])
    return [line for run in runs for line in sorted(run, key=lambda each: -each.first.middle.real)]
