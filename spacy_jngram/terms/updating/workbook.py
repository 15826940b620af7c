"""Editing the cells of an Excel workbook, and nothing else in it.

A library that loads and saves a workbook drops what it does not know, such as shapes and the values
of formulas. So the XML of the sheets is edited, and every other part is copied. See ECMA-376.
"""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any
from xml.dom import minidom
from xml.dom.minidom import Document, Element

from ...files.streams import Source
from ...reading.documents.office import Part, attribute
from ...reading.documents.zipped import open_zip
from ...tables.excel import escaped
from ...tables.formats import library_for
from .changes import TableEdits

_CELL_NAME = re.compile(r"\$?([A-Z]+)\$?(\d+)")
_WITH_RANGES = {"conditionalFormatting": "sqref", "dataValidation": "sqref"}


def edited_workbook(path: Source, edits: Mapping[str, tuple[int | None, TableEdits]]) -> bytes:
    """Return a workbook with some edits, given with the header's row for each sheet's title."""
    parts: dict[str, Document] = {}
    with open_zip(path, "workbook") as package:

        def parsed(part: Part) -> Document:
            parts[part.path] = minidom.parseString(b"".join(package.blocks(part.path)))
            return parts[part.path]

        (book,) = Part(package, "").related("officeDocument")
        for listed in book.elements("sheet"):
            part = book.follow(attribute(listed, "id"))
            if part and listed.get("name") in edits:
                sheet = _Sheet(parsed(part), list(map(parsed, part.related("table"))))
                sheet.edit(*edits[listed.attrib["name"]])
        for calculation in _all(parsed(book), "calcPr"):  # Formulas may depend on the counts.
            calculation.setAttribute("fullCalcOnLoad", "1")

        with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as copy:
            for name, member in package.names.items():
                data = (
                    parts[name].toxml("UTF-8") if name in parts else b"".join(package.blocks(name))
                )
                copy.writestr(zipfile.ZipInfo(name, member.date_time), data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


class _Sheet:
    """The XML of a sheet, and that of the tables on it. Rows count from 1, and columns from 0."""

    def __init__(self, document: Document, tables: list[Document]) -> None:
        self._document, self._tables = document, tables
        (self._data,) = _all(document, "sheetData")
        self._names = library_for("xlsx").utils
        self._rows: dict[int, Element] = {}
        self._cells: dict[int, dict[int, Element]] = {}
        number = 0
        for row in _children(self._data, "row"):  # A row or a cell need not state its place.
            number, column = int(row.getAttribute("r") or number + 1), -1
            row.setAttribute("r", str(number))
            self._rows[number], self._cells[number] = row, {}
            for cell in _children(row, "c"):
                named = cell.getAttribute("r")
                column = self._place(named)[1] if named else column + 1
                cell.setAttribute("r", self._name(number, column))
                self._cells[number][column] = cell
        self._last_old_row = number

    def edit(self, header: int | None, edits: TableEdits) -> None:
        """Set cells, and add rows below the last. New cells are formatted like their neighbours."""
        filled = (row for row, cells in self._cells.items() if any(map(_is_filled, cells.values())))
        last = max(filled, default=0)
        styles = self._usual_styles([row for row, _ in edits.cells])
        for column, name in edits.header.items():
            beside = self._cells[header or 0].get(min(edits.header) - 1)
            self._set(header or 0, column, name, beside.getAttribute("s") if beside else "")
        for row, cells in edits.cells:
            for column, value in cells.items():
                self._set(row, column, value, styles.get(column, ""))
        for row, cells in enumerate(edits.rows, last + 1):
            for column in sorted({*cells, *styles}):
                self._set(row, column, cells.get(column), styles.get(column, ""))
        self._extend_ranges(last, len(edits.rows), edits.header)

    def _usual_styles(self, rows: list[int]) -> dict[int, str]:
        """The commonest style of each column, which a few highlighted rows do not change."""
        counts = Counter(
            (column, cell.getAttribute("s"))
            for row in rows
            for column, cell in self._cells[row].items()
        )
        return {
            column: style
            for (column, style), times in counts.items()
            if style and 2 * times > len(rows)
        }

    def _set(self, row: int, column: int, value: Any, style: str) -> None:
        cell = self._cells.get(row, {}).get(column) or self._new_cell(row, column, style)
        if any(_children(cell, "f")):
            return
        while cell.firstChild:
            cell.removeChild(cell.firstChild)
        cell.setAttribute("t", "inlineStr" if value and isinstance(value, str) else "n")
        if value in (None, ""):
            return
        if isinstance(value, str):
            holder = _append(_append(cell, "is"), "t", {"xml:space": "preserve"})
        else:
            holder = _append(cell, "v")
        holder.appendChild(self._document.createTextNode(escaped(str(value))))

    def _new_cell(self, row: int, column: int, style: str) -> Element:
        if row not in self._rows:
            self._rows[row], self._cells[row] = _append(self._data, "row", {"r": str(row)}), {}
            if row < self._last_old_row:
                _move_into_order(self._rows, row)
        if self._rows[row].hasAttribute("spans"):  # A hint of which columns are filled.
            self._rows[row].removeAttribute("spans")
        attributes = {"r": self._name(row, column)} | ({"s": style} if style else {})
        cell = self._cells[row][column] = _append(self._rows[row], "c", attributes)
        _move_into_order(self._cells[row], column)
        return cell

    def _extend_ranges(self, last: int, rows: int, header: Mapping[int, str]) -> None:
        """Let filters, tables, rules and drop-down lists that reached the edge take in the new."""

        def extend(element: Element, name: str, columns: int) -> bool:
            areas, is_wider = [], False
            for area in element.getAttribute(name).split():
                start, _, end = area.partition(":")
                if _CELL_NAME.fullmatch(end or start):
                    row, column = self._place(end or start)
                    is_wider = bool(columns) and column + 1 == min(header)
                    corner = self._name(row + rows * (row == last), column + columns * is_wider)
                    area = area if corner == start else f"{start}:{corner}"
                areas.append(area)
            element.setAttribute(name, " ".join(areas))
            return is_wider

        for tag, name in _WITH_RANGES.items():
            for element in _all(self._document, tag):
                if element.hasAttribute(name):
                    extend(element, name, 0)
        for document in (self._document, *self._tables):
            for element in _all(document, "autoFilter"):
                extend(element, "ref", len(header))
        for table in (each for document in self._tables for each in _all(document, "table")):
            if extend(table, "ref", len(header)):
                _add_table_columns(table, list(header.values()))
        for element in _all(self._document, "dimension"):
            widest = max(column for cells in self._cells.values() for column in cells)
            element.setAttribute("ref", f"A1:{self._name(max(self._rows), widest)}")

    def _name(self, row: int, column: int) -> str:
        return f"{self._names.get_column_letter(column + 1)}{row}"

    def _place(self, name: str) -> tuple[int, int]:
        row, column = self._names.coordinate_to_tuple(name.replace("$", ""))
        return row, column - 1


def _add_table_columns(table: Element, names: list[str]) -> None:
    (columns,) = _all(table, "tableColumns")
    ids = [int(each.getAttribute("id")) for each in _children(columns, "tableColumn")]
    for id, name in enumerate(names, max(ids) + 1):
        _append(columns, "tableColumn", {"id": str(id), "name": name})
    columns.setAttribute("count", str(len(ids) + len(names)))


def _move_into_order(siblings: dict[int, Element], new: int) -> None:
    following = min((place for place in siblings if place > new), default=None)
    if following is not None and (parent := siblings[new].parentNode):
        parent.insertBefore(siblings[new], siblings[following])


def _is_filled(cell: Element) -> bool:
    return any(each.firstChild for tag in ("v", "t") for each in _all(cell, tag))


def _append(parent: Element, tag: str, attributes: Mapping[str, str] | None = None) -> Element:
    assert parent.ownerDocument is not None
    name = f"{parent.prefix}:{tag}" if parent.prefix else tag
    element = parent.ownerDocument.createElementNS(parent.namespaceURI, name)
    for key, value in (attributes or {}).items():
        element.setAttribute(key, value)
    return parent.appendChild(element)


def _children(parent: Element, tag: str) -> Iterator[Element]:
    return (
        each for each in parent.childNodes if isinstance(each, Element) and each.localName == tag
    )


def _all(parent: Document | Element, tag: str) -> list[Element]:
    return parent.getElementsByTagNameNS("*", tag)
