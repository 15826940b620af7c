"""Choosing the documents that `jngram lm score` keeps, and passing them on whole."""

import json
import tempfile
from collections import Counter
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ...errors import option_name
from ...lm.filtering import Thresholds
from ...lm.sentence_units import Scored
from ...reading.corpus import Document
from ...reading.record_corpora import Fields
from ...tables.cells import to_json
from ..output import note, open_output, write_list
from .lm_rows import MEASURES, Results, documents

_SCORED = ("text", "id", *MEASURES)
_FEW_DOCUMENTS = 100


def thresholds_like(good: Results, keep: float, given: dict[str, float]) -> Thresholds:
    """Return the thresholds that a sample sets, but for those that are `given`, and note them."""
    sample = [(document.text, scored.score.bits_per_character) for document, _, scored in good]
    limits = replace(Thresholds.like(sample, keep), **given)
    options = " ".join(f"{option_name(name)} {value:g}" for name, value in vars(limits).items())
    advice = " A few hundred give steadier ones." * (len(sample) < _FEW_DOCUMENTS)
    note(f"Thresholds from a sample of {len(sample):,}: {options}.{advice}")
    return limits


def within(results: Results, limits: Thresholds, dropped: bool) -> Results:
    """Yield the documents that are kept, or else those that are `dropped`, and note how many."""
    faults: Counter[str | None] = Counter()
    for document, cut, scored in results:
        fault = limits.fault(document.text, scored.score.bits_per_character)
        faults[fault] += 1
        if (fault is not None) == dropped:
            yield document, cut, scored
    reasons = ", ".join(f"{count:,} {fault}" for fault, count in faults.most_common() if fault)
    kept = f"Kept {faults[None]:,} of {faults.total():,}."
    note(f"{kept} Dropped: {reasons}." if reasons else kept)


def write_kept(results: Results, format: str, output: Path | None, with_scores: bool) -> None:
    """Write each record with its own fields, in their order and types, and then its scores."""
    rest = iter(results)
    first = list(islice(rest, 1))
    kept = chain(first, rest)
    has_records = any(isinstance(document.meta, Fields) for document, _, _ in first)
    if format == "text" and has_records:  # No format was asked for, and text would lose fields.
        format = "jsonl"
    if format in ("jsonl", "json"):
        with open_output(output, format) as stream:
            for document, _, scored in kept:
                stream.write(to_json(_record(document, scored, with_scores)) + "\n")
    elif format == "text":
        with open_output(output) as stream:
            stream.writelines(document.text + "\n" for document, _, _ in kept)
    elif with_scores and not has_records and output is None:  # A pipe need not wait for the end.
        write_list(*documents(kept), format, output)
    else:
        _write_table(kept, format, output, with_scores)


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


def _write_table(kept: Results, format: str, output: Path | None, with_scores: bool) -> None:
    """The header needs the fields of all records, so they wait in a temporary file."""
    # Programs that read our TSV from a pipe find its columns and escapes as they always are.
    is_piped = with_scores and output is None and format in ("tsv", "table")
    header, exact = dict.fromkeys(_SCORED if is_piped else ()), False
    with tempfile.TemporaryFile("w+", encoding="ascii") as waiting:
        for document, _, scored in kept:
            record = _record(document, scored, with_scores)
            header.update(dict.fromkeys(record))
            exact |= isinstance(document.meta, Fields) and not is_piped
            waiting.write(json.dumps(record) + "\n")
        waiting.seek(0)
        rows = (list(map(json.loads(line).get, header)) for line in waiting)
        if exact and format in ("csv", "tsv"):  # As text, a number keeps every digit.
            rows = ([repr(x) if isinstance(x, float) else x for x in row] for row in rows)
        names = list(header) or (_SCORED if with_scores else ["text"])
        write_list(names, rows, format, output, exact=exact)
