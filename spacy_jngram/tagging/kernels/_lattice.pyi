from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

READINGS_A_WORD: int

class Lattice:
    size: int
    alive: NDArray[np.uint64]
    def __init__(self, records: list[bytes]) -> None: ...

def each_match(matches: NDArray[np.int64]) -> Iterator[list[int]]: ...
def single_matches(sets: NDArray[np.uint64], cost: int) -> NDArray[np.int64]: ...
