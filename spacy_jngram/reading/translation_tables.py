"""Translations in tables: which two columns are the sides, by their headers or else their cells."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from ..errors import InputError
from ..files import summary
from ..files.encoding.decoding import read_lines, read_pieces
from ..files.streams import note
from ..tables import delimited
from ..tables.cells import plain_cell
from ..tables.excel import open_sheets
from ..tables.headers import HEAD_ROWS
from ..tables.json_arrays import json_file_records
from ..tables.parquet import parquet_records
from ..tables.records import fold, format_by_name, json_records
from ..text.language import guess_language
from .documents.document import Document
from .documents.sides import TranslationUnit, named_sides, source_documents
from .lists.headers import LABELS, language_of
from .normalizing import normalized
from .read_options import ReadOptions
from .record_corpora import TEXT_FIELDS

Row = tuple[int, list[str]]

TABLES = ("csv", "tsv", "xlsx", "jsonl", "json", "parquet")
_HEADERS = {
    "source": ("source", "src", "source text", "original", "msgid", "原文", "源文"),
    "target": ("target", "tgt", "trg", "target text", "translation", "msgstr", "訳文", "译文"),
}


def is_in_two_languages(path: str, options: ReadOptions) -> bool:
    """Tell whether a table is plainly one of translations, and no corpus with a column of text."""
    if names_two_columns(path, options):
        return True
    for _, rows in _tables(path, options.encoding):
        head = list(islice(rows, HEAD_ROWS))
        if _headed_sides(head)[1]:
            return True
        is_corpus = options.field or any(
            fold(cell) in TEXT_FIELDS for _, row in head for cell in row
        )
        samples = ([row[at] for _, row in head if at < len(row)] for at in _columns_of_text(head))
        if not is_corpus and len(set(map(guess_language, samples))) > 1:
            return True
    return False


def names_two_columns(path: str, options: ReadOptions) -> bool:
    """Tell whether a file is a table, and `options.field` is two names and not one with a comma."""
    if format_by_name(path) not in TABLES or not all(named_sides(options.field)):
        return False
    heads = (islice(rows, HEAD_ROWS) for _, rows in _tables(path, options.encoding))
    return fold(options.field or "") not in {
        fold(cell) for head in heads for _, row in head for cell in row
    }


def table_documents(path: str, options: ReadOptions) -> Iterator[Document]:
    """Yield the cells of the first side as documents that know the other side."""
    return normalized(source_documents(table_units(path, options)), options.normalization)


def table_units(path: str, options: ReadOptions) -> Iterator[TranslationUnit]:
    """Yield a unit for each row that has a source. A table with one column of text has none."""
    for place, rows in _tables(path, options.encoding):
        head = list(islice(rows, HEAD_ROWS))
        start, columns = _find_sides(head, options.field, place)
        if not columns:
            continue
        summary.file_read(path, "a table of translations")
        names = head[start - 1][1] if start else []
        codes = [language_of(names[at]) or "" if at < len(names) else "" for at in columns]
        for line, cells in (*head[start:], *rows):
            source, target = (cells[at].strip() if at < len(cells) else "" for at in columns)
            if source:
                yield TranslationUnit(source, target, path, line, line, (codes[0], codes[1]))


def _tables(path: str, encoding: str | None) -> Iterator[tuple[str, Iterator[Row]]]:
    """Yield the rows of a file, or of each of its sheets, after its name for messages."""
    format = format_by_name(path)
    if format == "xlsx":
        with open_sheets(path, path) as sheets:
            for sheet in sheets:
                rows = ((at, list(map(plain_cell, cells))) for at, cells in sheet.rows if cells)
                yield f"{path}, sheet {sheet.title!r}" if len(sheets) > 1 else path, rows
    elif format in ("csv", "tsv"):
        head, lines = delimited.split_head(read_lines(path, encoding))

        def rows_parted_by(delimiter: str) -> int:
            return sum(len(delimited.split_line(line, delimiter)) > 1 for _, line in head)

        delimiter = max("\t,;" if format == "tsv" else "\t;,", key=rows_parted_by)
        yield path, delimited.read_rows(lines, delimiter, 2 * (delimiter == "\t"), path)
    elif format == "parquet":
        yield path, _record_rows(parquet_records(path, path))
    elif format == "jsonl":
        yield path, _record_rows(json_records(read_lines(path, encoding), path))
    else:
        yield path, _record_rows(json_file_records(read_pieces(path, encoding), path, ()))


def _record_rows(records: Iterable[tuple[int, str, dict[str, Any]]]) -> Iterator[Row]:
    """A header and then rows. Data sets put both languages inside one field, "translation"."""
    names: list[str] = []
    for line, _, record in records:
        inner = record.get("translation")
        record = inner if isinstance(inner, dict) else record
        if not names:
            yield 0, (names := list(record))
        yield line, [plain_cell(record.get(name)) for name in names]


def _find_sides(head: list[Row], field: str | None, place: str) -> tuple[int, list[int]]:
    """Return the first row below any header, and the columns of both sides, or none."""
    start, columns = _headed_sides(head)
    if not columns:
        start, columns = int(bool(head) and head[0][0] == 0), _columns_of_text(head)
    wanted = [side for side in named_sides(field) if side]
    for position, (_, cells) in enumerate(head if wanted else ()):
        found = [_column(side, cells, columns if position + 1 >= start else []) for side in wanted]
        if None not in found and position + 1 >= start:
            is_header = any(fold(side) in map(fold, cells) for side in wanted)
            start, wanted = max(start, position + is_header), []
            columns = [*dict.fromkeys(at for at in (*found, *columns) if at is not None)][:2]
            break
    if wanted:
        has = ", ".join(f"{cell!r:.30}" for cell in head[max(start - 1, 0)][1]) if head else "none"
        message = f"no column is called {field!r}. Give `field=...` two, as A,B, of: {has}."
        raise InputError(message, place)
    if len(columns) > 2:
        columns = columns[:2]
        numbers = ",".join(str(at + 1) for at in columns)
        note(place, f'took columns {numbers}. For others, give two, as in `field="{numbers}"`.')
    return start, columns if len(columns) == 2 else []


def _headed_sides(head: list[Row]) -> tuple[int, list[int]]:
    """Find a row that names a source and a target, or else languages."""
    for position, (_, cells) in enumerate(head):
        names = [fold(cell).replace("_", " ") for cell in cells]
        sides = [
            [at for at, name in enumerate(names) if name in each] for each in _HEADERS.values()
        ]
        if all(sides):
            return position + 1, [columns[0] for columns in sides]
        languages = {language_of(cell): at for at, cell in reversed(list(enumerate(cells)))}
        if len(columns := sorted(at for code, at in languages.items() if code)) > 1:
            return position + 1, columns
    return 0, []


def _columns_of_text(head: list[Row]) -> list[int]:
    """The columns whose cells are mostly words, with the two that hold the most text first."""
    sizes = {}
    for at in range(max((len(cells) for _, cells in head), default=0)):
        column = [cells[at] for _, cells in head if at < len(cells) and cells[at].strip()]
        wordy = [cell for cell in column if 2 * sum(map(str.isalpha, cell)) > len(cell)]
        if 2 * len(wordy) > len(column) and fold(column[0]) not in LABELS:
            sizes[at] = len("".join(wordy).encode())
    largest = sorted(sizes, key=sizes.__getitem__, reverse=True)
    return [*sorted(largest[:2]), *largest[2:]]


def _column(side: str, header: Sequence[str], usual: list[int]) -> int | None:
    """Find a column by its header, language or number, or as the usual "source" or "target"."""
    for at, name in enumerate(header):
        if fold(name) == fold(side) or (language_of(side) or "-") == language_of(name):
            return at
    if side in _HEADERS and len(usual) > 1:
        return usual[side == "target"]
    return int(side) - 1 if side.isdecimal() and int(side) > 0 else None
