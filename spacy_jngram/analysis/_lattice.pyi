import numpy as np

from .analyses import Analysis

WEIGHTS: int
MAX_CANDIDATES: int
UNLISTED: int

class Word:
    form: str
    analyses: tuple[Analysis, ...]
    def __init__(
        self,
        form: str,
        shape: int,
        candidates: list[tuple[Analysis, int, int]],
        weights: np.ndarray | None = None,
    ) -> None: ...

def choose(
    words: list[Word], codes: np.ndarray, bounds: np.ndarray, weights: np.ndarray
) -> np.ndarray: ...
