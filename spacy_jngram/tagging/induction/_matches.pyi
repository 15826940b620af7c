import numpy as np

def tally(matches: np.ndarray, path: np.ndarray, counts: np.ndarray) -> None:
    """Add 1 to `counts[rule, k]` for each match that disagrees with `path` at k words."""

def near_misses(matches: np.ndarray, path: np.ndarray) -> np.ndarray:
    """Return the readings at each position that would complete a match if `path` took them."""

def reprice(matches: np.ndarray, costs: np.ndarray) -> None:
    """Give each match the cost of its rule."""

def difference(
    matches: np.ndarray, one: np.ndarray, other: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the rules of the matches that just one of two paths takes, and +1 or -1 for each."""
