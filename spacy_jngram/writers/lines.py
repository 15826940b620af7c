"""Tokens as lines of plain text."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ._joining import join
from .base import ANALYSIS, PHRASES, SENTENCES, Batch, Writer
from .columns import Column, Tokens


class TextLines(Writer):
    """A line for each document, with the separator between its words."""

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the lines of each batch."""
        for _, tokens in batches:
            words = tokens.forms.take(tokens.words)
            yield _lines([words], tokens.word_bounds(), self.separator)


class PaperLines(Writer):
    """A line for each sentence, as in Fukui and Mitsuhira's Figure 8: `<no2><vt2>visits`."""

    needs = frozenset({SENTENCES, ANALYSIS, PHRASES})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the lines of each batch."""
        for _, tokens in batches:
            tags = tokens.column("tags", "tag", "pos").take(tokens.words)
            before = tags.cells(lambda names: "".join(f"<{name}>" for name in names.split()))
            yield _lines([before, tokens.forms.take(tokens.words)], tokens.sentence_bounds(), " ")


class SimpleLines(Writer):
    """A line for each sentence, as `word/TAG`. Punctuation, labels and glosses stand bare."""

    needs = frozenset({SENTENCES, ANALYSIS, PHRASES})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the lines of each batch."""
        return (self._sentences(tokens) for _, tokens in batches)

    def _sentences(self, tokens: Tokens) -> bytes:
        words, bounds = tokens.words, tokens.sentence_bounds()
        tags = tokens.column("pos", "tag").take(words)
        is_bare = tags.cells(str).each("PUNCT".__eq__, bool)
        is_bare |= tokens.column("aside").codes[words] >= 0
        # A bare word keeps the spacing of the text on both its sides. Others always stand apart.
        is_apart = tokens.spaces[words] | (np.diff(words, append=0) > 1)
        is_apart[:-1] |= ~is_bare[:-1] & ~is_bare[1:]
        is_apart[bounds[1:] - 1] = False
        after = tags.where(~is_bare).cells("/{}".format)
        return _lines([tokens.forms.take(words), after, Column.choice(is_apart, "", " ")], bounds)


def _lines(columns: list[Any], bounds: np.ndarray, separator: str = "") -> bytes:
    return b"\n".join([*join(columns, bounds, separator), b""])
