import numpy as np
from numpy.typing import NDArray

class Lattice:
    size: int
    alive: NDArray[np.uint64]
    def __init__(self, records: list[bytes]) -> None: ...
