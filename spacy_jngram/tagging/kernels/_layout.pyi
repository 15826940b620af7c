from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..lexicon import WordLookup
from ._word_run import WordRun
from ._words import Choice, Word

class Layout:
    run: WordRun
    words: list[Word]
    boundaries: list[int]
    asides: dict[int, int]
    def __init__(
        self, run: WordRun, starts: list[int], asides: bytes, boundary: Word, lexicon: WordLookup
    ) -> None: ...
    def tokens(self) -> list[int]: ...
    def capitals(self) -> list[int]: ...
    def marks(self, known: bytes) -> bytearray: ...
    def by_token(
        self, choices: list[Choice], shares: Mapping[tuple[Any, ...], list[Choice]]
    ) -> list[Choice]: ...

def outcomes(
    words: list[Word],
    survivors: NDArray[np.uint64],
    best: NDArray[np.uint64],
    edits: NDArray[np.int64],
    choose: Callable[[Word, int, int, int], Choice],
) -> list[Choice]: ...
