from collections.abc import Sequence

import numpy as np

class Corrections:
    def __init__(self, texts: Sequence[str], marks: np.ndarray) -> None: ...
