import numpy as np

IS_WORD: int
CUT_AFTER: int
CUT_BEFORE: int
QUESTIONS: int

def tally(matches: np.ndarray, marks: np.ndarray, counts: np.ndarray) -> None: ...
