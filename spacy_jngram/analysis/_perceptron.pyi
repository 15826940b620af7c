import numpy as np

from ._lattice import Word

class Perceptron:
    own_step: float
    shared_step: float
    margin: float
    def __init__(
        self, weights: np.ndarray, own_step: float, shared_step: float, margin: float
    ) -> None: ...
    def last(self) -> np.ndarray: ...
    def mean(self) -> np.ndarray: ...
    def learn(
        self, words: list[Word], codes: np.ndarray, allowed: np.ndarray, sentences: np.ndarray
    ) -> int: ...

def features_of(words: list[Word], path: np.ndarray) -> list[int]: ...
