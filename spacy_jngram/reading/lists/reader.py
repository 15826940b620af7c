"""Reading a list of any kind from a file of any form.

`files.py` makes the file into tables, `columns.py` says what their columns hold, and here the rows
become entries. Callers use `read_list`, and take from each `Entry` what they need.
"""

import logging
import re
from collections.abc import Iterator, Mapping

from ...errors import InputError, check_choice
from ...files.streams import Source, note
from ...tables.numerals import readings
from ...tables.records import format_by_name
from ...tables.totals import ends_with_total
from .columns import find_columns, letters_of, parse_columns
from .entry import Columns, Entry, ListFile, Wording, WordList
from .files import read_tables
from .kinds import KINDS, Kind
from .level_names import is_level
from .table import Request, Table
from .tags import is_tag

_SAMPLE = 200
# A sentence ends as one, or is longer than any term.
_SENTENCE = re.compile(
    r"(?:[^ ]{3}[ぁ-ん]|[^ ァ-ー]{4}| )[。！？]|(?:\S+ +){4,}\S+[.?!][\"”']?$"
    r"|(?:\S+ +){9}|(?:[^\0-\u0dff]+ ){3}[^\0-\u0dff]|[^\0-\u0dff]{40}"
)
_NESTED = re.compile(r'\[\{".*\]|\{".*\}|\[".*"\]')
_SAID = {
    "count": "counts",
    "score": "scores",
    "tag": "tags",
    "pos": "tags",
    "lemma": "lemmas",
    "reading": "readings",
    "translation": "translations",
}


def read_list(
    path: Source,
    kind: str = "words",
    *,
    columns: Mapping[str, str | int] | str | None = None,
    lang: str | None = None,
    encoding: str | None = None,
) -> WordList:
    """Read a list, and log a line that says what was read.

    Args:
        path: A word a line; any table; JSON; TBX; or a dictionary of jieba, MeCab, Sudachi or
            Janome. A `ListFile` brings its own `columns` and `encoding`.
        kind: What it is for: words, lexicon, units, morphemes, terms, glossary, stop terms,
            reference, known or levels.
        columns: Where each role is, as for `ListFile`.
        lang: The language of the text that it is for. Of a list in several languages, that one is
            taken; a list with no entry in its script gets a warning.
        encoding: The file's encoding; detected if left out.

    Raises:
        InputError: The file cannot be read, or is no such list.

    Examples:
        >>> import pathlib
        >>> _ = pathlib.Path("user.dict").write_text("云端备份 1000 n", "utf-8")
        >>> [(each.word, each.count, each.pos) for each in read_list("user.dict")]
        [('云端备份', 1000, 'NOUN')]
    """
    listed = load_list(path, kind, columns=columns, lang=lang, encoding=encoding)
    if listed:
        announce(listed, KINDS[kind].noun)
    # Japanese text has terms in Latin letters, but a learner of it counts no such words.
    letter = letters_of(lang) if lang == "en" or KINDS[kind].is_for_learners else None
    if listed and letter and not any(map(letter.search, listed.words)):
        warn_unmatched(listed, f"none is in the script of the text, which is in {lang}")
    return listed


def load_list(
    path: Source,
    kind: str,
    *,
    columns: Mapping[str, str | int] | str | None = None,
    lang: str | None = None,
    encoding: str | None = None,
    limit: int | None = None,
    quiet: bool = False,
) -> WordList:
    """Do as `read_list`, but leave the line on what was read to the caller.

    For a look at a file, `limit` is the most lines to read, and `quiet` logs no notes and
    passes over rows that lack their word.
    """
    check_choice("kind", kind, KINDS)
    request = open_request(path, KINDS[kind], columns, lang, encoding)
    tables = read_tables(request, limit)
    understood = []
    entries: list[Entry] = []
    for table in tables:
        _untangle(table, request.kind)
        understood.append(find_columns(table, request))
        if request.kind.is_for_learners:
            _part_families(table, understood[-1])
        entries += _entries(table, understood[-1], request.kind, forgiving=quiet)
    _refuse_other_content(entries, request)
    for table in () if quiet else tables:
        for message in table.notes:
            note(table.place, message)
    if not entries:
        noun = request.kind.noun
        if not request.kind.may_be_empty:
            raise InputError(f"this list holds no {noun}s. Give one a line.", request.name)
        note(request.name, f"this list holds no {noun}s.")
    return WordList(request.name, entries, tables[0].form if tables else "", understood)


def open_request(
    path: Source,
    kind: Kind,
    columns: Mapping[str, str | int] | str | None = None,
    lang: str | None = None,
    encoding: str | None = None,
) -> Request:
    """Return the request for a list, with what a `ListFile` says of it."""
    if isinstance(path, ListFile):
        columns, encoding = columns or path.columns, path.encoding or encoding
        path = path.path
    return Request(path, encoding, kind, parse_columns(columns), lang)


def announce(listed: WordList, noun: str, details: str = "") -> None:
    """Log how many entries were read, from what, and with which `details` or columns."""
    columns = listed.tables[0]
    line = f"read {len(listed):,} {noun}{'' if len(listed) == 1 else 's'} from {listed.form}"
    is_obvious = columns.roles.get("word") == 0 and not columns.languages
    if not is_obvious and "word" in columns.roles:
        line += f" ({columns.name(columns.roles['word'])})"
    head = listed.entries[:_SAMPLE]
    given = {said: None for role, said in _SAID.items() if any(each.get(role) for each in head)}
    if details:
        line += f": {details}"
    elif given:
        line += f", with {' and '.join(', '.join(given).rsplit(', ', 1))}"
    _say(listed.path, f"{line}.")


def warn_unmatched(listed: WordList, reason: str) -> None:
    """Warn that no entry of a list can ever match, for a `reason` such as "each has a space"."""
    first = listed.entries[0].word[:30]
    _say(
        listed.path,
        f"no entry can match: {reason}. The first is {first!r}; "
        'if that is the wrong column, name the right one with `columns="word=HEADER"`.',
    )


def _say(path: str, message: str) -> None:
    """Log a note that is shown however many others there are."""
    logging.getLogger("spacy_jngram").warning("%s: %s", path, message, extra={"always": True})


def _untangle(table: Table, kind: Kind) -> None:
    """Give each word a row, where words run along one line or stand in a column for each level."""
    if table.header or not table.rows:
        return
    line, first = table.rows[0]
    names = [cell.strip() for cell in first]
    filled = list(filter(None, names))
    are_levels = len(filled) > 1 and all(is_level(each) and not each.isdigit() for each in filled)
    if kind.is_for_learners and are_levels and len(table.rows) > 1:
        rows = ((at, zip(cells, names, strict=False)) for at, cells in table.rows[1:])
        table.rows = [(at, list(pair)) for at, pairs in rows for pair in pairs if pair[0].strip()]
        table.header, table.is_fixed = ("word", "level"), True
    elif len(table.rows) == 1 and len(filled) > 2 and _are_all_words(filled):
        table.rows = [(line, [word]) for word in filled]


def _are_all_words(cells: list[str]) -> bool:
    """Tell `猫,犬,鳥` from one word with its count, tag or translation."""
    has_data = any(readings(cell) or (cell != "a" and is_tag(cell)) for cell in cells)
    return not has_data and len(set(map(str.isascii, cells))) == 1


def _part_families(table: Table, columns: Columns) -> None:
    """Give each word of `go,goes,went` a row. A table of words and their meanings stays."""
    is_ragged = len({len(cells) for _, cells in table.rows}) > 1
    is_typed = table.delimiter == "," and format_by_name(table.place) != "csv"
    if not table.header and len(columns.roles) == 1 and (is_ragged or is_typed):
        table.rows = [(at, [cell]) for at, cells in table.rows for cell in cells if cell.strip()]
        columns.roles["word"] = 0


def _entries(table: Table, columns: Columns, kind: Kind, forgiving: bool) -> Iterator[Entry]:
    rows = table.rows
    if not table.is_fixed and ends_with_total([cells for _, cells in rows]):
        table.notes.append(f"left out line {rows[-1][0]}: it holds the sums of the rows above.")
        rows = rows[:-1]
    at = columns.roles.get("word", 0)
    # A term may lack a translation, and a teacher's sheet has rows of other things.
    may_lack = bool(table.wordings or columns.languages) or kind.is_for_learners or forgiving
    lacking = []
    for index, (line, cells) in enumerate(rows):
        cell = cells[at] if at < len(cells) else ""
        if cell.strip() or (cell and not may_lack):
            entry = Entry(cell.strip() or cell, line, cells, columns)
            if table.wordings:
                entry.wordings = table.wordings[index]
            elif columns.languages:
                entry.wordings = _wordings(entry)
            yield entry
        elif may_lack:
            lacking.append(line)
        else:
            message = f"this row has no {kind.noun}. Fill it in or remove it."
            raise InputError(message, table.place, line)
    if lacking:
        table.notes.append(f"left out {some_lines(lacking)}, for lack of a {kind.noun}.")


def some_lines(lines: list[int]) -> str:
    """Return "line 3", or "line 3 and 20 more"."""
    return f"line {lines[0]}" + (f" and {len(lines) - 1:,} more" if len(lines) > 1 else "")


def _wordings(entry: Entry) -> tuple[Wording, ...]:
    cells = (
        (lang, entry.get(entry.columns.header[at])) for at, lang in entry.columns.languages.items()
    )
    return tuple(Wording(text, lang, entry.get("status")) for lang, text in cells if text)


def _refuse_other_content(entries: list[Entry], request: Request) -> None:
    """Refuse running text, and JSON whose entries are not strings."""
    head, noun = entries[:_SAMPLE], request.kind.noun
    sentences = [entry for entry in head if _SENTENCE.search(entry.word[:300])]
    # Lines of dialogue and headings are short, so prose is told by its share of the characters.
    size = sum(len(entry.word) for entry in head)
    is_prose = 2 * sum(len(entry.word) for entry in sentences) > size
    are_many = 4 * len(sentences) > len(head) and (len(sentences) > 1 or len(head) < 3)
    if is_prose and are_many and "word" not in request.columns:
        raise sentences[0].error(
            f"this is running text, not a list of {noun}s. Give one {noun} a line. "
            'If it is a list, name its column with `columns="word=1"`.'
        )
    for entry in head:
        if _NESTED.fullmatch(entry.word):
            raise entry.error(f"{entry.word[:40]} is no {noun}. Give each {noun} as a string.")
