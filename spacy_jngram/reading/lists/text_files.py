"""Lists in text files: which form the lines have, and what parts their cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...errors import InputError
from ...tables import delimited
from ...tables.cells import from_csv_cell, from_tsv_cell
from ...tables.headers import HEAD_ROWS
from ...tables.numerals import readings
from ...tables.records import fold, format_by_name
from .dictionaries import csv_dictionary, is_csv_dictionary
from .headers import NAMES, is_header, is_known
from .level_names import is_level
from .plain import learners_table, plain_table, without_bullets
from .table import Request, Row, Table
from .tags import is_tag

Lines = Sequence[tuple[int, str]]

_COMMENT = re.compile(r"#+[ \u3000][^\t]*\t*|##+[^\t,;]*[\t,;]*")
_SEPARATOR_HINT = re.compile("sep=[,;\t]")  # For Excel.
_RULER = re.compile(r"-+(?:  -+)+|\|? ?:?-{3,}:? ?(?:\| ?:?-{3,}:? ?)*\|\s*(?::?-{3,}:?)?")
_CELLS = re.compile(r"[\t,;][^\s,;]")
_HEADS_A_LIST = (
    *("word", "term", "text", "unit", "ngram", "headword", "words", "terms", "stopwords"),
    *("stop words", "単語", "用語", "見出し語", "词语", "术语"),
)
_MOST_TITLES = 8
_GROUPED_NUMBER = re.compile(r"\d,\d")


def text_table(lines: Lines, request: Request) -> Table:
    """Return the table of a text file.

    Raises:
        InputError: A row is malformed.
    """
    name, format = request.name, format_by_name(request.name)
    lines = [line for line in lines if not _SEPARATOR_HINT.fullmatch(line[1])]
    padding = ",; \t\u3000" if format == "csv" else None  # An empty row may have its commas.
    filled = [(number, line.strip()) for number, line in lines if line.strip(padding)]
    entries = [line for line in filled if not _COMMENT.fullmatch(line[1])]
    texts = [line for _, line in entries[:HEAD_ROWS]]
    titles = _titles(entries)
    notes = [f"took line {at} for a title, and left it out." for at, _ in entries[:titles]]
    for delimiter in ",\t;":
        if is_csv_dictionary([delimited.split_line(line, delimiter) for line in texts]):
            rows = _rows(entries[titles:], delimiter, name)
            return replace(csv_dictionary(rows, name), notes=notes)
    if table := _ruled_table(entries, name):
        return table
    head = list(delimited.split_head(lines)[0])
    if header := _header(head, request, format):
        return _table_under(header, [line for line in lines if line[0] >= head[0][0]], name)
    has_cells = format == "csv" and any("," in line or ";" in line for line in texts)
    may_have_headings = request.kind.is_for_learners and not has_cells
    if may_have_headings and (table := learners_table(without_bullets(filled), name)):
        return table
    entries = list(without_bullets(entries[titles:]))
    delimiter = _delimiter([line for _, line in entries[:200]], format, request)
    if not delimiter:
        table = plain_table(entries, request)
        return replace(table, notes=notes + table.notes)
    rows = _rows(entries, delimiter, name)
    if all(len(cells) == 1 for _, cells in rows):  # One column, as a spreadsheet saves it.
        return plain_table([(number, cells[0].strip()) for number, cells in rows], request)
    return Table(name, "a table", rows, delimiter=delimiter, notes=notes)


def _titles(lines: Lines) -> int:
    """Return how many lines of one cell stand above a blank line and a table with no header."""
    for at in range(1, min(len(lines), _MOST_TITLES)):
        if _CELLS.search(lines[at - 1][1]):
            break
        is_apart = lines[at][0] > lines[at - 1][0] + 1
        rest = [line for _, line in lines[at : at + HEAD_ROWS]]
        if is_apart and len(rest) > 1 and all(map(_CELLS.search, rest)):
            return at
    return 0


def _rows(lines: Lines, delimiter: str, name: str) -> list[Row]:
    rows = []
    for number, cells in delimited.read_rows(lines, delimiter, 0, name):
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            rows.append((number, cells))
    return rows


def _header(head: Lines, request: Request, format: str | None) -> delimited.Header | None:
    delimiters = ",;\t" if format == "csv" else "\t,;"
    split = {each: [delimited.split_line(line, each) for _, line in head] for each in delimiters}
    names = request.header_names([cells for rows in split.values() for cells in rows])
    header = delimited.find_header(head, names, delimiters)
    if header is None:
        return None
    above = split[header.delimiter][: header.position]
    if len(header.names) > 1:
        return header if is_header(header.names, above, request.headers) else None
    # One name may well be an entry of a plain list, which has no title above it.
    name, is_table = fold(header.names[0]), format in ("csv", "tsv")
    if name in map(fold, request.headers):
        return header
    if is_table:
        return header if is_known(name) and (not above or name in NAMES["word"]) else None
    return header if not above and name in _HEADS_A_LIST else None


def _table_under(header: delimited.Header, lines: Lines, name: str) -> Table:
    restore = from_tsv_cell if header.delimiter == "\t" else from_csv_cell
    rows = [
        (number, [restore(cell) if "\\" in cell or "'" in cell else cell for cell in cells])
        for number, cells in delimited.rows_under(lines, header, name)
        if any(map(str.strip, cells))
    ]
    number = lines[header.position][0]
    table = Table(name, "a table", rows, header.names, number, delimiter=header.delimiter)
    if header.position:
        table.notes.append(f"took line {number} for the header, and left out what is above it.")
    elif len(header.names) == 1 and format_by_name(name) not in ("csv", "tsv"):
        table.notes.append(
            f"took {header.names[0]!r} on the first line for a header, not an entry."
        )
    return table


def _ruled_table(lines: Lines, name: str) -> Table | None:
    """Return a table of Markdown, or one that was laid out for a terminal."""
    rulers = (at for at, (_, line) in enumerate(lines[:HEAD_ROWS]) if _RULER.fullmatch(line))
    start = next(rulers, 0)
    if not start:
        return None
    if "|" not in lines[start][1]:
        rows = [(number, re.split(" {2,}", line)) for number, line in lines[start - 1 :]]
        return Table(name, "a table", rows[2:], rows[0][1], rows[0][0])
    rows = []
    for number, line in lines[start - 1 :]:
        if "|" not in line:
            raise InputError("this line is not part of the table above. Remove it.", name, number)
        cells = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line))
        rows.append((number, [cell.strip().replace(r"\|", "|") for cell in cells]))
    return Table(name, "a Markdown table", rows[2:], rows[0][1], rows[0][0])


def _delimiter(lines: list[str], format: str | None, request: Request) -> str:
    """Return what parts the cells of a file with no header, or "" if its lines are whole.

    Outside CSV, commas and semicolons are part of an entry unless the lines agree otherwise.
    """
    with_tabs = sum("\t" in line for line in lines)
    if with_tabs > (len(lines) / 2 if format == "csv" else 0):
        return "\t"
    if format == "csv":
        commas, semicolons = (sum(each in line for line in lines) for each in ",;")
        return ";" if semicolons >= max(commas, 1) else ","
    names_a_later_column = any(column != 1 for column in request.columns.values())
    for delimiter in ";,|":
        if names_a_later_column and any(delimiter in line for line in lines):
            return delimiter
        if _parts_cells(delimiter, lines):
            return delimiter
    if len(lines) == 1 and lines[0].count("、") > 1:
        return "、"
    # A line of a learners' list may be a family of words: "go,goes,went".
    return "," if request.kind.is_for_learners and any("," in line for line in lines) else ""


def _parts_cells(delimiter: str, lines: list[str]) -> bool:
    rows = [delimited.split_line(line, delimiter) for line in lines if delimiter in line]
    if not rows or len(rows) < 0.8 * len(lines):
        return False
    words = [cells[0] for cells in rows]
    if all(re.search(r"\s\d{1,3}$", word) for word in words):  # As in "cat 1,200".
        return False
    seconds = [cells[1].strip() for cells in rows if len(cells) > 1]
    is_data = [bool(readings(cell)) or is_tag(cell) or is_level(cell) for cell in seconds]
    if 2 * sum(is_data) > len(rows) and not all(map(_GROUPED_NUMBER.search, lines)):
        return True
    # "Paris, Texas" and "2,4-D" are entries, but a list is not made of nothing else.
    width, alike = Counter(map(len, rows)).most_common(1)[0]
    is_tight = not any(
        f"{delimiter} " in line or _GROUPED_NUMBER.search(line) for line in lines[:1]
    )
    return alike >= 0.8 * len(lines) and (width > 2 or is_tight)
