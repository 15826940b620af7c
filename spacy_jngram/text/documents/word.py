"""The paragraphs of a Word file (ECMA-376, part 1, section 17), with tracked changes accepted."""

import re
from collections.abc import Iterator

from ..streams import Source, source_name
from .document import Document
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose
from .xml_events import Attributes, XmlReader, local_name
from .zipped import WORD_BODY, Zip, open_zip

_HEADING_STYLE = re.compile(r"heading|title|subtitle|見出し|表題", re.IGNORECASE)
_STRESSED_STYLE = re.compile(r"strong|emphasis", re.IGNORECASE)
_NOT_PROSE_STYLE = re.compile(r"toc \d|index \d|\bcode\b|verbatim|preformatted|keyboard", re.I)
# The elements whose content goes, and what each leaves. `Fallback` repeats a text box.
_REMOVED = {"rt": "", "del": "", "movefrom": "", "fallback": "", "omath": GAP, "object": GAP}
_REMOVED |= {"pprchange": "", "rprchange": "", "tabs": ""}
_SIGNS = {"tab": " ", "ptab": " ", "nobreakhyphen": "-", "sym": GAP, "drawing": GAP, "pict": GAP}
_SIGNS |= {"footnotereference": ASIDE, "endnotereference": ASIDE}
_OFF = ("0", "false", "off")


def _value(attributes: Attributes, name: str = "val") -> str:
    return next((value for key, value in attributes.items() if key.endswith(f":{name}")), "")


class _Styles(XmlReader):
    """Finds each style's name. Unlike its id, the name is English in every language of Word."""

    def __init__(self, name: str) -> None:
        super().__init__(Prose(name))
        self.names: dict[str, str] = {}
        self._id = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag.endswith(":style"):
            self._id = _value(attributes, "styleId")
        elif tag.endswith(":name"):
            self.names[self._id] = _value(attributes)


class _Paragraph:
    """A paragraph that is being read: its number, its style's name and its text."""

    def __init__(self, number: int) -> None:
        self.number = number
        self.style = ""
        self.pieces: list[str] = []


class _Body(XmlReader):
    def __init__(self, prose: Prose, styles: dict[str, str]) -> None:
        super().__init__(prose)
        self._styles = styles
        self._open: list[_Paragraph] = []  # A text box holds paragraphs inside a paragraph.
        self._count = self._removed = 0
        self._is_stressed = False
        self._instead: str | None = None  # What stands for the text of a hidden run, or of code.

    def start(self, tag: str, attributes: Attributes) -> None:
        self.text.clear()
        name = local_name(tag)
        if name in _REMOVED:
            self._add(_REMOVED[name])
            self._removed += 1
        elif self._removed:
            return
        elif name == "r":
            self._is_stressed, self._instead = False, None
        elif name == "p":
            self._count += 1
            self._open.append(_Paragraph(self._count))
        elif name in _SIGNS:
            self._add(_SIGNS[name])
        elif name in ("br", "cr") and self._open:
            self._close(self._open[-1])
        elif name in ("b", "i"):
            self._is_stressed |= _value(attributes) not in _OFF
        elif name == "vanish" and _value(attributes) not in _OFF:
            self._instead = ASIDE
        elif name in ("pstyle", "rstyle") and self._open:
            self._apply(self._styles.get(_value(attributes), _value(attributes)), name == "pstyle")

    def end(self, tag: str) -> None:
        name = local_name(tag)
        if name == "t":
            text = self._instead or "".join(self.text).replace("\n", " ")
            self._add(STRESS + text + UNSTRESS if self._is_stressed else text)
        elif name in _REMOVED:
            self._removed -= 1
        elif name == "p" and not self._removed:
            self._close(self._open.pop())
        self.text.clear()

    def _apply(self, style: str, to_paragraph: bool) -> None:
        if to_paragraph:
            self._open[-1].style = style
        elif _NOT_PROSE_STYLE.search(style):
            self._instead = GAP
        else:
            self._is_stressed |= _STRESSED_STYLE.search(style) is not None

    def _add(self, text: str) -> None:
        if self._open and not self._removed:
            self._open[-1].pieces.append(text)

    def _close(self, paragraph: _Paragraph) -> None:
        text = "".join(paragraph.pieces).replace(UNSTRESS + STRESS, "")  # Runs part at any point.
        paragraph.pieces.clear()
        if not _NOT_PROSE_STYLE.search(paragraph.style):
            self.prose.paragraph(
                text, paragraph.number, bool(_HEADING_STYLE.match(paragraph.style))
            )


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of the body, and then of the notes, but no header or comment."""
    name = source_name(source)
    with open_zip(source, "Word file") as package:
        styles = _Styles(name)
        if "word/styles.xml" in package.names:
            list(styles.read(package.blocks("word/styles.xml")))
        body = next(filter(WORD_BODY.fullmatch, package.names), "word/document.xml")
        yield from _part(package, body, "paragraph ", styles.names)
        for notes in ("footnote", "endnote"):
            if f"word/{notes}s.xml" in package.names:
                yield from _part(package, f"word/{notes}s.xml", f"{notes} paragraph ", styles.names)


def _part(package: Zip, part: str, numbering: str, styles: dict[str, str]) -> Iterator[Document]:
    return _Body(Prose(package.name, numbering=numbering), styles).read(package.blocks(part))
