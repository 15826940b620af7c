"""Training and restoring a model of symbols by the name of its smoothing."""

import numpy as np

from ...index.suffix_array import SuffixArray
from ..backoff import BackoffModel, SymbolModel
from ..counts import NgramCounts
from .adaptive import AdaptiveModel, adaptive
from .deleted_interpolation import InterpolatedModel, deleted_interpolation
from .kneser_ney import kneser_ney
from .tuned import tuned
from .witten_bell import witten_bell


def estimate(
    array: SuffixArray, order: int, smoothing: str, classes: np.ndarray | None = None
) -> SymbolModel:
    """Train on a sorted text. `classes` gives each symbol a small number, such as its script."""
    if smoothing in ("tuned", "adaptive"):
        return (tuned if smoothing == "tuned" else adaptive)(array, order, classes)
    if smoothing == "deleted-interpolation":
        return deleted_interpolation(array, order)
    table = NgramCounts.of_array(array, order)
    return kneser_ney(table) if smoothing == "kneser-ney" else witten_bell(table)


def restore(smoothing: str, arrays: dict[str, np.ndarray]) -> SymbolModel:
    """Restore what a model's `to_arrays` returned."""
    if smoothing == "adaptive":
        return AdaptiveModel.from_arrays(arrays)
    if smoothing == "deleted-interpolation":
        return InterpolatedModel.from_arrays(arrays)
    return BackoffModel.from_arrays(arrays)
