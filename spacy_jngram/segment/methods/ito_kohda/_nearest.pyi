import numpy as np

def relax_nearest(
    rows: np.ndarray,
    firsts: np.ndarray,
    places: np.ndarray,
    owners: np.ndarray,
    chances: np.ndarray,
    logs: np.ndarray,
    bases: np.ndarray,
    reward: float,
    start: int,
    step: int,
) -> np.ndarray:
    """Pair every `step`-th pattern with earlier ones, and return each pattern's least distance.

    `owners`, `chances` and `logs` list the entries by context, then by pattern. The entries of a
    pattern run from `rows[pattern]` in `places`, which locates each in that list, and in `firsts`,
    which locates its context. A distance is the two `bases`, plus the divergence less `reward`
    for each shared context.
    """
