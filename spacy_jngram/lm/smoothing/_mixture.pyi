import numpy as np

SIZES: int
CERTAINTIES: int
EVENT: np.dtype

def events_of(
    text: np.ndarray,
    history: np.ndarray,
    bits: np.ndarray,
    left_bits: np.ndarray,
    classes: np.ndarray,
    unigrams: np.ndarray,
    in_class: np.ndarray,
    kinds: int,
) -> np.ndarray: ...
def parts_of(
    events: np.ndarray, classes: np.ndarray, caches: np.ndarray, matches: np.ndarray
) -> np.ndarray: ...
