"""What the readers of translations share: a side becomes documents that know the other side."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..dropped import Reason
from .document import Document
from .messages import BREAK, without_codes
from .prose import Prose


class TranslationUnit(NamedTuple):
    """A text and its translation.

    Attributes:
        source: The text of the side that was asked for.
        target: That of the other side, or "" if it is not translated.
        file: The name of the file.
        line: The line or row of `source`,
        target_line: and that of `target`.
        languages: The code of each side's language as the file has it, or "".

    Examples:
        >>> TranslationUnit("Open the valve.", "弁を開く。").target
        '弁を開く。'
    """

    source: str
    target: str
    file: str = ""
    line: int = 0
    target_line: int = 0
    languages: tuple[str, str] = ("", "")


class Segment(NamedTuple):
    """One side of a unit as its file has it, with markers in place of the file's own tags."""

    raw: str = ""
    line: int = 0
    language: str = ""


class _Unlisted(Prose):
    """Tidies the other side, of which nothing counts as dropped."""

    def drop(self, text: str, reason: Reason, line: int, *, is_guess: bool = False) -> None:
        pass


class Sides:
    """Builds the documents of one file of translations. `prose` has those of the chosen side."""

    def __init__(self, name: str, *, is_gettext: bool = False) -> None:
        self.prose, self.unlisted = Prose(name), _Unlisted(name)
        self._is_gettext = is_gettext

    def documents(
        self, own: Segment, other: Segment, *, is_rst: bool = False
    ) -> Iterator[Document]:
        """Yield the paragraphs of `own`, each with its unit."""
        documents = self._paragraphs(self.prose, own, is_rst)
        others = self._paragraphs(self.unlisted, other, is_rst) if documents else []
        source, target = ("\n".join(each.text for each in side) for side in (documents, others))
        languages = own.language, other.language
        unit = TranslationUnit(source, target, self.prose.name, own.line, other.line, languages)
        for document in documents:
            yield document.having(unit=unit, other_side=target)

    def _paragraphs(self, prose: Prose, segment: Segment, is_rst: bool) -> list[Document]:
        line = segment.line
        text = without_codes(segment.raw, prose, line, is_gettext=self._is_gettext, is_rst=is_rst)
        for paragraph in text.split(BREAK):
            prose.paragraph(paragraph, line)
            line += paragraph.count("\n")
        return prose.take()


def source_documents(units: Iterable[TranslationUnit]) -> Iterator[Document]:
    """Yield the source of each unit as a document that knows the other side."""
    for unit in units:
        later_lines = (unit.line,) * unit.source.count("\n")
        document = Document(unit.source, unit.file, unit.line, {}, later_lines)
        yield document.having(other_side=unit.target, unit=unit)


def named_sides(field: str | None) -> tuple[str, str]:
    """Return the side that `field` names, or "", and the other side if it follows a comma.

    Examples:
        >>> named_sides("ja, de"), named_sides(None)
        (('ja', 'de'), ('', ''))
    """
    own, _, other = (field or "").partition(",")
    return own.strip(), other.strip()


def closeness(code: str, other: str) -> int:
    """Return 3 for one language code, 2 for `ja` and `ja-JP`, 1 for `en-US` and `en-GB`, else 0."""
    first, second = (re.split("[-_]", each.lower()) for each in (code, other))
    if not code or first[0] != second[0]:
        return 0
    return 3 if first == second else 1 + all(map(str.__eq__, first, second))
