"""The row of sums that people add under a table in a spreadsheet."""

import math
from collections.abc import Sequence

from .numerals import readings

# Not "total" in lower case, which is a word of our own word tables.
_LABELS = {"Total", "TOTAL", "Totals", "Grand Total", "Sum", "SUM", "合計", "総計", "集計", "計"}


def ends_with_total(rows: Sequence[Sequence[str]]) -> bool:
    """Tell whether the last row is labelled as a total and sums up a column."""
    if len(rows) < 3 or _LABELS.isdisjoint(cell.strip(" :：") for cell in rows[-1]):
        return False
    return any(
        _is_sum(cell, [cells[at] for cells in rows[:-1] if at < len(cells)])
        for at, cell in enumerate(rows[-1])
    )


def _is_sum(cell: str, column: list[str]) -> bool:
    if cell.upper().startswith(("=SUM(", "=SUBTOTAL(")):
        return True
    for mark, total in readings(cell).items():
        summed = sum(readings(each, mark).get(mark, 0) for each in column)
        if total and math.isclose(total, summed, rel_tol=1e-3):  # Cells are saved as rounded.
            return True
    return False
