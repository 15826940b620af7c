from ._lattice import Lattice

SEGMENT: int

class Decoder:
    lattice: Lattice

    def __init__(self, lattice: Lattice) -> None: ...

class FewestSegments(Decoder): ...
class LongestMatch(Decoder): ...
