"""The messages of a gettext catalogue, streamed. See "PO Files" in the gettext manual."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ...errors import InputError
from ...files.encoding.decoding import Lines, numbered_lines
from ..dropped import Reason
from .document import Document
from .messages import BREAK
from .prose import Prose
from .sides import Segment, Sides, closeness, named_sides

_LINE = re.compile(r'\s*(?:(msgctxt|msgid|msgstr|domain)(_plural|\[\d+\])?\s*)?"(.*)"\s*')
_ESCAPE = re.compile(r"(?:\\[0-3]?[0-7]{1,2}|\\x[\da-fA-F]{1,2})+|\\(.)")
# A line break in a message is the author's, so it ends a paragraph.
_ESCAPED = {"n": BREAK, "t": " ", "r": "", "a": "", "b": "", "f": " ", "v": " "}
_CONTROLS = dict.fromkeys(range(32), " ") | {ord("\n"): BREAK}
_SIDES = {"msgstr": "msgstr", "target": "msgstr", "msgid": "msgid", "source": "msgid"}
_FROM_RST = re.compile(r"#:.*\.rst\b")


@dataclass
class _Entry:
    """The keyword, first line and pieces of each string of an entry, and what its comments say."""

    strings: list[tuple[str, int, list[str]]] = field(default_factory=list)
    is_fuzzy: bool = False
    is_rst: bool = False

    def called(self, keyword: str) -> list[tuple[str, int]]:
        """The text and the line of the strings with a keyword, the singular's first."""
        return [("".join(pieces), line) for each, line, pieces in self.strings if each == keyword]


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the translations, or with the `field` "msgid" their sources, as for a `.pot` file.

    The header, obsolete entries and fuzzy translations are left out.
    """
    sides = Sides(name, is_gettext=True)
    wanted = named_sides(field)[0] or ("msgid" if name.lower().endswith(".pot") else "msgstr")
    languages, charset = {"msgid": "", "msgstr": ""}, "utf-8"
    for entry in _entries(numbered_lines(runs), sides.prose):
        sources, targets = entry.called("msgid"), entry.called("msgstr")
        if not any(text for text, _ in sources):
            header = "".join(text for text, _ in targets)
            languages["msgid"] = _header_field(header, "X-Source-Language:")
            languages["msgstr"] = _header_field(header, "Language:")
            charset = _header_field(header, "charset=") or charset
            continue
        side = _side(wanted, languages, name)
        strings = {"msgid": sources, "msgstr": [] if entry.is_fuzzy else targets}
        if entry.is_fuzzy and side == "msgstr":
            for text, line in targets:
                sides.prose.drop(_unescaped(text, charset), Reason.UNCONFIRMED, line)
        own, others = (
            [
                Segment(_unescaped(text, charset), line, languages[each])
                for text, line in strings[each]
            ]
            for each in (side, "msgid" if side == "msgstr" else "msgstr")
        )
        for number, segment in enumerate(own):
            other = others[min(number, len(others) - 1)] if others else Segment()
            yield from sides.documents(segment, other, is_rst=entry.is_rst)


def _header_field(header: str, name: str) -> str:
    found = re.search(rf"(?:^|\\n|; *){name} *([\w-]*)", header)
    return found[1] if found else ""


def _side(wanted: str, languages: dict[str, str], name: str) -> str:
    """Return the keyword of a side, which may be named by its language."""
    if wanted in _SIDES:
        return _SIDES[wanted]
    if closeness(languages["msgstr"], wanted):
        return "msgstr"
    if closeness(languages["msgid"] or "en", wanted):
        return "msgid"
    raise InputError(f"there is no side {wanted!r}. Give `field=...` msgstr or msgid.", name)


def _unescaped(text: str, charset: str) -> str:
    def replacement(match: re.Match[str]) -> str:
        if match[1]:
            return _ESCAPED.get(match[1], match[1])
        codes = match[0].split("\\")[1:]
        data = bytes(int(code[1:], 16) if code[0] == "x" else int(code, 8) for code in codes)
        try:
            return data.decode(charset).translate(_CONTROLS)
        except (UnicodeError, LookupError):
            return data.decode("latin-1").translate(_CONTROLS)

    return _ESCAPE.sub(replacement, text) if "\\" in text else text


def _entries(lines: Lines, prose: Prose) -> Iterator[_Entry]:
    entry = _Entry()
    for number, line in lines:
        is_comment = line.lstrip()[:1] in ("#", "")
        match = None if is_comment else _LINE.fullmatch(line)
        if not is_comment and not (match and (match[1] or entry.strings)):
            message = 'this is no part of a gettext entry. Write it like msgstr "text".'
            raise InputError(message, prose.name, number)
        is_whole = entry.strings and entry.strings[-1][0] == "msgstr"
        if is_whole and (match[1] in ("msgctxt", "msgid", "domain") if match else line.strip()):
            yield entry
            entry = _Entry()
        if match is None:
            _take_comment(entry, line.strip(), number, prose)
        elif match[1]:
            entry.strings.append((match[1], number, [match[3]]))
        else:
            entry.strings[-1][2].append(match[3])
    if entry.strings:
        yield entry


def _take_comment(entry: _Entry, comment: str, line: int, prose: Prose) -> None:
    if comment.startswith("#,"):
        entry.is_fuzzy = entry.is_fuzzy or "fuzzy" in comment
    elif comment.startswith("#:"):
        entry.is_rst = entry.is_rst or bool(_FROM_RST.match(comment))
    elif comment.startswith("#~"):  # The flags above it were its own.
        entry.is_fuzzy = entry.is_rst = False
        prose.drop(comment[2:], Reason.DELETED, line)
    else:
        prose.drop(comment.lstrip("#.|"), Reason.COMMENT, line)
