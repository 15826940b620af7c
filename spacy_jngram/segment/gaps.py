"""What the scripts alone say about where a text can be cut."""

import numpy as np

from ..text.scripts import character_classes
from .kernels import _gaps
from .kernels._gaps import Gap as Gap


def gaps_of(points: np.ndarray, *, by_script: bool = True) -> tuple[np.ndarray, np.ndarray]:
    """Return the `Script` of each code point, and the `Gap` before each and after the last.

    Args:
        points: The code points of a text.
        by_script: If false, only whitespace forces a cut and only a dependent sign forbids one.

    `gaps_of(code_points("見る。"))[1]` holds CUT, ENDING, CUT, CUT.
    """
    return _gaps.gaps_of(points, character_classes(), by_script)
