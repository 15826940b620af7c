"""What a corpus is compared with: a general corpus, or a list of words with their counts."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path

from ..errors import InputError, SettingError
from ..files.encoding.decoding import read_lines
from ..files.streams import note
from ..index.suffix_index import SuffixIndex
from ..tables.tables import Row, read_table

_LINES_LOOKED_AT = 50
_MIN_SHARE = 0.6  # Of those lines must hold a word and a number, for a file to be a list.
_TABLES = (".xlsx",)
_COUNT_HEADERS = ("count", "frequency", "freq", "counts", "頻度", "度数", "频次", "词频")
_NUMBER = r"\"?\d[\d.,]*(?:[ \u00a0\u202f']\d{3})*(?:[eE][-+]?\d+)?\"?"
_WORD = r"[^\s\d][^\s。、，！？]{0,24}(?: [^\s。、，！？]*[^\s\d。、，！？.!?,;])?"
_ROW = re.compile(rf"(?:\d+[\t,;])?{_WORD}(?:[\t,;][\w-]+)??[\t,;] *{_NUMBER}(?:[\t,;].*)?")
_SPACED_ROW = re.compile(rf"\S+[ \u3000]+{_NUMBER}")
_COUNT_FIRST = re.compile(rf"{_NUMBER}\s+\S+")  # As `uniq -c` writes it.


class Frequencies:
    """How often words occur in general language, in any unit. Case is ignored.

    Raises:
        SettingError: A count is negative or no number, or none is above 0.

    Example:
        extractor.set_reference({"問題": 5200, "方法": 4100})
    """

    def __init__(self, counts: Mapping[str, float]) -> None:
        self.counts: dict[str, float] = {}
        for word, count in counts.items():
            if not (hasattr(count, "__float__") and 0 <= count < float("inf")):
                raise SettingError(f"The reference gives {word!r} the count {count!r}.")
            self.counts[word.lower()] = self.counts.get(word.lower(), 0) + count
        # The rarest word is taken to occur once, so that shares do as well as counts.
        unit = min(min(filter(None, self.counts.values()), default=0), 1)
        if not unit:
            raise SettingError("The reference has no word with a count above 0.")
        self.counts = {word: count / unit for word, count in self.counts.items() if count}
        self.total = sum(self.counts.values())

    def count(self, word: str) -> float:
        """Return the count of a word, or 0."""
        return self.counts.get(word.lower(), 0)


Reference = SuffixIndex | Frequencies


def read_frequencies(paths: Sequence[str], encoding: str | None = None) -> Frequencies | None:
    """Return the summed counts of some lists, or None if the paths name a corpus.

    Raises:
        InputError: A line has no usable count, or lists are mixed with other files.
    """
    lists = [path for path in paths if _layout(path, encoding)]
    if not lists:
        return None
    if len(lists) < len(paths):
        message = "this is a list of words and counts, so each reference must be one."
        raise InputError(message, lists[0])
    counts: Counter[str] = Counter()
    for path in lists:
        layout = _layout(path, encoding)
        rows = _table(path, encoding) if layout is _ROW else _lines(path, encoding, layout)
        for word, count, line in rows:
            if count is None or count < 0:
                raise InputError(f"{word!r} needs a count of 0 or more.", path, line)
            counts[word] += count  # type: ignore[assignment]
        note(path, f"read as a list of {len(rows):,} words and their counts.")
    if not any(counts.values()):
        raise InputError("this list has no word with a count above 0.", lists[0])
    return Frequencies(counts)


def _layout(path: str, encoding: str | None) -> re.Pattern[str] | None:
    """Return the pattern that most of a file's first lines follow, if it is a list."""
    if not Path(path).is_file():
        return None
    try:
        if Path(path).suffix.lower() in _TABLES:
            rows = read_table(path, ["word", *_COUNT_HEADERS], encoding)[:_LINES_LOOKED_AT]
            counted = [any(row.get(name)[:1].isdigit() for name in _COUNT_HEADERS) for row in rows]
            return _ROW if sum(counted) > _MIN_SHARE * len(rows) else None
        lines = (line.strip() for _, line in read_lines(path, encoding))
        head = list(islice(filter(None, lines), _LINES_LOOKED_AT))
    except InputError:  # The corpus reader knows more formats, and says what is wrong.
        return None
    for pattern in (_ROW, _SPACED_ROW, _COUNT_FIRST):
        fitting = [bool(pattern.fullmatch(line)) for line in head]
        if any(fitting) and sum(fitting) >= _MIN_SHARE * (len(head) - (not fitting[0])):
            return pattern
    return None


def _table(path: str, encoding: str | None) -> list[tuple[str, float | None, int]]:
    rows = read_table(path, ["word", *_COUNT_HEADERS], encoding)
    named = (name for name in _COUNT_HEADERS if any(row.get(name) for row in rows))
    column = next(named, _COUNT_HEADERS[0])
    return [(row.text, row.number(column, None), row.line) for row in rows]


def _lines(
    path: str, encoding: str | None, layout: re.Pattern[str] | None
) -> list[tuple[str, float | None, int]]:
    """Read a list that has spaces between its words and counts."""
    rows: list[tuple[str, float | None, int]] = []
    for number, line in read_lines(path, encoding):
        cells = line.split(None, 1)[::-1] if layout is _COUNT_FIRST else line.rsplit(None, 1)
        if cells and not (not rows and cells[-1].lower() in _COUNT_HEADERS):
            row = Row(cells[0].strip(), {"count": "".join(cells[1:])}, path, number)
            rows.append((row.text, row.number("count", None), number))
    return rows
