import numpy as np
from numpy.typing import NDArray

from ._lattice import Lattice

class RuleTrie:
    def __init__(
        self, predicates: NDArray[np.int32], offsets: NDArray[np.int64], costs: NDArray[np.int64]
    ) -> None: ...
    def match(self, lattice: Lattice) -> NDArray[np.int64]: ...
    def weigh(self, lattice: Lattice) -> NDArray[np.int64]: ...
