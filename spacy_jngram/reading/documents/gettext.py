"""The messages of a gettext catalogue, streamed. See "PO Files" in the gettext manual."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ...errors import InputError
from ...files.encoding.decoding import Lines, numbered_lines
from .document import Document
from .prose import Prose
from .translations import without_codes

_LINE = re.compile(r'\s*(?:(msgctxt|msgid|msgstr)(_plural|\[\d+\])?\s*)?"(.*)"\s*')
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": " ", "r": "", "a": "", "b": "", "f": " ", "v": " "}
_SIDES = {"msgstr": "msgstr", "target": "msgstr", "msgid": "msgid", "source": "msgid"}


@dataclass
class _Entry:
    """The keyword, first line and pieces of each string of an entry."""

    strings: list[tuple[str, int, list[str]]] = field(default_factory=list)
    is_fuzzy: bool = False


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the translations, or with the `field` "msgid" their sources, as for a `.pot` file.

    The header, obsolete entries and fuzzy translations are left out.
    """
    side = _SIDES.get(field or ("msgid" if name.lower().endswith(".pot") else "msgstr"))
    if side is None:
        raise InputError(f"there is no side {field!r}. Give --field msgstr or msgid.", name)
    prose = Prose(name)
    for entry in _entries(numbered_lines(runs), name):
        if not any(keyword == "msgid" and any(pieces) for keyword, _, pieces in entry.strings):
            continue
        for keyword, line, pieces in entry.strings:
            if keyword == side and not (entry.is_fuzzy and side == "msgstr"):
                _add(prose, "".join(pieces), line)
        yield from prose.take()


def _add(prose: Prose, message: str, line: int) -> None:
    """A line break in a message is the author's, so it ends a paragraph."""
    if "\\" in message:
        message = _ESCAPE.sub(lambda match: _ESCAPED.get(match[1], match[1]), message)
    for paragraph in without_codes(message).split("\n"):
        prose.paragraph(paragraph, line)


def _entries(lines: Lines, name: str) -> Iterator[_Entry]:
    entry = _Entry()
    for number, line in lines:
        is_comment = line.lstrip()[:1] in ("#", "")
        match = None if is_comment else _LINE.fullmatch(line)
        if not is_comment and not (match and (match[1] or entry.strings)):
            message = 'this is no part of a gettext entry. Write it like msgstr "text".'
            raise InputError(message, name, number)
        is_whole = entry.strings and entry.strings[-1][0] == "msgstr"
        if is_whole and (match[1] in ("msgctxt", "msgid") if match else line.strip()):
            yield entry
            entry = _Entry()
        if match is None:
            is_marked = line.startswith("#,") and "fuzzy" in line
            entry.is_fuzzy = is_marked or (entry.is_fuzzy and not line.startswith("#~"))
        elif match[1]:
            entry.strings.append((match[1], number, [match[3]]))
        else:
            entry.strings[-1][2].append(match[3])
    yield entry
