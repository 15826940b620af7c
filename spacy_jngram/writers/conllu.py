"""A batch of documents as CoNLL-U that UD's validator accepts.

The format has no room for whitespace tokens, so each becomes a space after the word before.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any
from unicodedata import is_normalized

import numpy as np

from ..reading.conllu_cells import features_cell, label_cell, one_line, sentence_name, word_cell
from ._joining import join
from .columns import Column, Spans, Tokens, bounds_by, owners_of, runs_of
from .jsonl import DECIMALS, json_line, span_groups, span_members

_CELLS = {"lemma": word_cell, "pos": label_cell, "tag": label_cell, "morph": features_cell}


def numbered_sentences(batches: Iterable[Tokens]) -> Iterator[str]:
    """Yield the sentences of each batch, numbered from 1 through all of them.

    Example:
        stream.writelines(numbered_sentences([Tokens.of_words(documents)]))
    """
    first = 1
    for sentences in map(_Sentences, batches):
        numbers = np.arange(first, first + sentences.count, dtype=np.int64)
        yield sentences.write(["# sent_id = ", numbers]).decode()
        first += sentences.count


def conllu_documents(
    tokens: Tokens, ids: Sequence[str], comments: Sequence[dict[str, Any]], written: Counter[str]
) -> bytes:
    """Return whole documents. What has no column stands in MISC, or as JSON in comments.

    Args:
        tokens: The documents.
        ids: The id of each, which also starts the ids of its sentences.
        comments: Further comments of each, by their keys.
        written: How many sentences of this file each name has so far. It is updated, so that
            documents with the same id give different ids to their sentences.
    """
    sentences = _Sentences(tokens)
    bounds = bounds_by(sentences.documents, len(ids))
    ids = list(map(one_line, ids))
    names, earlier = list(map(sentence_name, ids)), []
    for name, count in zip(names, np.diff(bounds).tolist(), strict=True):
        earlier.append(written.get(name, 0))
        written[name] = earlier[-1] + count
    places = np.arange(sentences.count, dtype=np.int64) - bounds[sentences.documents]
    numbers = places + np.array(earlier, np.int64)[sentences.documents] + 1
    heads = [
        f"# newdoc id = {id}\n{_comments(each)}" for id, each in zip(ids, comments, strict=True)
    ]
    opening: list[Any] = [Column(heads, sentences.documents).where(places == 0).cells(str)]
    if tokens.spans is not None:
        opening.append(sentences.span_comments(tokens.spans))
    return sentences.write(
        [*opening, "# sent_id = ", Column(names, sentences.documents), "-", numbers]
    )


def _comments(values: dict[str, Any]) -> str:
    if not values:
        return ""
    return "".join(_comment(key, json_line(value)) for key, value in values.items())


def _comment(key: str, text: str) -> str:
    """The file must be composed, and escapes keep what composing would change in the JSON."""
    return f"# {key} = {text if is_normalized('NFC', text) else json.dumps(json.loads(text))}\n"


class _Sentences:
    """The sentences of a batch that have a word."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens, self._rows = tokens, tokens.words
        self._bounds = runs_of(np.cumsum(tokens.opens)[self._rows])
        self._owners = owners_of(self._bounds)
        self._numbers = np.arange(1, len(self._rows) + 1, dtype=np.int64)
        self._numbers -= self._bounds[self._owners]
        self.count = len(self._bounds) - 1
        self.documents = tokens.documents[self._rows[self._bounds[:-1]]]

    def write(self, opening: list[Any]) -> bytes:
        """Return the sentences, each after columns that end with its id."""
        tokens, rows, spaced = self._tokens, self._rows, self._spaced()
        forms = tokens.forms.take(rows).cells(word_cell)
        columns: list[Any] = [self._numbers, "\t", forms]
        for name, write in _CELLS.items():
            field = tokens.fields.get(name)
            columns += ["\t", "_" if field is None else field.take(rows).cells(write, "_")]
        columns += [*self._syntax(), "\t_\t", *self._misc(spaced), "\n"]
        lines = join(_with_constants_joined(columns), self._bounds)
        spaced[self._bounds[1:] - 1] = False
        texts = join([forms, Column.choice(spaced, "", " ")], self._bounds)
        parts = [*opening, "\n# text = ", Column.of_each(texts), "\n", Column.of_each(lines), "\n"]
        return join(parts, np.array([0, self.count], np.int64))[0]

    def span_comments(self, spans: Spans) -> Column:
        """File each span under the sentence it starts in, by its first word and count of words."""
        tokens = self._tokens
        starts, ends = tokens.span_offsets(spans)
        word_ends = (tokens.offsets[1:] - tokens.spaces)[self._rows]
        first = np.searchsorted(word_ends, starts, "right")
        counts = np.searchsorted(tokens.offsets[self._rows], ends).astype(np.int64) - first
        kept = np.flatnonzero(counts > 0)
        kept = kept[np.argsort(self._owners[first[kept]], kind="stable")]
        sentences, groups = self._owners[first[kept]], spans.groups()[kept]
        columns = ['{"first": ', self._numbers[first[kept]], ', "words": ', counts[kept]]
        for column in span_members(tokens, spans):
            columns.append(column.take(kept) if isinstance(column, Column) else column)
        runs = runs_of(sentences * len(spans.documents) + groups)
        keys, lists = spans.keys.take(groups[runs[:-1]]), join(columns, runs, ", ")
        found = span_groups(keys, lists, bounds_by(sentences[runs[:-1]], self.count))
        return Column.of_each(
            [each and _comment("spans", f"{{{each.decode()}}}") for each in found]
        )

    def _spaced(self) -> np.ndarray:
        """Whether whitespace, or the end of its document, follows each word."""
        tokens, forms = self._tokens, self._tokens.forms
        spaced = tokens.spaces | forms.each(lambda form: form[-1:].isspace(), bool)
        spaced[:-1] |= forms.each(lambda form: form[:1].isspace(), bool)[1:]
        spaced[tokens.bounds[tokens.bounds > 0] - 1] = True
        return spaced[self._rows]

    def _misc(self, spaced: np.ndarray) -> list[Column]:
        columns, is_filled = [Column.choice(spaced, "SpaceAfter=No", "")], ~spaced
        for name in sorted(set(self._tokens.fields) - {*_CELLS, "dep"}):
            field = self._tokens.fields[name].take(self._rows)
            bars = Column.choice(is_filled & (field.codes >= 0), "", "|")
            columns += [bars, field.cells(partial(_attribute, label_cell(name).capitalize()))]
            is_filled = is_filled | (field.codes >= 0)
        return [*columns, Column.choice(is_filled, "_", "")]

    def _syntax(self) -> list[Any]:
        """Return HEAD and DEPREL, of one tree a sentence."""
        tokens, rows = self._tokens, self._rows
        if tokens.heads is None:
            return ["\t_\t_"]
        heads, deps = self._heads(tokens.heads), tokens.fields["dep"].take(rows)
        is_root = heads == np.arange(len(rows))
        numbers = Column.of_numbers(np.where(is_root, 0, self._numbers[heads]))
        labels = deps.cells(
            lambda dep: "dep" if dep.lower() in ("", "root") else label_cell(dep), "_"
        )
        codes = np.where(is_root & (deps.codes >= 0), len(labels.values), labels.codes)
        written = numbers.where(deps.codes >= 0).cells(str, "_")
        return ["\t", written, "\t", Column([*labels.values, "root"], codes)]

    def _heads(self, token_heads: np.ndarray) -> np.ndarray:
        """Return each word's head among the words, and its own place for a sentence's root.

        A head that is whitespace gives way to its own head. Words that are then left with none in
        their sentence hang on its root: the parser's, or else the first of them.
        """
        own = np.arange(len(self._rows), dtype=np.int64)
        places = np.full(len(token_heads), -1, np.int64)
        places[self._rows] = own
        above = np.where(places >= 0, np.arange(len(places)), token_heads)
        for _ in range(len(places).bit_length()):  # Each round doubles the steps taken.
            above = above[above]
        heads = places[above[token_heads[self._rows]]]
        loose = np.flatnonzero((heads < 0) | (heads == own) | (self._owners[heads] != self._owners))
        loose = loose[np.argsort(heads[loose] != loose, kind="stable")]
        _, firsts, inverse = np.unique(self._owners[loose], return_index=True, return_inverse=True)
        heads[loose] = loose[firsts][inverse]
        return heads


def _attribute(name: str, value: str | float) -> str:
    """Return surviving tags or bits as MISC has them."""
    return f"{name}={','.join(value.split()) if isinstance(value, str) else round(value, DECIMALS)}"


def _with_constants_joined(columns: list[Any]) -> list[Any]:
    """Most cells are `_` without a tagger, and one long copy is quicker than many short."""
    joined: list[Any] = []
    for column in columns:
        if joined and isinstance(column, str) and isinstance(joined[-1], str):
            joined[-1] += column
        else:
            joined.append(column)
    return joined
