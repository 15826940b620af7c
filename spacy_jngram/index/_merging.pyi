import numpy as np

from ._view import View

def merge(view: View, bounds: np.ndarray) -> np.ndarray:
    """Return the view's suffixes in order, given that each run between two `bounds` is sorted."""
