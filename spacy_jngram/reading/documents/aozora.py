"""Plain text from the markup of Aozora Bunko, the library of Japanese public-domain works."""

import re
import unicodedata
from collections import deque
from collections.abc import Iterator
from itertools import chain, dropwhile, islice, takewhile

from ...files.encoding.decoding import Lines
from .. import dropped
from ..dropped import Reason
from ..joining import KANA_OR_HAN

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
_LOOK_AHEAD = 200  # Lines, which hold any colophon.
_LONGEST_HEADER = 60
_TITLE_LINE = re.compile(r"[^\s「（［][^。]{0,60}(?<![、」])")
_TITLE_LINES = range(2, 7)  # Title and author; perhaps subtitles, original titles and a translator.
_LONGEST_BARE_WORK = 5000  # Lines. A longer work has a note or ruby, and so a legend.
_GETA = "〓"  # The printer's mark for a character that is not in the font.

# Aozora's "accent decomposition": inside 〔〕, a mark after a letter stands for its accent.
_DECOMPOSED = re.compile("〔([ -~、。’]+)〕")
_ACCENTED = re.compile(
    r"(?<![qQ])[aeiouy]'|[aeiou][`^_]|[aeiouy]:|[aino]~|[cst],(?=[a-z])|(?:ae|oe|[aus])&|o/|[!?]@",
    re.IGNORECASE,
)
_ACCENTS = dict(zip("`'^~_:&,", "\u0300\u0301\u0302\u0303\u0304\u0308\u030a\u0327", strict=True))
_LETTERS = {"s&": "ß", "ae&": "æ", "oe&": "œ", "o/": "ø", "!@": "¡", "?@": "¿"}


def strip_aozora(lines: Lines, name: str = "") -> Iterator[tuple[int, str]]:
    """Yield the body of each work in `lines`, without markup, under its original line numbers.

    A line that held only markup is dropped.
    """
    rest = iter(lines)
    ahead: deque[tuple[int, str]] = deque()
    is_listed = dropped.is_listed()

    def look_ahead() -> list[tuple[int, str]]:
        ahead.extend(islice(rest, max(_LOOK_AHEAD - len(ahead), 0)))
        return list(ahead)

    def drop(count: int) -> None:
        for _ in range(count):
            number, line = ahead.popleft()
            dropped.drop(line, Reason.METADATA, name, f"line {number}")

    drop(_header_length(look_ahead()))
    while ahead or look_ahead():
        if _FOOTER_START.match(ahead[0][1]) and (length := _footer_length(look_ahead())):
            drop(length)
            drop(_header_length(look_ahead()))  # Another work follows in files that were joined.
            continue
        number, line = ahead.popleft()
        if is_listed:
            _list_markup(line, name, f"line {number}")
        if (text := strip_markup(line)) or not line:
            yield number, text


def _list_markup(line: str, name: str, place: str) -> None:
    for note in _NOTE_OR_GAIJI.finditer(line):
        dropped.drop(note[2], Reason.MARKUP, name, place)
    for ruby in _RUBY.finditer(_NOTE_OR_GAIJI.sub("", line)):
        dropped.drop(ruby[0].rpartition("《")[2][:-1], Reason.RUBY, name, place)


def strip_markup(text: str) -> str:
    """Remove ruby and notes, and put in the characters that gaiji notes describe."""
    text = _NOTE_OR_GAIJI.sub(lambda match: match[0] if match[1] else "", text)
    if "《" in text:
        text = _RUBY.sub(r"\1", text)
    if "〔" in text:
        text = _DECOMPOSED.sub(_with_accents, text)
    # Gaiji come last, because they are also how a literal 《, ｜ or ［ is written.
    text = _GAIJI.sub(lambda match: _gaiji(match[1]), text)
    return text.replace("／″＼", "〴〵").replace("／＼", "〳〵")


def has_markup(text: str) -> bool:
    """Whether `text` shows Aozora's ruby or notes."""
    return _SIGN.search(text) is not None


def _quotes_titles(text: str) -> bool:
    """Whether 《》 enclose the titles of works, as in writing on art. Most ruby is in hiragana."""
    has_other_signs = "［＃" in text or "｜" in text or _LEGEND.search(text)
    return not has_other_signs and 2 * len(_SIGN.findall(text)) <= text.count("《")


def recognise(head: list[tuple[int, str]], lines: Lines) -> tuple[bool, Lines]:
    """Tell whether a file is Aozora's, and give back its `lines`, of which `head` are the first.

    A work without markup is known by its title and its colophon.
    """
    start = "\n".join(line for _, line in head)
    if has_markup(start) and not _quotes_titles(start):
        return True, lines
    if not _title_length(head):
        return False, lines
    rest = iter(lines)
    ahead = list(islice(rest, _LONGEST_BARE_WORK))
    colophon = dropwhile(lambda line: not _FOOTER_START.match(line[1]), ahead)
    return any("青空文庫" in line for _, line in colophon), chain(ahead, rest)


def _header_length(head: list[tuple[int, str]]) -> int:
    """The number of lines in the title, and in the ruled-off legend if there is one."""
    rules = [index for index, (_, line) in enumerate(head[:_LONGEST_HEADER]) if _RULE.match(line)]
    has_legend = (
        len(rules) > 1
        and not any(_FOOTER_START.match(line) for _, line in head[: rules[0]])
        and any(_LEGEND.search(line) for _, line in head[: rules[1]])
    )
    return rules[1] + 1 if has_legend else _title_length(head)


def _footer_length(ahead: list[tuple[int, str]]) -> int:
    """The number of lines in the colophon, or 0 if the text goes on and shows no end of one."""
    ends = (index + 1 for index, (_, line) in enumerate(ahead) if line.startswith(_FOOTER_END))
    return next(ends, len(ahead) if len(ahead) < _LOOK_AHEAD else 0)


def _title_length(head: list[tuple[int, str]]) -> int:
    """The number of lines to the end of a few short ones that a blank line parts from the body."""
    start = next((index for index, (_, line) in enumerate(head) if line.strip()), 0)
    title = list(takewhile(str.strip, (line for _, line in head[start:])))
    is_title = (
        len(title) in _TITLE_LINES
        and any(line.strip() for _, line in head[start + len(title) :])
        and all(map(_TITLE_LINE.fullmatch, title))
        and any(map(KANA_OR_HAN.search, title))
    )
    return start + len(title) if is_title else 0


def _with_accents(brackets: re.Match[str]) -> str:
    text, accents = _ACCENTED.subn(lambda match: _accented(match[0]), brackets[1])
    return text if accents else brackets[0]


def _accented(spelling: str) -> str:
    if letter := _LETTERS.get(spelling.lower()):
        return letter.upper() if spelling[0].isupper() else letter
    return unicodedata.normalize("NFC", spelling[0] + _ACCENTS[spelling[1]])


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
