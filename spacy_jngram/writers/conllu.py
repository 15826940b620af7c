"""A batch of documents as CoNLL-U that UD's validator accepts.

The format has no room for whitespace tokens, so each becomes a space after the word before.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from typing import Any
from unicodedata import is_normalized

import numpy as np

from ..reading.conllu_cells import features_cell, label_cell, one_line, sentence_name, word_cell
from ._joining import join
from .base import ANALYSIS, EXTRAS, SENTENCES, Batch, Writer
from .columns import Column, Spans, Tokens, bounds_by, joined_rows, owners_of, remembered, runs_of
from .jsonl import DECIMALS, json_line, span_groups, span_members

_word_cell = remembered(word_cell)
_CELLS: dict[str, Callable[[str], str]] = {
    "lemma": _word_cell,
    "pos": label_cell,
    "tag": label_cell,
}
_WITH_COLUMNS = {*_CELLS, "morph", "dep"}
_IN_MISC = ("Inflection=", "Reading=")  # UD allows only ASCII in the values of FEATS.


class NumberedSentences(Writer):
    """Sentences that are numbered from 1 through the file."""

    needs = frozenset({SENTENCES, ANALYSIS})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the sentences of each batch."""
        first = 1
        for _, tokens in batches:
            sentences = _Sentences(tokens)
            numbers = np.arange(first, first + sentences.count, dtype=np.int64)
            yield from sentences.write(["# sent_id = ", numbers], {"headword"} & set(tokens.fields))
            first += sentences.count


class ConlluDocuments(Writer):
    """Whole documents. What has no column stands in MISC, or as JSON in comments."""

    needs = frozenset({SENTENCES, ANALYSIS, EXTRAS})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the documents of each batch, with their ids, metadata, scores and spans."""
        written: Counter[str] = Counter()
        for documents, tokens in batches:
            comments = [{"meta": each.meta} if each.meta else {} for each in documents]
            for comment, scores in zip(comments, tokens.scores, strict=False):
                comment.update(scores)
            yield from _documents(tokens, [each.id for each in documents], comments, written)


def _documents(
    tokens: Tokens, ids: Sequence[str], comments: Sequence[dict[str, Any]], written: Counter[str]
) -> list[bytes]:
    """Return whole documents.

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
    opening += ["# sent_id = ", Column(names, sentences.documents), "-", numbers]
    return sentences.write(opening, set(tokens.fields) - _WITH_COLUMNS)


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
        self._bounds = tokens.sentence_bounds()
        self._owners = owners_of(self._bounds)
        self._numbers = np.arange(1, len(self._rows) + 1, dtype=np.int64)
        self._numbers -= self._bounds[self._owners]
        self.count = len(self._bounds) - 1
        self.documents = tokens.documents[self._rows[self._bounds[:-1]]]

    def write(self, opening: list[Any], in_misc: set[str]) -> list[bytes]:
        """Return the sentences, each after columns that end with its id, with these fields too."""
        tokens, rows, spaced = self._tokens, self._rows, self._spaced()
        forms = tokens.forms.take(rows).cells(_word_cell)
        columns: list[Any] = [self._numbers, "\t", forms]
        for name, write in _CELLS.items():
            field = tokens.fields.get(name)
            columns += ["\t", "_" if field is None else field.take(rows).cells(write, "_")]
        features, attributes = self._features()
        for name in sorted(in_misc):
            as_attribute = partial(_attribute, label_cell(name).capitalize())
            attributes.append(tokens.fields[name].take(rows).map(as_attribute))
        columns += ["\t", features, *self._syntax(), "\t_\t", *_misc(spaced, attributes), "\n"]
        lines = join(_with_constants_joined(columns), self._bounds)
        spaced[self._bounds[1:] - 1] = False
        texts = join([forms, Column.choice(spaced, "", " ")], self._bounds)
        parts = [*opening, "\n# text = ", Column.of_each(texts), "\n", Column.of_each(lines), "\n"]
        return joined_rows(parts, self.count)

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

    def _features(self) -> tuple[Column | str, list[Column]]:
        """Return FEATS, and any column of the features that go to MISC."""
        if "morph" not in self._tokens.fields:
            return "_", []
        parts = self._tokens.fields["morph"].take(self._rows).map(_parted)
        return parts.cells(itemgetter(0), "_"), [parts.map(itemgetter(1))]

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


def _misc(spaced: np.ndarray, attributes: list[Column]) -> list[Column]:
    columns, is_filled = [Column.choice(spaced, "SpaceAfter=No", "")], ~spaced
    for attribute in attributes:
        is_given = attribute.codes >= 0
        columns += [Column.choice(is_filled & is_given, "", "|"), attribute.cells(str)]
        is_filled = is_filled | is_given
    return [*columns, Column.choice(is_filled, "_", "")]


@remembered
def _attribute(name: str, value: str | float) -> str | None:
    """Return a field as MISC has it, where a bar would start the next."""
    if not isinstance(value, str):
        return f"{name}={round(value, DECIMALS)}"
    text = ",".join(value.split()) if name == "Tags" else word_cell(value).replace("|", r"\p")
    return f"{name}={text}" if value else None


@remembered
def _parted(morph: str) -> tuple[str, str | None]:
    """Return the cell of FEATS, and the features that go to MISC."""
    features = morph.split("|")
    moved = [each for each in features if each.startswith(_IN_MISC)]
    if not moved:
        return features_cell(morph), None
    kept = [each for each in features if each not in moved]
    return features_cell("|".join(kept)) if kept else "_", label_cell("|".join(moved))


def _with_constants_joined(columns: list[Any]) -> list[Any]:
    """Most cells are `_` without a tagger, and one long copy is quicker than many short."""
    joined: list[Any] = []
    for column in columns:
        if joined and isinstance(column, str) and isinstance(joined[-1], str):
            joined[-1] += column
        else:
            joined.append(column)
    return joined
