from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

_Word = TypeVar("_Word", bound=Entry)
_Choice = TypeVar("_Choice")

class Entry:
    record: bytes
    flags: int
    head: str
    sequels: frozenset[str] | None

def add_fitting(
    found: dict[int, int],
    atoms: Iterable[tuple[int, frozenset[int] | None]],
    rows: tuple[int, ...],
    readings: int,
) -> None: ...
def pack(atoms: dict[int, int], readings: int) -> bytes: ...
def records(words: list[_Word]) -> list[bytes]: ...
def flagged(words: list[_Word], flag: int) -> list[int]: ...
def phrase_starts(words: list[_Word]) -> list[int]: ...
def outcomes(
    words: list[_Word],
    survivors: NDArray[np.uint64],
    best: NDArray[np.uint64],
    choose: Callable[[_Word, int, int], _Choice],
) -> list[_Choice]: ...
