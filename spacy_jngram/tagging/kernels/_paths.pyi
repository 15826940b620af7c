import numpy as np
from numpy.typing import NDArray

from ._lattice import Lattice
from ._tables import Scores

def cheapest(
    lattice: Lattice, matches: NDArray[np.int64], *, single: bool, scores: Scores | None = None
) -> NDArray[np.uint64]: ...
