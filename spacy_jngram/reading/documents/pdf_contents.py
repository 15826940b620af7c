"""Which lines of a PDF are its table of contents or its index.

A price list has dots too, and a table has commas before its figures. So it takes a title, such as
"Contents" or "Index", or else numbers that can only be those of the file's pages.
"""

import re
from itertools import pairwise

from ..dropped import Reason
from .evidence import is_sentence
from .pdf_lines import PageLine

LEADER = re.compile(r"(?:[.·・…‥] ?){4}|……")

_TITLES = {
    Reason.CONTENTS: re.compile(
        r"(?:tableof|brief|detailed)?contents|listof(?:figures|tables|examples)|[図表]?目[次录錄]"
        r"|もくじ|목차|차례|inhalt(?:sverzeichnis)?|tabledesmatières|sommaire|inhoud(?:sopgave)?|สารบัญ"
    ),
    Reason.INDEX: re.compile(
        r"(?:alphabetical|author|command|concept|function|general|name|subject|variable)?index"
        r"|.{0,4}索引|さくいん|찾아보기|[íi]ndice|(?:sach|stichwort)?(?:register|verzeichnis)"
    ),
}
_NOT_LETTERS = re.compile(r"[\W\d_]")
_LONGEST_TITLE = 40
_LAST_NUMBER = re.compile(r"(?<![\d,])(?<!\d\.)(\d{1,4}|\b[ivxl]+)$")
_LED_TO_NUMBER = re.compile(
    rf"(?:{LEADER.pattern})[\s.·・…‥]*(?:\d{{1,4}}|[ivxl]+)(?:, ?\d{{1,4}})*$"
)
# Neither a year nor the thousands of 1,237.
_INDEX_ENTRY = re.compile(r"(?:[,，] |\D[,，])(?!(?:1[5-9]|20)\d\d)\d{1,4}(?:[–-]\d{1,4})?$")
_FEWEST_ENTRIES = 3
_FALLS = 0.1
_ENTRIES_OF_INDEX = 1 / 3  # Of a page's lines. The others are letters, headwords and wrapped lines.


def contents_and_index(pages: list[list[PageLine]]) -> dict[PageLine, Reason]:
    """Return the lines of the contents and of the index, but for any sentences among them."""
    found: dict[PageLine, Reason] = {}
    running: Reason | None = None  # What the page before was a part of.
    for page in filter(None, pages):
        title = next(filter(None, map(_title, page)), None)
        kind = title or running
        entries = [at for at, line in enumerate(page) if _LED_TO_NUMBER.search(line.typed[-80:])]
        if kind is Reason.INDEX and not entries:
            entries = [at for at, line in enumerate(page) if _INDEX_ENTRY.search(line.typed[-20:])]
            entries = entries if len(entries) >= _ENTRIES_OF_INDEX * len(page) else []
        elif not kind and _are_pages([page[at] for at in entries], len(pages)):
            kind = Reason.CONTENTS
        elif not title and kind is Reason.CONTENTS and not _rise([page[at] for at in entries]):
            kind = None  # A table with dots may follow the contents.
        if not kind or len(entries) < (1 if running else _FEWEST_ENTRIES):
            running = None
            continue
        running, listed = kind, set(entries)
        for at in range(max(entries[0] - 1, 0), min(entries[-1] + 2, len(page))):
            text, is_inside = page[at].typed, entries[0] < at < entries[-1]
            is_entry = _LAST_NUMBER.search(text[-20:]) or (is_inside and kind is Reason.INDEX)
            if at in listed or (is_entry and not is_sentence(text)):
                found[page[at]] = kind
    return found


def _title(line: PageLine) -> Reason | None:
    if len(line.typed) > _LONGEST_TITLE or LEADER.search(line.typed):
        return None
    letters = _NOT_LETTERS.sub("", line.typed).lower()
    return next((kind for kind, titles in _TITLES.items() if titles.fullmatch(letters)), None)


def _numbers(entries: list[PageLine]) -> list[int]:
    last = (_LAST_NUMBER.search(line.typed[-20:]) for line in entries)
    return [int(number[1]) for number in last if number and number[1].isdecimal()]


def _rise(entries: list[PageLine]) -> bool:
    """Whether the numbers that lines end in hardly ever fall, as when a list of tables starts."""
    numbers = _numbers(entries)
    return sum(one > other for one, other in pairwise(numbers)) <= _FALLS * len(numbers)


def _are_pages(entries: list[PageLine], page_count: int) -> bool:
    numbers = _numbers(entries)
    return len(numbers) >= _FEWEST_ENTRIES and max(numbers) <= page_count and _rise(entries)
