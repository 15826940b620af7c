"""What the `entropy` method takes for granted: how much each sign counts, in each kind of word.

The log weight of a word is a sum of signs times priors. The priors stand in `priors.txt`, with a
table for each round, a row for each sign and a column for each `Kind`. They are the same for every
corpus, and `scripts/fit_priors.py` fits them.
"""

from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

PRIORS_FILE = Path(__file__).with_name("priors.txt")
Priors = Mapping[str, np.ndarray]  # For each sign, a number for each kind.

_HEADER = """\
# Made by scripts/fit_priors.py; see NOTICE for the corpora. Columns are separated by tabs.
# The signs are defined in evidence.py and weighing.py, and the kinds in priors.py.
"""


class Kind(IntEnum):
    """The words, and the places of a character in a word, that have priors of their own."""

    HAN_ALONE = 0  # In text with next to no kana.
    HAN_FIRST = 1
    HAN_WORD = 2
    KANJI_ALONE = 3
    KANJI_FIRST = 4
    KANJI_WORD = 5
    STEM = 6
    INFLECTED = 7  # One or two kanji with an ending.
    KANA_ALONE = 8
    KANA_WORD = 9
    KATAKANA = 10
    LETTERS = 11  # Thai and other unspaced alphabets.
    UNBOUNDED = 12  # Any string, with `boundaries="none"`.


class PriorTerm(NamedTuple):
    """The values of one sign at some places in an array of weights, and the kind at each."""

    sign: str
    places: np.ndarray | slice
    kinds: np.ndarray | Kind
    values: np.ndarray | float


def weigh(terms: Iterable[PriorTerm], priors: Priors, size: int) -> np.ndarray:
    """Return `size` log weights. A sign that has no priors counts for nothing."""
    weights = np.zeros(size)
    for sign, places, kinds, values in terms:
        if sign in priors:
            weights[places] += priors[sign][kinds] * values
    return weights


@cache
def built_in_priors() -> list[Priors]:
    """Return the table of each round."""
    return parse_priors(PRIORS_FILE.read_text("ascii"))


def parse_priors(text: str) -> list[Priors]:
    """Read what `format_priors` wrote."""
    tables: list[dict[str, np.ndarray]] = []
    for line in text.splitlines():
        name, *cells = line.split("\t")
        if name.startswith("ROUND"):
            tables.append({})
        elif cells:
            tables[-1][name.strip()] = np.array(cells, float)
    return list(tables)


def format_priors(tables: Sequence[Priors]) -> str:
    """Return the text of `priors.txt`, with two decimals."""
    lines = []
    for number, table in enumerate(tables, 1):
        lines += ["", "\t".join([f"ROUND {number}".ljust(30), *(kind.name for kind in Kind)])]
        for sign, row in table.items():
            cells = (f"{value:.2f}" if round(value, 2) else "0" for value in row)
            lines.append("\t".join([sign.ljust(30), *cells]))
    return _HEADER + "\n".join(lines) + "\n"
