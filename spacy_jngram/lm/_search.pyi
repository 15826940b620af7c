import numpy as np

def extend(
    words: np.ndarray,
    children: np.ndarray,
    parents: np.ndarray,
    symbols: np.ndarray,
    wanted: np.ndarray,
    out: np.ndarray,
) -> None:
    """Write each parent's child with that symbol; -1 if there is none, or `wanted` is negative."""

def back_off(
    nodes: np.ndarray,
    contexts: np.ndarray,
    costs: np.ndarray,
    backoffs: np.ndarray,
    bits: np.ndarray,
    left_over: np.ndarray,
) -> None:
    """Raise `bits` by one order: to an n-gram's cost if it was seen, else by its context's.

    `left_over` rises by the context's cost either way.
    """
