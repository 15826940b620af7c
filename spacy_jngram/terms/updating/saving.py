"""Writing an updated glossary in its own form, whole or not at all."""

import io
from collections import Counter
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path

from ...errors import InputError
from ...files.compression import compressing, compression_by_name, ending_of
from ...files.encoding.charsets import marked_encoding
from ...files.encoding.decoding import settled_encoding
from ...files.streams import Opened, Source, note, read_bytes
from ...reading.lists.entry import ListFile, WordList
from ...reading.lists.reader import load_list
from ...storage.atomic_replace import replacing_file
from ...tables.formats import library_for
from ...tables.json_arrays import holds_lines
from .changes import Changes
from .text_files import edited_json, edited_records, edited_table, edited_tbx
from .workbook import edited_workbook

_MARK = "\ufeff"


def updated(glossary: Source, changes: Changes, lang: str | None) -> tuple[bytes, WordList]:
    """Return the bytes of a glossary with the changes, and the list that they read as.

    Raises:
        InputError: The file has a form that cannot be edited, so the result reads otherwise.
    """
    given = glossary if isinstance(glossary, ListFile) else ListFile(glossary)
    name, listed = changes.glossary.path, changes.glossary
    encoding = None
    if listed.form == "a workbook":
        sheets = {each.title: (each.header_line, changes.for_table(each)) for each in listed.tables}
        data = edited_workbook(given.path, sheets)
    elif ending_of(name) == "parquet":
        data = _edited_parquet(given.path, changes)
    else:
        data, encoding = _edited_text(given, changes)
    again = replace(given, path=Opened(name, partial(io.BytesIO, data)), encoding=encoding)
    try:
        result = load_list(again, "glossary", lang=lang, quiet=True)
    except InputError:
        result = None
    if result is None or Counter(result.words) != Counter(listed.words + changes.summary().added):
        message = (
            f"new rows would not read as part of {listed.form}, so it was left alone. Make it a "
            "workbook or CSV file with a header, and with nothing below its terms."
        )
        raise InputError(message, name)
    return data, result


def save(data: bytes, path: Source) -> None:
    """Replace a file, compressed as its name says."""
    target, kind = Path(path), compression_by_name(str(path))
    with (
        replacing_file(target) as new,
        new.open("wb") as stream,
        compressing(stream, kind) if kind else nullcontext(stream) as packed,
    ):
        packed.write(data)
    if target.with_name(f"~${target.name}").exists():
        note(path, "this seems to be open in Excel. Close it without saving, and open it again.")


def _edited_text(glossary: ListFile, changes: Changes) -> tuple[bytes, str]:
    """Return the new bytes and their encoding, which is the old one if that has the letters."""
    data, listed = read_bytes(glossary.path), changes.glossary
    encoding = (
        marked_encoding(data) or settled_encoding(glossary.path, glossary.encoding) or "utf-8"
    )
    text = data.decode(encoding)
    mark, text = _MARK * text.startswith(_MARK), text.removeprefix(_MARK)
    if listed.form.startswith("TBX"):
        return (mark + edited_tbx(text, changes)).encode(encoding, "xmlcharrefreplace"), encoding
    if listed.form == "JSON":
        text = edited_json(text, changes, has_lines=holds_lines(text) or not text.strip())
    else:
        (table,) = listed.tables
        text = edited_table(text, table, changes.for_table(table))
        if data.isascii() and not text.isascii() and ending_of(listed.path) == "csv":
            mark = _MARK * (encoding == "utf-8")  # Or Excel would take it for its own code page.
    try:
        return (mark + text).encode(encoding), encoding
    except UnicodeEncodeError:
        note(listed.path, f"this is now in UTF-8, as {encoding} lacks some of the new letters.")
        return (_MARK + text).encode(), "utf-8"


def _edited_parquet(path: Source, changes: Changes) -> bytes:
    arrow = library_for("parquet")
    old = arrow.parquet.read_table(io.BytesIO(read_bytes(path)))
    records = edited_records(old.to_pylist(), changes)
    names = dict.fromkeys((*old.column_names, *(name for each in records for name in each)))
    columns = {name: [each.get(name) for each in records] for name in names}
    arrow.parquet.write_table(arrow.table(columns), packed := io.BytesIO())
    return packed.getvalue()
