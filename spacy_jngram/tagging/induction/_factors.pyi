import numpy as np
from numpy.typing import NDArray

class Factors:
    def __init__(
        self, matches: NDArray[np.int64], alive: NDArray[np.uint64], owners: NDArray[np.int64]
    ) -> None: ...
    def keep(self, wanted: NDArray[np.uint8]) -> None: ...
    def priced(
        self, costs: NDArray[np.int64], absence: NDArray[np.uint8], turn: int
    ) -> NDArray[np.int64]: ...
    def difference(
        self,
        one: NDArray[np.uint64],
        other: NDArray[np.uint64],
        absence: NDArray[np.uint8],
        turn: int,
    ) -> NDArray[np.int64]: ...
