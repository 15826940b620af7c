import numpy as np

MAX_MATCH: int

def read_history(text: np.ndarray, classes: np.ndarray, kinds: int) -> np.ndarray:
    """Return five rows with an entry for each symbol but the first. All look only at its sentence.

    They are the classes of the last `MAX_MATCH` symbols, as digits in base `kinds`; how often the
    symbol has occurred, and how often its class; the length of the longest context that has
    occurred before, and the symbol that followed it last.
    """
