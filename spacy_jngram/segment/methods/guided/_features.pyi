import numpy as np

SHORT: int
LONGEST: int
LANES: int
WORD_LANE: int
LEAD: int
PAD: int
SHAPES_A_SCRIPT: int

TIES: int
TRIPLES: int
ADVICE: int
ADVICE_AROUND: int
ADVICE_AND_SCRIPTS: int
SHAPES: int
CONTEXTS: int

LOOSE: int
TIGHT: int
BOUND: int
SEALED: int

UNMARKED: int
JOINED: int
PARTED: int

SIGN: int
TIE_SHIFT: int
ADVICE_SHIFT: int
EDGE: int

def folded(text: np.ndarray) -> np.ndarray: ...
def codes_of(scripts: np.ndarray, gaps: np.ndarray) -> np.ndarray: ...
