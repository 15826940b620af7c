"""Finding a table's header below its titles, and naming the cells of its rows."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from .records import fold

HEAD_ROWS = 30  # The header is looked for among so many rows.

_NUMERIC = re.compile(r"[-+]?\d[\d.,]*")


def header_position(
    rows: Sequence[Sequence[str]], wanted: Collection[str], required: bool = False
) -> int | None:
    """Find the first of `rows` that has one of the `wanted` names, below nothing but titles.

    A title fills fewer cells than the header. With one column, it must read as a phrase or have
    an empty row under it, so that the entry "word" in a list of words is not taken for a header.
    Nor is the entry "count 5", unless a header is `required`. A name that is alone in its row
    counts as a title if a row of several names follows.
    """
    names = {fold(name) for name in wanted}
    above: list[list[str]] = []
    alone = None
    for position, cells in enumerate(rows):
        filled = [cell for cell in map(str.strip, cells) if cell]
        known = len(names.intersection(map(fold, filled)))
        is_first = not any(above)
        trusted = is_first and (required or known > 1)
        is_plain = known > 1 and not required  # A corpus may well have "body" and "text" as data.
        if known > (alone is not None) and (trusted or _may_be_header(filled, is_plain, above)):
            if len(filled) > 1:
                return position
            alone = position
        above.append(filled)
    return alone


def named(
    names: Sequence[str], rows: Iterable[tuple[int, Sequence[Any]]]
) -> Iterator[tuple[int, dict[str, Any]]]:
    """Yield each row's number and its cells by name. A short row is filled with empty cells.

    No cell is lost: a column with no name, or with that of an earlier one, is called "column N"
    in the rows that fill it.
    """
    seen: set[str] = set()
    keys: list[str | None] = []
    for name in names:
        keys.append(name if name and name not in seen else None)
        seen.add(name)
    is_tidy = None not in keys
    for number, cells in rows:
        if is_tidy and len(cells) == len(keys):
            yield number, dict(zip(names, cells, strict=True))
            continue
        record = {}
        for column in range(max(len(keys), len(cells))):
            key = keys[column] if column < len(keys) else None
            cell = cells[column] if column < len(cells) else ""
            if key or str(cell).strip():
                record[key or f"column {column + 1}"] = cell
        yield number, record


def _may_be_header(filled: list[str], is_plain: bool, above: list[list[str]]) -> bool:
    if any(_NUMERIC.fullmatch(cell) for cell in filled):
        return False
    if len(filled) > 1:
        # A row as wide as the header is a title only right above a plain header, or set apart.
        is_titled = is_plain and (len(above) <= 1 or not above[-1])
        return is_titled or all(len(row) < len(filled) for row in above)
    titles = [row for row in above if row]
    if any(len(row) > 1 for row in titles) or len(titles) > 2:
        return False
    return all(len(row[0].split()) > 1 for row in titles) or not above[-1]
