"""What the `entropy` method takes for granted about words, as logarithms of weights.

These few numbers are all that it knows before it sees a corpus, and they are the same for every
corpus. docs/tokenizer.md says how they were chosen.
"""

import numpy as np

from ....index.suffix_index import SuffixIndex
from ....text.scripts import scripts_of
from ..endings import ending_odds
from .unknown_words import UnknownWordModel
from .word_shapes import Pattern


def shape_priors(index: SuffixIndex, spelling: UnknownWordModel) -> np.ndarray:
    """Return a weight for each spelling event that favours words of a usual shape."""
    weights = np.zeros(spelling.events)
    shapes, _, pairs = spelling.tables(weights)
    length = np.arange(shapes.shape[1])
    shapes[Pattern.HAN, 2:5] = 3.1, -2.6, -6.0
    shapes[Pattern.ONE_STEM] = 0.7 - 3.9 * (length - 1)
    shapes[Pattern.TWO_STEM] = shapes[Pattern.ONE_STEM] - 0.3
    shapes[Pattern.HIRAGANA] = -0.1 - 3.1 * (length - 1) - 0.9 * (length == 1)
    shapes[Pattern.KATAKANA] = -0.5 - 2.8 * np.maximum(4 - length, 0)
    shapes[Pattern.OTHER] = -0.05 * length**2 - 2.0 * (length == 1)
    if spelling.by_script:
        odds = ending_odds(index.array.text, scripts_of(index.alphabet))
        kana = np.flatnonzero(odds)
        first_of_ending = pairs[0, 0]
        first_of_ending[spelling.ids[index.alphabet[kana]]] = 4.6 * np.log(odds[kana]).clip(-1, 0.5)
    return weights


def first_guess(spelling: UnknownWordModel, priors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the weights of the first pass, with no counts yet: of repeated strings, of others."""
    repeated = priors * 1.2
    shapes = spelling.tables(repeated).shapes
    shapes -= 3.7
    shapes[Pattern.HAN, 2] += 2.3
    others = repeated.copy()
    shapes = spelling.tables(others).shapes
    shapes[[Pattern.HAN, Pattern.HIRAGANA], 2:] -= 1.8
    shapes[[Pattern.ONE_STEM, Pattern.TWO_STEM]] -= 1.8
    shapes[Pattern.OTHER] -= 1.0 * (np.arange(shapes.shape[1]) - 1)
    return repeated, others
