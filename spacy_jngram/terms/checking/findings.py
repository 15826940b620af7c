"""What a check finds, and the user's list of findings to pass over."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...files.streams import Source
from ...reading.documents.document import LINES, Document
from ...reading.lists.reader import read_list
from ...writers.columns import bounds_of
from ..bilingual.words import TaggedTexts, plain

SPELLING, FORBIDDEN, NON_PREFERRED, MISSING, INCONSISTENT = KINDS = (
    "spelling",
    "forbidden",
    "non-preferred",
    "missing",
    "inconsistent",
)


@dataclass(frozen=True, slots=True)
class Finding:
    """One place in a draft that needs a look.

    Attributes:
        kind: One of "spelling", "forbidden", "non-preferred", "missing" and "inconsistent".
        found: What the draft has. Where a translation is missing, the term of the source.
        expected: The commoner form, or the glossary's.
        found_count: How often the corpus has what was found,
        expected_count: and how often what was expected.
        term: The term that this is about.
        file: The name of the file.
        line: The line in it; in a file without lines, the number of the page, paragraph or row.
        place: In such a file, the place in words, such as "page 12"; else "".
        context: The sentence of the draft, or its whole unit.
        source_context: In a translation, the source of that unit; else "".

    Examples:
        >>> Finding("spelling", "サーバ", "サーバー", 1, 9, "サーバー", "a.md", 3).where
        'a.md:3'
    """

    kind: str
    found: str
    expected: str
    found_count: int
    expected_count: int
    term: str
    file: str
    line: int
    place: str = ""
    context: str = ""
    source_context: str = ""

    @property
    def where(self) -> str:
        """The file and the line or place, as `a.md:3` or `a.pdf, page 12`."""
        return f"{self.file}, {self.place}" if self.place else f"{self.file}:{self.line}"


class Flag(NamedTuple):
    """A finding before it is placed: in the `text` of that number, at a `word` or else at -1."""

    text: int
    word: int
    kind: str
    found: str
    expected: str
    found_count: int
    expected_count: int
    term: str


def placed(
    flags: Iterable[Flag], documents: Sequence[Document], words: TaggedTexts
) -> list[Finding]:
    """Return the findings in the order of the corpus, and only the first of each kind at a word."""
    origins = bounds_of([len(each.text) for each in documents])
    findings = []
    for text, word, *said in sorted(dict.fromkeys(flags), key=lambda flag: flag[:2]):
        document = documents[text]
        offset = words.starts[word] - origins[text] if word >= 0 else 0
        passed = (line for start, line in document.inner_lines() if start <= offset)
        line = max(passed, default=document.line)
        place = "" if document.numbering == LINES else f"{document.numbering}{line}"
        context = words.sentence_around(word) if word >= 0 else document.text
        contexts = (each.replace("\n", " ") for each in (context, document.other_side))
        findings.append(Finding(*said, document.source, line, place, *contexts))  # type: ignore[arg-type,call-arg]
    return findings


class Silenced:
    """A list of findings to pass over: words, or rows as a check writes them.

    A word silences all that is found of it or is about it. A row silences only the findings that
    agree with each of its cells under `kind`, `found`, `expected`, `term` and `context`. So a row
    still holds after its line has moved, and no longer after its sentence has changed.
    """

    _COLUMNS = ("kind", "found", "expected", "term", "context")

    def __init__(self, listed: Source | Iterable[str]) -> None:
        self._rules: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
        for rule in self._read(listed):
            cells = {name: plain(cell) for name, cell in rule.items() if cell}
            self._rules.setdefault(tuple(cells), set()).add(tuple(cells.values()))

    def _read(self, listed: Source | Iterable[str]) -> Iterable[dict[str, str]]:
        if isinstance(listed, Iterable) and not isinstance(listed, str):
            words = list(listed)
        else:
            entries = read_list(listed, "stop terms").entries
            if entries and entries[0].has("found"):
                return [{name: entry.get(name) for name in self._COLUMNS} for entry in entries]
            words = [entry.word for entry in entries]
        return [{name: word} for word in words for name in ("found", "term")]

    def __contains__(self, finding: Finding) -> bool:
        return any(
            tuple(plain(getattr(finding, name)) for name in names) in cells
            for names, cells in self._rules.items()
            if names
        )
