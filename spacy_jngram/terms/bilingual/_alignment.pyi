import numpy as np

JUMPS: int
MAX_WORDS: int

def number_pairs(
    sources: np.ndarray, source_bounds: np.ndarray, targets: np.ndarray, target_bounds: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]: ...

class Direction:
    def __init__(
        self,
        bounds: np.ndarray,
        unlinked: np.ndarray,
        jumps: np.ndarray,
        jump_counts: np.ndarray,
        links: np.ndarray,
        strengths: np.ndarray,
    ) -> None: ...

def expect(
    cells: np.ndarray,
    weights: np.ndarray,
    counts: np.ndarray,
    source: Direction,
    target: Direction,
    with_jumps: bool,
    agreement: float,
) -> None: ...
