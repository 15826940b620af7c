"""Lists with no separator between cells: a word a line, perhaps with a count or a level."""

import re
from collections.abc import Sequence

from .dictionaries import jieba_dictionary
from .headers import is_known, roles_by_name
from .level_names import is_level
from .table import Request, Row, Table
from .tags import is_tag, parts_of_speech

Lines = Sequence[tuple[int, str]]

_MOST = 0.6
_LONGEST_LINE = 200  # A longer line is not taken apart.
_NUMBER = r"\d[\d.,]*(?:[eE][-+]?\d+)?"
_BULLET = re.compile(r"(?:[-*+•]\s+|[・●]\s*|\d+[.)]\s+)(?=\S)")
_COUNT_LAST = re.compile(rf"(.*\S)\s+({_NUMBER})")
_COUNT_FIRST = re.compile(rf"({_NUMBER})\s+(\S.*)")  # As `uniq -c` writes it.
_LEVEL_LAST = re.compile(r"(.*?\S)\s+((?:(?:unit|lesson|level|hsk) )?\S+)", re.IGNORECASE)
_TAG_LAST = re.compile(r"(.*\S)(?:/|\s+)([A-Z]{2,5}|\S*詞\S*)")
_MEANING_LAST = re.compile(r"(.+?)(?:\s+[-–—=]\s+|:\s+|\s*[：→]\s*)(.+)")
_MEANING_AFTER_SPACE = re.compile(r"([ -~’]*[!-~])\s+([^\0-\u2fff].*)")  # As in "apple りんご".
_HEADING = re.compile(r"[#\[【■=\s]*(.+?)[\]】=\s]*(?:[:：]\s*(.*))?")
_CLASS = (
    r"(?:(?:modal|auxiliary|phrasal) v\.|(?:n|v|vt|vi|adj|adv|prep|conj|det|pron|exclam|aux|num)\."
    r"|(?:in)?definite article|infinitive marker|number)"
)
# A group of classes and its level, as in "about prep., adv. A1" or "book n. A1, v. A2".
_SENSE = re.compile(rf"({_CLASS}(?: ?[,/] ?{_CLASS})*)(?: ([ABC][12]\+?))?")
_WITH_SENSES = re.compile(rf"(.+?) ({_SENSE.pattern}(?:[,;] ?{_SENSE.pattern})*)")


def without_bullets(lines: Lines) -> Lines:
    """Take off the bullets or numbers of a list that has them on most of its lines."""
    matches = [
        _BULLET.match(line) for _, line in lines[:200] if not (line[:1] == "#" or _heading(line))
    ]
    if sum(map(bool, matches)) < max(2, _MOST * len(matches)):
        return lines
    return [
        (at, line[match.end() :] if (match := _BULLET.match(line)) else line) for at, line in lines
    ]


def learners_table(lines: Lines, name: str) -> Table | None:
    """Return the table of words under headings such as `A1`, or of lines like `big adj. A1`."""
    headings = [_heading(line) for _, line in lines]
    body = [line for (_, line), heading in zip(lines, headings, strict=True) if not heading]
    if any("\t" in line for line in body):
        return None
    has_senses = sum(map(bool, map(_senses, body))) > _MOST * len(body)
    # Only a title may stand above the first heading.
    has_headings = any(headings[:3]) and (bool(body) or all(each[1] for each in headings if each))
    if not (has_senses or has_headings):
        return None
    rows: list[Row] = []
    level = ""
    for (number, line), heading in zip(lines, headings, strict=True):
        if heading and has_headings:
            level, line = heading
        if line.startswith("#"):
            continue
        words, senses = _senses(line) or (line, [("", "")])
        # "a, an det." has two words, and so has "A1: cat, dog".
        for word in filter(None, map(str.strip, re.split(r"[,、](?![^()]*\))", words))):
            rows += [(number, [word, classes, own or level]) for classes, own in senses]
    header = ("word", "pos", "level") if any(cells[2] for _, cells in rows) else ("word", "pos")
    return Table(name, "a list with levels or parts of speech", rows, header, is_fixed=True)


def plain_table(lines: Lines, request: Request) -> Table:
    """Return the table of lines whose cells, if they have several, are parted by spaces."""
    name, kind = request.name, request.kind
    first = lines[0][1].split() if lines else []
    is_header = len(first) > 1 and all(map(is_known, first)) and not is_known(lines[0][1])
    if is_header and "word" in roles_by_name(first, kind):
        rows = [(at, line.rsplit(None, len(first) - 1)) for at, line in lines[1:]]
        return Table(name, "a table", rows, first)
    if not kind.is_for_learners and (table := jieba_dictionary(lines, name)):
        return table
    head = [line for _, line in lines[:200]]
    pattern = _pattern_of_levels(head) if kind.is_for_learners else None
    pattern = pattern or _pattern_of_counts(head, kind.needs_counts)
    if pattern := pattern or _pattern_of_pairs(head, kind.is_for_learners):
        return Table(name, "a list", [(at, _cells(pattern, line)) for at, line in lines])
    table = Table(name, "a list", [(at, [line]) for at, line in lines])
    if head and 2 * sum(len(_cells(_COUNT_LAST, line)) > 1 for line in head) >= len(head):
        table.notes.append("took each number for part of its entry. Put a tab before a count.")
    return table


def _cells(pattern: re.Pattern[str], line: str) -> list[str]:
    match = pattern.fullmatch(line) if len(line) <= _LONGEST_LINE else None
    if match is None or (pattern is _LEVEL_LAST and not is_level(match[2])):
        return ["", line] if pattern is _COUNT_FIRST else [line]
    return list(match.groups())


def _pattern_of_levels(head: list[str]) -> re.Pattern[str] | None:
    with_level = sum(len(_cells(_LEVEL_LAST, line)) > 1 for line in head)
    return _LEVEL_LAST if with_level > _MOST * len(head) else None


def _pattern_of_counts(head: list[str], needs_counts: bool) -> re.Pattern[str] | None:
    """Tell counts from the numbers in names, such as `Boeing 737` and `Boeing 747`."""
    for pattern, at in ((_COUNT_LAST, 0), (_COUNT_FIRST, 1)):
        rows = [cells for line in head if len(cells := _cells(pattern, line)) > 1 and cells[0]]
        words = [cells[at] for cells in rows]
        if not rows or len(rows) < _MOST * len(head):
            continue
        fewest = 5 if all(map(str.isascii, words)) else 2
        if needs_counts or (len(words) >= fewest and len(set(words)) >= 0.9 * len(words)):
            return pattern
    return None


def _pattern_of_pairs(head: list[str], is_for_learners: bool) -> re.Pattern[str] | None:
    """Find a tag or a meaning after most of the words."""
    tags = [cells[1] for line in head if len(cells := _cells(_TAG_LAST, line)) > 1]
    if sum(map(is_tag, tags)) > _MOST * len(head):
        return _TAG_LAST
    for pattern in (_MEANING_LAST, *[_MEANING_AFTER_SPACE] * is_for_learners):
        if sum(len(_cells(pattern, line)) > 1 for line in head) > max(1, _MOST * len(head)):
            return pattern
    return None


def _heading(line: str) -> tuple[str, str] | None:
    """Return the level that a line such as `## A1` or `Unit 3: cat, dog` starts, and its words."""
    match = _HEADING.fullmatch(line[:_LONGEST_LINE])
    if match is None or not is_level(match[1]) or match[1].isdigit():
        return None
    is_marked = match[1] != line
    # Bare, "easy" and "mp3" are words, and "cat A1" is a word with its level.
    is_usual = re.fullmatch(
        r"(?:pre-?)?[abc][12]\+?|n[1-5]|\d+k|(?:unit|lesson|level|chapter|week|year|grade|stage|hsk)"
        r" ?\d+|[第準小中高]?\d+[課級年]?|[初中上]級",
        match[1],
        re.IGNORECASE,
    )
    if not (is_usual or is_marked):
        return None
    return match[1], "" if match[2] is None else line[match.start(2) :]


def _senses(line: str) -> tuple[str, list[tuple[str, str]]] | None:
    """Return the word of `book n. A1, v. A2`, and each of its groups of classes with its level."""
    match = _WITH_SENSES.fullmatch(" ".join(line.split())) if len(line) <= _LONGEST_LINE else None
    if match is None or parts_of_speech(_SENSE.findall(match[2])[0][0]) is None:
        return None
    return re.sub(r"(?<=[a-z])\d\b", "", match[1]), _SENSE.findall(match[2])
