import numpy as np

def cluster_edges(points: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """Return the offset at which each grapheme cluster starts, and the length last."""
