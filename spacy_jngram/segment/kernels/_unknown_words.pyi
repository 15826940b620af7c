import numpy as np

class EventReader:
    events: int

    def __init__(
        self, moves: np.ndarray, states: np.ndarray, numbers: np.ndarray, events: int
    ) -> None: ...
    def spell(
        self, text: np.ndarray, scripts: np.ndarray, ends: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the events of all words in a row, and how many each word has.

        The words lie in `text`, each followed by one separator, which stands at its `ends`.
        A word that fits no pattern has no events.
        """
