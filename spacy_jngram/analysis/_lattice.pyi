import numpy as np

from .analyses import Analysis

WEIGHTS: int
MAX_CANDIDATES: int
BEAM: int
LENGTH_BITS: int
UNLISTED: int

class Word:
    form: str
    analyses: tuple[Analysis, ...]
    def __init__(
        self,
        form: str,
        candidates: list[tuple[Analysis, int, int]],
        weights: np.ndarray | None = None,
    ) -> None: ...

def shape_of(form: str) -> int: ...
def choose(
    words: list[Word], codes: np.ndarray, bounds: np.ndarray, weights: np.ndarray, beam: float = ...
) -> np.ndarray: ...
def chosen_analyses(
    words: list[Word], codes: np.ndarray, choices: np.ndarray
) -> tuple[list[Analysis], np.ndarray]: ...
