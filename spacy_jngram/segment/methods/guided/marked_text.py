"""Many examples, or raw lines, as the arrays that the kernels read."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ....text.scripts import Script, code_points, from_code_points
from ...gaps import gaps_of
from ...kernels._trie import Trie
from ._corrections import Corrections
from ._features import HINT_SHIFT, JOINED, PAD, PARTED, UNMARKED, codes_of, folded
from .examples import CUT, OPEN

Split = Callable[[str], list[str]]
_APART = "\n" * PAD  # No context reaches from one line into the next.
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}


def fold(text: str) -> str:
    """Return `text` as the model's strings hold it: ASCII is narrow, and every digit is 0."""
    return from_code_points(folded(code_points(text)))


def fold_all(strings: Sequence[str]) -> list[str]:
    """Fold strings that hold no line feed."""
    return fold("\n".join(strings)).split("\n") if strings else []


class MarkedText(NamedTuple):
    """Lines, each followed by line feeds, with an item for each character.

    Attributes:
        points: The folded code points.
        codes: What `_features.pxd` calls so.
        marks: What is known of the gap before the character.
    """

    points: np.ndarray
    codes: np.ndarray
    marks: np.ndarray

    @classmethod
    def of(
        cls, examples: Iterable[str], by_script: bool = True, unsupervised: Split | None = None
    ) -> "MarkedText":
        """Join examples. The cuts that `unsupervised` makes in them become hints."""
        points, marks = _points_and_marks(_APART.join([*examples, ""]))
        codes = codes_of(*gaps_of(points, by_script=by_script))
        if unsupervised is not None:
            lengths = np.fromiter(map(len, unsupervised(from_code_points(points))), np.int64)
            codes[np.cumsum(lengths) - lengths] |= 1 << HINT_SHIFT
            codes[points == ord("\n")] |= 1 << HINT_SHIFT
        is_space = codes & 15 == Script.SPACE
        marks[is_space | np.roll(is_space, 1)] = PARTED
        return cls(folded(points), codes, marks)

    def matches(self, trie: Trie) -> np.ndarray:
        """Return a row of start, length and number for each occurrence of a string of `trie`."""
        found = trie.find_all(self.points, np.ones(len(self.points) + 1, np.uint8))
        found[:, 1] -= found[:, 0]
        return found.astype(np.int32)


def _points_and_marks(examples: str) -> tuple[np.ndarray, np.ndarray]:
    points = code_points(examples)
    before = np.roll(points, 1)
    marks = np.select([before == ord(CUT), before == ord(OPEN)], [PARTED, UNMARKED], JOINED)
    is_character = (points != ord(CUT)) & (points != ord(OPEN))
    return points[is_character], marks[is_character].astype(np.uint8)


def compile_corrections(examples: Iterable[str]) -> Corrections:
    """Return the kernel that makes each example come out as marked. A later mark wins."""
    marks_of: dict[str, np.ndarray] = {}
    points, marks = _points_and_marks("\n".join(examples).replace(" ", CUT))
    start = 0
    for text in from_code_points(points).translate(_NARROW).split("\n"):
        later = marks[start : start + len(text)]
        earlier = marks_of.get(text)
        marks_of[text] = later if earlier is None else np.where(later == UNMARKED, earlier, later)
        start += len(text) + 1
    return Corrections(list(marks_of), np.concatenate(list(marks_of.values())))
