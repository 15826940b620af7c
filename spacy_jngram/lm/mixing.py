"""Mixing models, with weights fitted on held-out text."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from ..batching import batches
from ..errors import InputError, SettingError
from .model import LanguageModel, Surprisal, prefixed
from .sentence_units import unit_lists

_MAX_ROUNDS = 1000  # EM stops here, or when no weight moves by more than `_TOLERANCE`.
_TOLERANCE = 1e-7


class Mixture(LanguageModel):
    """At each symbol, the weighted mean of the probabilities that some models give it.

    The vocabularies may differ: a model that lacks a unit gives it only the share of its unknown
    symbol that spells that unit, never the whole.

    Args:
        models: Two or more models with the same unit.
        weights: One of 0 or more for each. They are scaled to sum to 1.

    Raises:
        SettingError: The models or the weights do not fit.

    Examples:
        >>> Mixture([model, other_model], [3, 1]).weights
        [0.75, 0.25]
    """

    def __init__(self, models: Sequence[LanguageModel], weights: Sequence[float]) -> None:
        check_mixable(models)
        shares = np.array(weights, np.float64)
        if shares.shape != (len(models),) or not (shares.min() >= 0 and 0 < shares.sum() < np.inf):
            raise SettingError(
                f"The weights are {list(weights)}; give one of 0 or more for each of the "
                f"{len(models)} models, and not all 0."
            )
        self.models = list(models)
        self.weights: list[float] = (shares / shares.sum()).tolist()
        order = max(model.settings.order for model in models)
        self.settings = replace(models[0].settings, order=order)

    def surprisal(self, sentences: Sequence[Sequence[Any]]) -> Surprisal:
        """Score every unit and end symbol. A unit is unknown if no model knows it."""
        parts = [model.surprisal(sentences) for model in self.models]
        bits = self._mean([part.bits for part in parts])
        unknown = np.all([part.unknown for part in parts], axis=0)
        spelling = np.zeros(len(bits))
        unspelled = self._mean([part.bits[unknown] - part.spelling[unknown] for part in parts])
        spelling[unknown] = bits[unknown] - unspelled
        return Surprisal(bits, spelling, unknown)

    def _mean(self, bits: list[np.ndarray]) -> np.ndarray:
        """Work in logarithms, as a long unknown token is less probable than any float."""
        pairs = zip(self.weights, bits, strict=True)
        return -np.logaddexp2.reduce([np.log2(weight) - each for weight, each in pairs if weight])

    def characters(self, sentence: Sequence[Any]) -> int:
        """Return how many characters a sentence has."""
        return self.models[0].characters(sentence)

    def names(self) -> list[str]:
        """Return the units that any of the models knows."""
        return list(dict.fromkeys(chain.from_iterable(model.names() for model in self.models)))

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the models in a bundle, each under its number."""
        return {
            name: array
            for number, model in enumerate(self.models)
            for name, array in prefixed(str(number), model.to_arrays()).items()
        }


def leading_model(model: LanguageModel) -> LanguageModel:
    """Return the model that cuts text into units for a mixture: its first."""
    return leading_model(model.models[0]) if isinstance(model, Mixture) else model


def check_mixable(models: Sequence[LanguageModel]) -> None:
    """Refuse models that are not distributions over the same things."""
    if len(models) < 2:
        raise SettingError("Mixing takes two or more models.")
    for setting in ("unit", "alphabet_size"):
        values = dict.fromkeys(str(getattr(model.settings, setting)) for model in models)
        if len(values) > 1:
            raise SettingError(
                f"These models differ in {setting}: {', '.join(values)}. "
                f"Train them with the same {setting} to mix them."
            )


def mix_models(models: Sequence[LanguageModel], held_out: Iterable[Sequence[Any]]) -> Mixture:
    """Mix models with the weights that make the `held_out` sentences most probable.

    Args:
        models: Two or more models with the same unit.
        held_out: Sentences of the kind to be scored, which no model was trained on.

    Raises:
        SettingError: The models differ in unit or alphabet size.
        InputError: There are no sentences, or they are not in the models' unit.

    Examples:
        >>> mixture = mix_models([model, other_model], ["一つ目の文。", "二つ目の文。"])
    """
    check_mixable(models)
    if isinstance(held_out, str):
        raise InputError("Give the held-out text as a list or other iterable of sentences.")
    if models[0].settings.unit != "char":
        held_out = unit_lists(held_out)
    bits = [[model.surprisal(batch).bits for model in models] for batch in batches(held_out, len)]
    if not bits:
        raise InputError("There is no held-out text to fit the weights on.")
    return Mixture(models, fit_weights(np.concatenate(bits, axis=1)).tolist())


def fit_weights(bits: np.ndarray) -> np.ndarray:
    """Return the weights by EM, given a row of bits for each model and a column for each symbol."""
    probabilities = np.exp2(bits.min(axis=0) - bits)  # Scaling a column leaves the weights alone.
    weights = np.full(len(bits), 1 / len(bits))
    for _ in range(_MAX_ROUNDS):
        before = weights
        weights = before * (probabilities @ (1 / (before @ probabilities))) / bits.shape[1]
        if np.abs(weights - before).max() < _TOLERANCE:
            break
    return weights
