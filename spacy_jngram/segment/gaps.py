"""What the scripts alone say about where a text can be cut."""

from enum import IntEnum

import numpy as np

from ..text.scripts import character_classes
from .kernels import _gaps


class Gap(IntEnum):
    """The place between two characters, from tightest to loosest; see `_gaps.pxd`."""

    CLUSTER = 0
    WORD = 1
    RUN = 2
    FREE = 3
    ENDING = 4
    CUT = 5


def gaps_of(points: np.ndarray, *, by_script: bool = True) -> tuple[np.ndarray, np.ndarray]:
    """Return the `Script` of each code point, and the `Gap` before each and after the last."""
    return _gaps.gaps_of(points, character_classes(), by_script)
