"""Lists of sentences that are cut into words, which a tokenizer learns from."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice

from ...errors import InputError
from ...files.encoding.decoding import read_lines
from ...files.streams import Source, note
from ...tables import delimited
from ...tables.records import fold, format_by_name
from ..conllu import Sentence, parse_conllu
from .columns import position_of
from .dictionaries import jieba_dictionary
from .files import is_json, read_tables, refuse_other_file
from .json_lists import json_table
from .kinds import Kind
from .reader import open_request
from .table import Request, Table
from .tags import is_tag

Lines = list[tuple[int, str]]

_LINES_TO_TELL_BY = 50
_CONLLU_WORD = re.compile(r"[0-9]+(?:[-.][0-9]+)?(?:\t[^\t]*){9}")
_HEADERS = (
    *("tokens", "words", "segmented", "tokenized", "corrected", "sentence", "sentences"),
    *("example", "text", "分かち書き", "例文", "本文", "テキスト"),
)
_EXAMPLES = Kind("cut sentence", other_headers=_HEADERS)
_TAGGED = re.compile(r"(\S+)/([^\s/]+)")


def read_cut_sentences(
    path: Source, encoding: str | None = None
) -> Iterator[tuple[int, str] | Sentence]:
    """Yield each sentence of CoNLL-U, or else the line and text of each, with spaces at its cuts.

    The file may have a sentence a line, a word a line as MeCab writes it, or a column of sentences.

    Raises:
        InputError: The file cannot be read, or is of another kind.
    """
    request = open_request(path, _EXAMPLES, encoding=encoding)
    name, format = request.name, format_by_name(request.name)
    if format in ("xlsx", "parquet"):
        for sheet in read_tables(request):
            yield from _column_of_sentences(sheet, request)
        return
    rest = read_lines(request.source, request.encoding)
    head = list(islice(rest, _LINES_TO_TELL_BY))
    if ".conll" in name.lower()[-12:] or any(_CONLLU_WORD.fullmatch(line) for _, line in head):
        yield from parse_conllu(chain(head, rest), name)
        return
    lines, start = [*head, *rest], "\n".join(line for _, line in head)
    if is_json(name, start):
        text = "\n".join(line for _, line in lines)
        if re.match(r'\s*\[".*\]\s*\n\s*\[', start):  # An array on each line.
            text = "[" + re.sub(r"(?<=\])(?=\s*\n\s*\[)", ",", text) + "]"
        yield from _column_of_sentences(json_table(text, request), request)
        return
    refuse_other_file(start, request)
    if _is_jieba_dictionary(head, name):
        message = "this is a jieba dictionary, not cut sentences. Give it with `lexicon=...`."
        raise InputError(message, name)
    if _has_a_word_a_line([line for _, line in head if line.strip()]):
        yield from _joined_words(lines)
    elif table := _delimited(lines, request):
        yield from _column_of_sentences(table, request)
    else:
        yield from _with_spaces(lines)


def _is_jieba_dictionary(head: Lines, name: str) -> bool:
    table = jieba_dictionary([(at, line.strip()) for at, line in head if line.strip()], name)
    rows = [cells for _, cells in table.rows] if table else []
    return 2 * sum(" " not in word and bool(count) for word, count, _ in rows) > len(rows)


def _has_a_word_a_line(lines: list[str]) -> bool:
    """A word has its tag after a tab."""
    rows = [line.split("\t") for line in lines if line != "EOS"]
    tagged = [
        cells
        for cells in rows
        if " " not in cells[0].strip() and any(is_tag(cell.partition(",")[0]) for cell in cells[1:])
    ]
    return 2 * len(tagged) > len(rows)


def _joined_words(lines: Lines) -> Iterator[tuple[int, str]]:
    for is_end, run in groupby(lines, lambda line: line[1].strip() in ("", "EOS")):
        if not is_end:
            words = list(run)
            yield words[0][0], " ".join(line.partition("\t")[0] for _, line in words)


def _delimited(lines: Lines, request: Request) -> Table | None:
    """Return the table, if the lines have a header or agree in their cells."""
    name, format = request.name, format_by_name(request.name)
    head, rest = delimited.split_head(lines)
    header = delimited.find_header(head, request.headers, "\t,;")
    if header and (len(header.names) > 1 or format in ("csv", "tsv")):
        rows = list(delimited.rows_under(rest, header, name))
        return Table(name, "a table", rows, header.names)
    filled = [line for _, line in head if line.strip()]
    for delimiter in "\t,;" if format == "csv" or request.columns else "\t":
        widths = {len(delimited.split_line(line, delimiter)) for line in filled}
        # Tabs may also stand between the words.
        if len(widths) == 1 and widths != {1} and any(" " in line for line in filled):
            return Table(name, "a table", list(delimited.read_rows(lines, delimiter, 0, name)))
    if format == "csv" and any(line.startswith('"') for line in filled):
        rows = list(delimited.read_rows(lines, ",", 0, name))
        return Table(name, "a table", [(at, [",".join(cells)]) for at, cells in rows])
    return None


def _column_of_sentences(table: Table, request: Request) -> Iterator[tuple[int, str]]:
    """Yield the column that was named, or else that with the most cuts."""
    if not table.header and table.form == "JSON":  # Each array is a sentence.
        yield from ((line, " ".join(cells)) for line, cells in table.rows)
        return
    names = [fold(name) for name in table.header]
    text = names.index("text") if "text" in names else None

    def column(at: int, rows: Iterable[tuple[int, list[str]]]) -> Lines:
        return _with_spaces([(n, _cell(row, at, text)) for n, row in rows if at < len(row)])

    def merit(at: int) -> tuple[bool, bool, int]:
        sample = [cell for _, cell in column(at, table.rows[:200])]
        cuts = sum(len(cell.split()) - 1 + cell.count("[[") for cell in sample if cell)
        return cuts > 0, at < len(names) and names[at] in _HEADERS, cuts

    if "word" in request.columns:
        chosen = position_of(request.columns["word"], table)
    else:
        chosen = max(range(table.width), key=merit, default=0)
    if table.width > 1:
        name = repr(names[chosen]) if chosen < len(names) else chosen + 1
        note(table.place, f"took the sentences from the column {name}.")
    for line, cell in column(chosen, table.rows):
        yield from ((line, part) for part in cell.splitlines())


def _cell(row: list[str], at: int, text: int | None) -> str:
    """Return a cell as text. In JSON it may be an array of words, or of tokens with offsets."""
    if not row[at].startswith(('["', '[{"')):
        return row[at]
    whole = row[text] if text is not None and text < len(row) else ""
    try:
        return " ".join(
            each
            if isinstance(each, str)
            else each.get("text") or whole[each["start"] : each["end"]]
            for each in json.loads(row[at])
        )
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return ""


def _with_spaces(lines: Lines) -> Lines:
    """Write `猫/名詞 が/助詞` and `猫|が` as `猫 が`, if most of the lines are written so."""
    head = [line for _, line in lines[:200] if line.strip()]
    items = [_TAGGED.fullmatch(item) for line in head for item in line.split()]
    if 2 * sum(bool(item and is_tag(item[2])) for item in items) > len(items):
        return [(number, _TAGGED.sub(r"\1", line)) for number, line in lines]
    for mark in "|/／":
        marks = sum(line.count(mark) for line in head)
        spaces = sum(len(line.replace(f" {mark} ", mark).split()) - 1 for line in head)
        if 2 * sum(mark in line for line in head) > len(head) and marks > max(spaces, len(head)):
            return [(number, line.replace(mark, " ")) for number, line in lines]
    return lines
