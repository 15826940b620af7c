"""The row of sums that people add under a table in a spreadsheet."""

import math
from typing import Any

from ..files.streams import note
from .numerals import readings

Records = list[tuple[int, dict[str, Any]]]

# Not "total" in lower case, which is a word of our own word tables.
_LABELS = {"Total", "TOTAL", "Totals", "Grand Total", "Sum", "SUM", "合計", "総計", "集計", "計"}


def without_total(records: Records, name: str) -> Records:
    """Leave out, with a note, a last row that is labelled as a total and sums up a column."""
    if len(records) < 3:
        return records
    *body, (line, last) = records
    labels = _LABELS.intersection(str(cell).strip(" :：") for cell in last.values())
    for key, cell in last.items() if labels else ():
        if _is_sum(str(cell), [str(record.get(key, "")) for _, record in body]):
            note(name, f"left out line {line}: it holds the sums of the rows above.")
            return body
    return records


def _is_sum(cell: str, column: list[str]) -> bool:
    if cell.upper().startswith(("=SUM(", "=SUBTOTAL(")):
        return True
    for mark, total in readings(cell).items():
        summed = sum(readings(each, mark).get(mark, 0) for each in column)
        if total and math.isclose(total, summed, rel_tol=1e-3):  # Cells are saved as rounded.
            return True
    return False
