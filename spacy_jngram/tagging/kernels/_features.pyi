import numpy as np
from numpy.typing import NDArray

from ._lattice import Lattice
from ._trie import RuleTrie

def revise(lattice: Lattice, trie: RuleTrie, targets: NDArray[np.int64]) -> NDArray[np.int64]: ...
