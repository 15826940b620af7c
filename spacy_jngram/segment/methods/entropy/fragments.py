"""Ruling out the strings of hiragana that are only ever part of a longer one.

Real words such as ついて also have one fixed neighbour, so a prior cannot learn this from that sign
alone. What tells them apart is whether the neighbour is a word there.
"""

import numpy as np

from ....text.scripts import code_points
from ...kernels._expectation import Side
from ..e_step import Expected
from .vocabulary import Vocabulary
from .word_shapes import Pattern

# Round guesses at the words of the definition below, as shares of occurrences.
_NEARLY_ALWAYS = 0.85
_SELDOM = 0.5
_OFTEN = 0.25
_FAR_MORE = 2
_FEWEST_OCCURRENCES = 3


def find_fragments(vocabulary: Vocabulary, counts: Expected) -> np.ndarray:
    """Flag the candidates that nearly always stand beside something that is no word there.

    がら follows な, which seldom ends a word, and なが precedes ら, which seldom begins one.
    ちろん follows も, but so often after a pause that this も is no particle. もち and ろん have
    only each other.

    Args:
        vocabulary: The candidates.
        counts: Those of a pass that chose words.
    """
    occurrences, lengths = vocabulary.counts, vocabulary.lengths
    parts = np.array(vocabulary.parts)
    is_kana = (vocabulary.patterns == Pattern.HIRAGANA) & (occurrences >= _FEWEST_OCCURRENCES)
    whole, head, tail = parts[:, is_kana[parts[0]]]
    held_head, held_tail = (
        (occurrences[whole] >= _NEARLY_ALWAYS * occurrences[part]) & (lengths[part] > 1)
        for part in (head, tail)
    )

    points, ends = code_points("".join(vocabulary.words)), np.cumsum(lengths)
    seldom_first, seldom_last = (
        (lengths == 1) & (np.bincount(edges, counts.units)[edges] < _SELDOM * occurrences)
        for edges in (points[ends - lengths], points[ends - 1])
    )
    opens = counts.sides[:, 0, Side.PAUSE] / (counts.free + 1)
    opens_clauses = (lengths[head] == 1) & (
        opens[whole] > np.maximum(_OFTEN, _FAR_MORE * opens[head])
    )

    flags = np.zeros(len(vocabulary), bool)
    flags[tail[held_tail & (held_head | seldom_last[head] | opens_clauses)]] = True
    flags[head[held_head & (held_tail | seldom_first[tail])]] = True
    return flags
