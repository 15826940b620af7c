import numpy as np

from ._lattice import Lattice

SEGMENT: int

class Decoder:
    lattice: Lattice

    def __init__(self, lattice: Lattice) -> None: ...

class FewestSegments(Decoder): ...

class RareKanaWhole(Decoder):
    def __init__(self, lattice: Lattice, is_lone: np.ndarray) -> None: ...

class RareWordsWhole(RareKanaWhole): ...
class LongestMatch(Decoder): ...
