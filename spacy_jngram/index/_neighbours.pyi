import numpy as np

from ._view import View

def preceding(view: View, first: int, end: int) -> np.ndarray: ...
def left(
    view: View, before: np.ndarray, origin: int, firsts: np.ndarray, counts: np.ndarray
) -> np.ndarray: ...
def distinct(
    labels: np.ndarray, kinds: int, offsets: np.ndarray, counts: np.ndarray
) -> np.ndarray: ...
def right(
    view: View, firsts: np.ndarray, counts: np.ndarray, lengths: np.ndarray
) -> np.ndarray: ...
def documents_at(
    starts: np.ndarray, directory: np.ndarray, shift: int, positions: np.ndarray
) -> np.ndarray: ...
