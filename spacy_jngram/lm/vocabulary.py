"""Numbering the units of sentences."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from itertools import count, repeat
from typing import TypeVar

import numpy as np

_Unit = TypeVar("_Unit", bound=Hashable)


def number_units(sentences: Iterable[Iterable[_Unit]]) -> tuple[list[_Unit], np.ndarray]:
    """Return the distinct units in order of first use, and the text in which the first is 1.

    Sentences with no units are left out.
    """
    numbers: dict[_Unit, int] = defaultdict(count(1).__next__)
    text = array("I", [0])
    for sentence in sentences:
        text.extend(map(numbers.__getitem__, sentence))
        if text[-1]:
            text.append(0)
    return list(numbers), np.frombuffer(text, np.uint32)


def encode(sentences: Iterable[Iterable[_Unit]], numbers: Mapping[_Unit, int]) -> np.ndarray:
    """Return the text of some sentences. A unit with no number gets the one after the last."""
    text, unknown = array("I", [0]), repeat(len(numbers) + 1)
    for sentence in sentences:
        text.extend(map(numbers.get, sentence, unknown))
        text.append(0)
    return np.frombuffer(text, np.uint32)
