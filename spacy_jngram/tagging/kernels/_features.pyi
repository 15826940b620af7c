import numpy as np
from numpy.typing import NDArray

from ._lattice import Lattice
from ._trie import Trie

def revise(lattice: Lattice, trie: Trie, targets: NDArray[np.int64]) -> NDArray[np.int64]: ...
