import numpy as np

class EventReader:
    events: int

    def __init__(
        self, moves: np.ndarray, states: np.ndarray, numbers: np.ndarray, events: int
    ) -> None: ...
    def spell(
        self, text: np.ndarray, scripts: np.ndarray, ends: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]: ...
