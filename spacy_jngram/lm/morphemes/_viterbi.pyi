import numpy as np

from ._ngrams import Automaton

# A word of the lexicon where it occurs: its span, part of speech, symbol and bits of spelling.
MATCH: np.dtype

def best_path(
    ngrams: Automaton,
    matches: np.ndarray,
    spelling: np.ndarray,
    cuts: np.ndarray,
    first_unknown: int,
    beam: float,
) -> list[tuple[int, int]]:
    """Return the start and the part of speech of each morpheme on the most probable path.

    Args:
        ngrams: The model of symbols.
        matches: Of type `MATCH`, sorted by start. Both ends of each are places to cut.
        spelling: By part of speech and character, the three rows of `Speller.steps`.
        cuts: For each offset up to the length: 0 no cut, 1 free, 2 a cut, 3 a sentence ends.
        first_unknown: The symbol of the first part of speech's unknown words.
        beam: Paths that fall more bits than this behind the best are dropped. Not negative.
    """
