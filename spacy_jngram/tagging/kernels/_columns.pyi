from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._words import Choice, Word

class Columns:
    offsets: bytes
    orths: bytes
    spaces: bytes
    marks: bytes
    def __init__(self, table: Any) -> None: ...

class WordCache:
    def __init__(self, look_up: Callable[[str], Word]) -> None: ...
    def __len__(self) -> int: ...
    def each(self, hashes: bytes, texts: Any) -> list[Word]: ...

def fill(
    table: NDArray[np.uint64],
    choices: list[Choice],
    marks: bytearray,
    describe: Callable[[Choice], tuple[int, int, int, int]],
    lasting: object,
    current: object,
) -> list[str]: ...
