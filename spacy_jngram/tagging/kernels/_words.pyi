from ._lattice import Lattice

STOPS: str
HEAD: int

class Choice:
    row: int
    lemma: str
    tags: str
    features: str
    def __init__(self, row: int, lemma: str, tags: str, features: str = "_") -> None: ...

class Word:
    text: str
    written: str
    lower: str
    head: str
    known: bool
    traits: tuple[str, ...]
    rows: tuple[int, ...]
    lemmas: tuple[str, ...]
    record: bytes
    sequels: frozenset[str] | None
    def __init__(
        self, text: str, rows: tuple[int, ...], lemmas: tuple[str, ...], record: bytes
    ) -> None: ...

def lattice_of(words: list[Word]) -> Lattice: ...
