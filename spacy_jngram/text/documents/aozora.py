"""Plain text from the markup of Aozora Bunko, the library of Japanese public-domain works."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from ..encoding.decoding import Lines

_NOTE_BODY = "［＃((?:[^［］]|［[^［］]*］)*)］"  # A note can quote text that holds another.
_GAIJI = re.compile(f"※{_NOTE_BODY}")
_NOTE_OR_GAIJI = re.compile(f"(※)?{_NOTE_BODY}")
_RUBY = re.compile("(?:｜([^｜《]*))?《[^《》]*》")
_CODE_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,5})")
_MEN_KU_TEN = re.compile(r"(?<![\d-])([12])-(\d\d?)-(\d\d?)(?![\d-])")
_SIGN = re.compile("［＃|[一-鿿々]《[ぁ-ゖ]+》|【テキスト中に現れる記号について】")

_RULE = re.compile(r"-{20,}\s*$")
_LEGEND = re.compile("記号について|：ルビ|：入力者注|表記について")
_FOOTER_START = re.compile("(?:翻訳の)?底本(?:・初出)?[：:]|［＃本文終わり］")
_FOOTER_END = "このファイルは、インターネットの図書館"
_HEADER_LINES = 60
_GETA = "〓"  # The printer's mark for a character that is not in the font.


def strip_aozora(lines: Lines) -> Iterator[tuple[int, str]]:
    """Yield the body of each work in `lines`, without markup, under its original line numbers.

    A line that held only markup is dropped.
    """
    rest = iter(lines)
    head: list[tuple[int, str]] = []
    while head := head + list(islice(rest, _HEADER_LINES)):
        unread = iter(head[_header_length(head) :])
        body = chain(unread, rest)
        for number, line in body:
            if _FOOTER_START.match(line):
                # Another work can follow, in files that were joined.
                next((text for _, text in body if text.startswith(_FOOTER_END)), None)
                break
            if (text := strip_markup(line)) or not line:
                yield number, text
        head = list(unread)


def strip_markup(text: str) -> str:
    """Remove ruby and notes, and put in the characters that gaiji notes describe."""
    text = _NOTE_OR_GAIJI.sub(lambda match: match[0] if match[1] else "", text)
    if "《" in text:
        text = _RUBY.sub(r"\1", text)
    # Gaiji come last, because they are also how a literal 《, ｜ or ［ is written.
    text = _GAIJI.sub(lambda match: _gaiji(match[1]), text)
    return text.replace("／″＼", "〴〵").replace("／＼", "〳〵")


def has_markup(text: str) -> bool:
    """Whether `text` shows Aozora's ruby or notes."""
    return _SIGN.search(text) is not None


def _header_length(head: list[tuple[int, str]]) -> int:
    """The number of lines in the title and the ruled-off legend, if there is a legend."""
    rules = [index for index, (_, line) in enumerate(head) if _RULE.match(line)]
    if len(rules) < 2 or any(_FOOTER_START.match(line) for _, line in head[: rules[0]]):
        return 0
    return rules[1] + 1 if any(_LEGEND.search(line) for _, line in head[: rules[1]]) else 0


def _gaiji(description: str) -> str:
    """The character named by a code point or by its JIS X 0213 plane, row and cell."""
    reference = description.rpartition("」")[2]  # What is quoted describes the shape.
    if match := _CODE_POINT.search(reference):
        code = int(match[1], 16)
        return _GETA if code < 0x20 or 0xD800 <= code <= 0xDFFF else chr(code)
    if match := _MEN_KU_TEN.search(reference):
        plane, row, cell = map(int, match.groups())
        try:
            return (b"\x8f" * (plane - 1) + bytes([0xA0 + row, 0xA0 + cell])).decode("euc_jis_2004")
        except ValueError:
            return _GETA
    return _GETA
