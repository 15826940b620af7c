import numpy as np

from ._lattice import Lattice

COUNT_SCALE: int

def expect(
    lattice: Lattice, text: np.ndarray, scripts: np.ndarray, gaps: np.ndarray
) -> tuple[np.ndarray, np.ndarray, int]:
    """Return expected counts, times `COUNT_SCALE`, over all splits of `text[:-1]`.

    They are those of each unit, of the other pieces' spelling events, and of those pieces.
    """
