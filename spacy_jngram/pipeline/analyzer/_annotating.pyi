from collections.abc import Callable
from typing import Any

import numpy as np

from ...analysis._lattice import Word
from ...analysis.analyses import Analysis

class DocAnalysis:
    def __init__(
        self,
        weights: np.ndarray,
        new_word: Callable[[int], Word],
        describe: Callable[[Analysis], tuple[Any, ...]],
        limit: int,
    ) -> None: ...
    def annotate(
        self, tokens: list[Any], overwrite: bool, is_lasting: bool
    ) -> list[tuple[int, Any]]: ...
