"""Tagged texts as the columns that the writers take, with no Doc made on the way."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ..writers.columns import Column, Tokens, bounds_of
from .engine import Engine
from .kernels._layout import Layout


def tagged_tokens(engine: Engine, layouts: Sequence[Layout]) -> Tokens:
    """Tag texts, and return the columns that their Docs would give."""
    runs = [layout.run for layout in layouts]
    words = Column.of(chain.from_iterable(run.tokens for run in runs))
    choices = Column.of(chain.from_iterable(engine.tag(layouts)))
    marks = b"".join([layout.marks(layout.run.marks) for layout in layouts])
    tags = _field(choices, "row")
    rows = [engine.tagset.rows[row] for row in tags.values]  # Whitespace is never written.
    features = _field(choices, "features")
    return Tokens(
        bounds_of([len(run.tokens) for run in runs]),
        _field(words, "written"),
        np.frombuffer(b"".join([run.spaces for run in runs]), bool),
        np.frombuffer(marks, np.int8) == 1,
        {
            "lemma": _field(choices, "lemma"),
            "pos": Column([row.pos for row in rows], tags.codes),
            "tag": Column([row.penn for row in rows], tags.codes),
            "morph": Column(list(map(_as_spacy_writes, features.values)), features.codes),
            "tags": _field(choices, "tags"),
        },
    )


def _field(objects: Column, name: str) -> Column:
    """Return the column of one attribute of a column's values."""
    return Column.of([getattr(each, name) for each in objects.values]).take(objects.codes)


def _as_spacy_writes(features: str) -> str:
    pairs = (pair.split("=") for pair in features.split("|") if pair != "_")
    return "|".join(
        sorted(f"{name}={','.join(sorted(values.split(',')))}" for name, values in pairs)
    )
