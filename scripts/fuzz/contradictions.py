"""Saved things whose checksums are right, but whose contents contradict each other."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from spacy_jngram.storage.bundles import Bundle, saved_kind

Choose = Callable[[int], int]  # Returns a number below its argument.

_TYPES = ["u1", "u2", "u4", "u8", "i4", "i8", "f4", "f8", ">u4", "?", "S2"]
_NUMBERS = [0, 1, 2, 7, 255, 65535, 0x110000, 2**31 - 1, 2**32 - 1, -1, np.nan, np.inf]
_VALUES = [None, 0, -1, 1, 2, 9, 2**70, 0.5, "", "char", "entropy", "tuned", True, [], {}]


def contradicted(bundle: Bundle, choose: Choose) -> Bundle:
    """Return a copy of a bundle with one array or one value of its metadata changed."""
    if choose(8) == 0:
        return replace(bundle, meta=_changed_value(bundle.meta, choose))
    arrays = dict(bundle.arrays)
    name = sorted(arrays)[choose(len(arrays))]
    array = arrays.pop(name)
    if choose(20):
        with np.errstate(all="ignore"):
            arrays[name] = _changed_array(np.array(array), choose)
    return replace(bundle, arrays=arrays)


def read_bundle(folder: Path) -> Bundle:
    """Open a bundle of any format."""
    return Bundle.from_disk(folder, saved_kind(folder) or "", 2**31)


def _changed_array(array: np.ndarray, choose: Choose) -> np.ndarray:
    flat = array.reshape(-1)
    changes = [
        lambda: array.astype(_TYPES[choose(len(_TYPES))]),
        lambda: flat[:0],
        lambda: flat[: choose(len(flat) + 1)],
        lambda: np.tile(flat, 2),
        lambda: flat.reshape(-1, 1),
        lambda: np.zeros((), array.dtype),
        lambda: np.flip(array),
        lambda: _overwritten(array, slice(None), choose),
        *[lambda: _overwritten(array, choose(max(len(flat), 1)), choose)] * 4,
    ]
    return changes[choose(len(changes))]()


def _overwritten(array: np.ndarray, place: int | slice, choose: Choose) -> np.ndarray:
    if array.size:
        array.flat[place] = np.array(_NUMBERS[choose(len(_NUMBERS))]).astype(array.dtype)
    return array


def _changed_value(value: Any, choose: Choose) -> Any:
    if not (value and isinstance(value, dict | list) and choose(8)):
        return _VALUES[choose(len(_VALUES))]
    changed = value.copy()
    key = list(value if isinstance(value, dict) else range(len(value)))[choose(len(value))]
    changed[key] = _changed_value(value[key], choose)
    return changed
