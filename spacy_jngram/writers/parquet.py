"""Parquet with a row for each row of the input: its own columns, and then lists of its tokens.

A file has one type for each column, but later rows of JSON may bring new columns or wider types.
So batches wait in a temporary file until all are known, and the shards of a job are revised at its
end to share one schema.
"""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import numpy as np

from ..files.streams import note
from ..reading.corpus import Document
from ..reading.record_corpora import Fields
from ..tables.cells import to_json
from ..tables.formats import library_for
from .base import ANALYSIS, EXTRAS, SENTENCES, Batch, Writer
from .columns import Column, Spans, Tokens, bounds_by

pa = library_for("parquet")

_HELD_BYTES = 1 << 25  # Of waiting batches. More go to the disk.
_OURS = b"spacy_jngram"  # In the metadata of a column that we added, the name that it should have.
_PREFIX = "jngram_"  # Ours give way to an input column of the same name.
_MISFITS = (pa.ArrowException, OverflowError, UnicodeError)


class ParquetRows(Writer):
    """The input's rows, with `tokens` and a list such as `token_lemma` for each other field."""

    needs = frozenset({SENTENCES, ANALYSIS, EXTRAS})
    whole_rows = True

    def write(self, batches: Iterable[Batch], stream: IO[bytes]) -> None:
        """Write a row group for each batch."""
        with SpooledTemporaryFile(_HELD_BYTES) as held:
            sizes, schemas = [], []
            for table in map(_table, batches):
                sizes.append(held.write(_packed(table)))
                schemas.append(table.schema)
            held.seek(0)
            tables = (pa.ipc.open_stream(held.read(size)).read_all() for size in sizes)
            _write(tables, _common_schema(schemas), stream)

    def revise(self, shards: Sequence[Path]) -> Iterator[tuple[int, bytes]]:
        """Yield each shard that lacks a column of another, or has a narrower type."""
        schemas = list(map(pa.parquet.read_schema, shards))
        common = _common_schema(schemas)
        for number, schema in enumerate(schemas):
            if not schema.equals(common):
                with pa.parquet.ParquetFile(shards[number]) as file:
                    _write([file.read()], common, revised := io.BytesIO())
                yield number, revised.getvalue()


def _table(batch: Batch) -> Any:
    rows = list(map(_row, batch.documents))
    names = dict.fromkeys(name for row in rows for name in row)
    theirs = {name: _array([row.get(name) for row in rows]) for name in names}
    ours = _token_lists(batch.tokens)
    if any(changed := list(map(_changed_text, batch.documents, rows))):
        ours["tokenized_text"] = _array(changed)
    if batch.tokens.spans is not None:
        ours["spans"] = _span_lists(batch.tokens, batch.tokens.spans)
    scores = batch.tokens.scores
    for name in dict.fromkeys(name for each in scores for name in each):
        ours[name] = _array([each.get(name) for each in scores])
    fields = [pa.field(name, column.type) for name, column in theirs.items()]
    fields += [pa.field(name, each.type, metadata={_OURS: name}) for name, each in ours.items()]
    return pa.table([*theirs.values(), *ours.values()], schema=pa.schema(fields))


def _row(document: Document) -> dict[str, Any]:
    if isinstance(document.meta, Fields):
        return document.meta.whole
    name = document.id.encode(errors="backslashreplace").decode()
    return {"id": name, **document.meta, "text": document.text}


def _changed_text(document: Document, row: dict[str, Any]) -> str | None:
    """Return the text that offsets count in, if markup or normalizing made it differ."""
    texts = (cell for cell in row.values() if isinstance(cell, str))
    return None if document.text in texts or not document.text else document.text


def _array(values: list[Any]) -> Any:
    """Return a column in the values' own type, or as text if they have none that Parquet holds."""
    if any(isinstance(value, pa.Scalar) for value in values):
        kinds = {getattr(value, "type", None) for value in values if value is not None}
        if len(kinds) == 1:
            return _of_scalars(values, kinds.pop())
        values = [value.as_py() if isinstance(value, pa.Scalar) else value for value in values]
    try:
        array = pa.array(values)
    except _MISFITS:
        return _as_text(values)
    return _as_text(values) if "struct<>" in str(array.type) else array


def _of_scalars(scalars: list[Any], kind: Any) -> Any:
    """Arrow gathers flat scalars exactly, but fails on some nested ones."""
    if pa.types.is_nested(kind):
        scalars = [None if each is None else each.as_py() for each in scalars]
    return pa.array(scalars, kind)


def _as_text(values: Iterable[Any]) -> Any:
    texts = [each if isinstance(each, str | None) else to_json(each) for each in values]
    return pa.array(texts, pa.string())


def _token_lists(tokens: Tokens) -> dict[str, Any]:
    words = tokens.words
    columns = {
        "tokens": _cells(tokens.forms.take(words)),
        "token_start": pa.array(tokens.starts()[words]),
        "token_sentence": pa.array(tokens.sentences()[words]),
    }
    for name, column in tokens.fields.items():
        kind = pa.float64() if name.startswith("bits") else None
        columns[f"token_{name}"] = _cells(column.take(words), kind)
    if tokens.heads is not None:
        columns["token_head"] = pa.array(tokens.starts()[tokens.heads[words]])
    return {name: _lists(tokens.word_bounds(), cells) for name, cells in columns.items()}


def _span_lists(tokens: Tokens, spans: Spans) -> Any:
    groups = spans.groups()
    members = {
        "key": _cells(spans.keys.take(groups)),
        "start": pa.array(spans.starts),
        "end": pa.array(spans.ends),
        "text": pa.array(tokens.slices(*tokens.span_offsets(spans)), pa.string()),
        "label": _cells(spans.labels),
        "id": _cells(spans.ids),
        "score": _cells(spans.scores, pa.float64()),
    }
    structs = pa.StructArray.from_arrays(list(members.values()), list(members))
    return _lists(bounds_by(spans.documents[groups], len(tokens.bounds) - 1), structs)


def _cells(column: Column, kind: Any = None) -> Any:
    rows = pa.array(column.codes, mask=column.codes < 0)
    return pa.array(column.values, kind or pa.string()).take(rows)


def _lists(bounds: np.ndarray, cells: Any) -> Any:
    return pa.ListArray.from_arrays(pa.array(bounds, pa.int32()), cells)


def _packed(table: Any) -> Any:
    sink, options = pa.BufferOutputStream(), pa.ipc.IpcWriteOptions(compression="lz4")
    with pa.ipc.new_stream(sink, table.schema, options=options) as writer:
        writer.write_table(table)
    return sink.getvalue()


def _identity(field: Any) -> tuple[bool, str]:
    """Return whether we added a column, and its name before any prefix."""
    own_name = (field.metadata or {}).get(_OURS)
    return (False, field.name) if own_name is None else (True, own_name.decode())


def _common_schema(schemas: Iterable[Any]) -> Any:
    """Return every column of the input and then all of ours, each in a type that holds it all."""
    types: dict[tuple[bool, str], dict[Any, None]] = defaultdict(dict)
    types[True, "tokens"][pa.list_(pa.string())] = None  # Even if there is no row.
    for schema in schemas:
        for field in schema:
            types[_identity(field)][field.type] = None
    fields = {
        name: pa.field(name, _widest(found)) for (ours, name), found in types.items() if not ours
    }
    for (ours, name), found in types.items():
        if ours:
            free = name
            while free in fields:
                free = _PREFIX + free
            if free != name:
                note("Parquet", f"the input has a column {name!r}, so the new one is {free!r}.")
            fields[free] = pa.field(free, _widest(found), metadata={_OURS: name})
    return pa.schema(fields.values())


def _widest(types: Iterable[Any]) -> Any:
    schemas = [pa.schema([("column", each)]) for each in types]
    try:
        return pa.unify_schemas(schemas, promote_options="permissive").types[0]
    except pa.ArrowException:
        return pa.string()


def _write(tables: Iterable[Any], schema: Any, stream: IO[bytes]) -> None:
    with pa.parquet.ParquetWriter(stream, schema) as writer:
        for table in tables:
            found = dict(zip(map(_identity, table.schema), table.columns, strict=True))
            absent = pa.nulls(len(table))
            columns = [_widened(found.get(_identity(each), absent), each.type) for each in schema]
            writer.write_table(pa.table(columns, schema=schema))


def _widened(column: Any, kind: Any) -> Any:
    if column.type == kind:
        return column
    if kind == pa.string():
        return _as_text(column.to_pylist())
    try:
        return column.cast(kind, safe=False)
    except pa.ArrowException:  # An older Arrow casts no struct to one with more members.
        return pa.array(column.to_pylist(), kind)
