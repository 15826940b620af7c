from typing import Any

import numpy as np

class Spellings:
    def text(self, tokens: np.ndarray, strings: Any) -> tuple[str, np.ndarray]: ...
    def pieces(self, tokens: np.ndarray, strings: Any) -> list[str]: ...
