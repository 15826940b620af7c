from enum import IntEnum

import numpy as np

from ._lattice import Lattice

COUNT_SCALE: int
NEIGHBOUR_SCALE: int
MAX_TALLIED: int

class Side(IntEnum):
    PAUSE = ...
    NUMBER = ...
    OTHER_SCRIPT = ...
    SAME_SCRIPT = ...

class ExpectedCounts:
    units: np.ndarray
    events: np.ndarray
    sides: np.ndarray
    neighbours: np.ndarray
    log_total: float

    def __init__(self, lattice: Lattice, common: int = 0, kinds: int = 0) -> None: ...
    def add(
        self,
        text: np.ndarray,
        scripts: np.ndarray,
        gaps: np.ndarray,
        kinds: np.ndarray | None = None,
    ) -> None: ...
