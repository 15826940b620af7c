from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...analysis._lattice import Word
from ...analysis.analyses import Analysis

class DocAnalysis:
    def __init__(
        self,
        weights: np.ndarray,
        new_word: Callable[[int], Word],
        describe: Callable[[Analysis], tuple[Sequence[int], Any]],
        width: int,
        limit: int,
    ) -> None: ...
    def table(
        self, tokens: np.ndarray, is_lasting: bool
    ) -> tuple[np.ndarray, list[tuple[int, Any]]]: ...
