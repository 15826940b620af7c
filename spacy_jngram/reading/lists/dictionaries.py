"""The user dictionaries of MeCab, Sudachi and Janome, which are CSV, and jieba's, which is not."""

import re
from collections.abc import Callable, Sequence

from ...errors import InputError
from ...tables.numerals import readings
from .table import Row, Table
from .tags import JIEBA_TAGS

_HEADER = ("word", "tag", "inflection", "lemma", "headword", "reading")
_JAPANESE_CLASS = re.compile(r"[^-]{1,3}[詞辞]|補助記号|記号|空白")
_UNIDIC_WIDTH, _SUDACHI_WIDTH = 21, 18
# The columns of Sudachi's format without a header, as its format with a header names them.
_SUDACHI_COLUMNS = (
    *("indexform", "leftid", "rightid", "cost", "headword"),
    *(f"pos{number}" for number in range(1, 7)),
    *("readingform", "normalizedform", "dictionaryform"),
)
_ESCAPE = re.compile(r"\\u(?:([0-9a-fA-F]{4})|\{((?:10|[0-9a-fA-F])?[0-9a-fA-F]{1,4})\})")
_HAN = re.compile("[\u3400-\u9fff\U00020000-\U0003ffff]")
_KANA = re.compile("[ぁ-ヺ]")
_JIEBA_LINE = re.compile(r"(.*?\S)(?:\s+(\d+(?:\.\d+)?))?(?:\s+([a-z]+))?")
_LONGEST_LINE = 200


def is_csv_dictionary(rows: Sequence[Sequence[str]]) -> bool:
    """Tell whether most of the first `rows` have a word, two connection ids, a cost and a tag."""
    return 2 * sum(map(_is_dictionary_row, rows)) > len(rows) or _sudachi_header(rows) is not None


def csv_dictionary(rows: list[Row], name: str) -> Table:
    """Return the table of a dictionary that `is_csv_dictionary`.

    Raises:
        InputError: A row is of another shape.
    """
    head = [cells for _, cells in rows[:50]]
    convert: Callable[[list[str]], list[str]]
    header = _sudachi_header(head)
    if header or 2 * sum(map(_is_sudachi_row, head)) > len(head):
        form, names = "a Sudachi dictionary", header or _SUDACHI_COLUMNS

        def convert(cells: list[str]) -> list[str]:
            return _from_sudachi(dict(zip(names, cells, strict=False)))
    else:
        form, convert = "a MeCab dictionary", _from_mecab
    for line, cells in [] if header else rows:
        if not _is_dictionary_row(cells):
            message = (
                f"this is no row of {form}. Give a word, two ids, a cost and a part of speech."
            )
            raise InputError(message, name, line)
    body = [(line, convert(cells)) for line, cells in rows[bool(header) :]]
    return Table(name, form, body, _HEADER, is_fixed=True)


def jieba_dictionary(lines: Sequence[tuple[int, str]], name: str) -> Table | None:
    """Return the table of lines like `云计算 5 n`, where count and tag may be absent; or None."""
    head = [line for _, line in lines[:1000]]
    spaced = [_jieba_cells(line) for line in head if len(line.split()) > 1]
    # In Japanese, a number with no tag after it may as well be part of the word.
    has_kana = any(map(_KANA.search, head))
    sure = sum(
        bool(_HAN.search(word) and (tag in JIEBA_TAGS or (count and not has_kana)))
        for word, count, tag in spaced
    )
    if not sure or 4 * sure < len(spaced):
        return None
    rows = [(number, _jieba_cells(line)) for number, line in lines]
    return Table(name, "a jieba dictionary", rows, ("word", "count", "tag"), is_fixed=True)


def _jieba_cells(line: str) -> list[str]:
    match = _JIEBA_LINE.fullmatch(line) if len(line) <= _LONGEST_LINE else None
    word, count, tag = match.groups("") if match else (line, "", "")
    # jieba would take the `cream` of `ice cream` for a tag.
    is_phrase = tag and not count and not (tag in JIEBA_TAGS and _HAN.search(word))
    return [line, "", ""] if is_phrase else [word, count, tag]


def _is_dictionary_row(cells: Sequence[str]) -> bool:
    return (
        len(cells) > 4
        and all(
            cell.strip() in ("", "*") or cell.isdigit() or readings(cell) for cell in cells[1:4]
        )
        and any(
            re.fullmatch(r".*[詞辞号]|空白|フィラー|その他|[A-Z+]{2,}", cell) for cell in cells[4:6]
        )
    )


def _is_sudachi_row(cells: Sequence[str]) -> bool:
    """Sudachi has the word a second time where MeCab has the part of speech."""
    return len(cells) > 5 and bool(
        _JAPANESE_CLASS.fullmatch(cells[5])
        and (not _JAPANESE_CLASS.fullmatch(cells[4]) or cells[4] == cells[0])
        and (len(cells) >= _SUDACHI_WIDTH or cells[4].lower() == cells[0].lower())
    )


def _sudachi_header(rows: Sequence[Sequence[str]]) -> list[str] | None:
    names = [re.sub("[_ ]", "", cell.lower()) for cells in rows[:1] for cell in cells]
    return names if {"indexform", "leftid"} <= set(names) else None


def _from_mecab(cells: list[str]) -> list[str]:
    """Take the features in the order of UniDic, IPADIC or JUMAN, as their number shows."""
    given = ["" if cell.strip() == "*" else cell.strip() for cell in cells]
    width, given = len(cells), given + [""] * _UNIDIC_WIDTH
    if given[4].isascii():  # The dictionary of another language, with its own features.
        return [cells[0], given[4]]
    if width == 11 and not _KANA.search(given[10]):
        return [
            cells[0],
            _joined("-", given[4:6]),
            _joined(";", given[6:8]),
            given[8],
            "",
            given[9],
        ]
    start = [cells[0], _joined("-", given[4:8]), _joined(";", given[8:10])]
    if width < _UNIDIC_WIDTH:
        return [*start, given[10], "", given[11]]
    # The spelling in kana is at 21 or 24, by the version. Older ones have only the pronunciation.
    kana = {30: given[21], 33: given[24]}.get(width) or given[13]
    return [*start, given[14], given[11].partition("-")[0], kana]


def _from_sudachi(row: dict[str, str]) -> list[str]:
    def get(column: str) -> str:
        cell = row.get(column, "").strip()
        return "" if cell == "*" else _ESCAPE.sub(lambda at: chr(int(at[1] or at[2], 16)), cell)

    def form(column: str) -> str:
        """A reference to another row is its number, or its word followed by its features."""
        return "" if re.fullmatch(r"U?-?\d+", get(column)) else get(column).partition(",")[0]

    tags = [get(f"pos{number}") for number in range(1, 7)]
    word = get("headword") or get("indexform") or "*"
    forms = form("dictionaryform"), form("normalizedform"), get("readingform")
    return [word, _joined("-", tags[:4]), _joined(";", tags[4:]), *forms]


def _joined(joint: str, parts: Sequence[str]) -> str:
    return joint.join(filter(None, parts))
