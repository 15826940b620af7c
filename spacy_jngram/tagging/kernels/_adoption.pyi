from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ._lattice import Lattice
from ._trie import RuleTrie

def adopt(
    lattice: Lattice,
    trie: RuleTrie,
    targets: NDArray[np.int64],
    impose: Callable[[int, int], bytes],
    claims: NDArray[np.int64],
    own: int,
) -> NDArray[np.int64]: ...
