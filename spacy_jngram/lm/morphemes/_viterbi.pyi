from enum import IntEnum

import numpy as np

from ._ngrams import Automaton

MATCH: np.dtype

class CutKind(IntEnum):
    NO_CUT = ...
    FREE = ...
    FORCED = ...
    SENTENCE_END = ...

def best_path(
    ngrams: Automaton,
    matches: np.ndarray,
    spelling: np.ndarray,
    cuts: np.ndarray,
    first_unknown: int,
    beam: float,
) -> list[tuple[int, int]]: ...
