import numpy as np

def gaps_of(
    text: np.ndarray, classes: np.ndarray, by_script: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Return the script of each code point, and the `Gap` before each and after the last."""
