"""Passing on, whole, the documents that `jngram lm score` keeps."""

import json
import tempfile
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ...lm.sentence_units import Scored
from ...text.corpus import Document
from ...text.tabular.cells import to_json
from ...text.tabular.corpora import Fields
from ..output import open_output, write_list
from .lm_rows import MEASURES, Results, documents

_SCORED = ("text", "id", *MEASURES)


def write_kept(results: Results, format: str, output: Path | None, with_scores: bool) -> None:
    """Write each record with its own fields, in their order and types, and then its scores."""
    rest = iter(results)
    first = list(islice(rest, 1))
    kept = chain(first, rest)
    has_records = any(isinstance(document.meta, Fields) for document, _, _ in first)
    records = (_record(document, scored, with_scores) for document, _, scored in kept)
    if format == "text" and has_records:  # No format was asked for, and text would lose fields.
        format = "jsonl"
    if format in ("jsonl", "json"):
        with open_output(output, format) as stream:
            stream.writelines(to_json(record) + "\n" for record in records)
    elif format == "text":
        with open_output(output) as stream:
            stream.writelines(document.text + "\n" for document, _, _ in kept)
    elif with_scores and not has_records:
        write_list(*documents(kept), format, output)
    else:
        # Programs that read our TSV from a pipe find their columns in the usual places.
        is_piped = with_scores and output is None and format in ("tsv", "table")
        leading = _SCORED if is_piped else ()
        _write_table(records, leading, format, output, exact=has_records and not is_piped)


def _record(document: Document, scored: Scored, with_scores: bool) -> dict[str, Any]:
    """A score never replaces a field of the record: it then gets the prefix `jngram_`."""
    meta = document.meta
    record = dict(meta.whole) if isinstance(meta, Fields) else {"text": document.text}
    if with_scores:
        record.setdefault("text", document.text)
        record.setdefault("id", document.id)
        for name in MEASURES:
            record[f"jngram_{name}" if name in record else name] = getattr(scored.score, name)
    return record


def _write_table(
    records: Iterable[dict[str, Any]],
    leading: Iterable[str],
    format: str,
    output: Path | None,
    exact: bool,
) -> None:
    """The header needs the fields of all records, so they wait in a temporary file."""
    header = dict.fromkeys(leading)
    as_text = exact and format in ("csv", "tsv")  # So that a number keeps every digit.
    with tempfile.TemporaryFile("w+", encoding="ascii") as waiting:
        for record in records:
            header.update(dict.fromkeys(record))
            waiting.write(json.dumps(record) + "\n")
        waiting.seek(0)

        def rows() -> Iterator[list[Any]]:
            for line in waiting:
                row = map(json.loads(line).get, header)
                yield [repr(each) if as_text and isinstance(each, float) else each for each in row]

        write_list(list(header) or ["text"], rows(), format, output, exact=exact)
