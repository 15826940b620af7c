import numpy as np
from numpy.typing import NDArray

from ._lattice import Lattice

def cheapest(
    lattice: Lattice, matches: NDArray[np.int64], *, single: bool
) -> NDArray[np.uint64]: ...
