import numpy as np

SHORT: int
LONGEST: int
COLUMNS: int
WORD_COLUMN: int
LEAD: int
PAD: int
SHAPES_A_SCRIPT: int

TIES: int
TRIPLES: int
HINT: int
HINTS_AROUND: int
HINT_AND_SCRIPTS: int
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
HINT_SHIFT: int
EDGE: int

def folded(text: np.ndarray) -> np.ndarray: ...
def codes_of(scripts: np.ndarray, gaps: np.ndarray) -> np.ndarray: ...
