"""The paragraphs of a Word file (ECMA-376, part 1, section 17), with tracked changes accepted."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...files.streams import Source, note
from .. import dropped
from ..dropped import Reason
from .document import Document
from .evidence import reads_as_prose
from .office import Part, all_text, attribute, chosen_form, read_drawing
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose
from .word_styles import Style, Styles, switch
from .zipped import WORD_BODY, Zip, open_zip

_SIGNS = {"tab": " ", "ptab": " ", "nobreakhyphen": "-", "sym": GAP}
_SIGNS |= dict.fromkeys(("inline", "imagedata", "object"), GAP)  # A picture in the line.
_SIGNS |= dict.fromkeys(("footnotereference", "endnotereference"), ASIDE)
# The elements whose content goes: why, and what each leaves in its sentence.
_REMOVED = {
    "del": (Reason.DELETED, ""),
    "movefrom": (Reason.DELETED, ""),
    "rt": (Reason.RUBY, ""),
    "omath": (Reason.FORMULA, GAP),
}
_PROPERTIES = {"ppr", "rpr", "sdtpr", "tblpr", "trpr", "tcpr"}
_FLOATING = {"txbxcontent", "relids", "chart", "textpath"}
_UNREAD_PART = re.compile(r"word/(?:(header|footer)\d*|(comment)s)\.xml")
# Older versions of Word write ruby as a field: EQ \* jc2 \o\ad(\s\up 9(かんじ),漢字).
_RUBY_FIELD = re.compile(r"\\o(?:\\a\w)?\(\\s\\\w+ *\d*\(([^()]*)\)[,;]([^()]*)\)")


class _Story:
    """Reads a part of paragraphs, such as the body or the footnotes. They are numbered from 1."""

    def __init__(self, part: Part, numbering: str, styles: Styles) -> None:
        self._part, self._styles = part, styles
        self._prose = Prose(part.package.name, numbering=numbering)
        self._count = 0
        self._style = Style()  # That of the open paragraph.
        self._floating: list[Element] = []  # They wait for the end of the paragraph that they cut.
        self._instruction: list[str] = []

    def read(self) -> Iterator[Document]:
        for element in self._part.elements("p", "sdt", "alternatecontent", "altchunk"):
            self._read(element)
            yield from self._prose.take()
        self._end_paragraph()
        yield from self._prose.take()

    def _read(self, element: Element) -> None:
        tag = element.tag
        if tag == "t":
            self._add((element.text or "").replace("\n", " "))
        elif tag == "r":
            self._run(element)
        elif tag == "p":
            self._paragraph(element)
        elif tag in ("br", "cr"):
            self._prose.end(self._style.is_heading)
        elif tag in _REMOVED:
            self._remove(element, *_REMOVED[tag])
        elif tag == "sdt" and switch(element.find("sdtpr/showingplchdr")):
            self._remove(element, Reason.FORM, ASIDE)
        elif tag in _FLOATING:
            self._floating.append(element)
        elif tag == "alternatecontent":
            self._read(chosen_form(element))
        elif tag == "instrtext":
            self._instruction.append(element.text or "")
        elif tag == "fldchar":
            self._end_instruction()
        elif tag == "docpr":
            self._prose.drop(element.get("descr", ""), Reason.PICTURE, self._count)
        elif tag == "altchunk":
            note(self._prose.name, "left out an embedded document. To read it, save this in Word.")
        elif tag not in _PROPERTIES:
            self._add(_SIGNS.get(tag, ""))
            self._read_children(element)

    def _read_children(self, element: Element) -> None:
        for child in element:
            self._read(child)

    def _paragraph(self, paragraph: Element) -> None:
        self._count += 1
        properties = _child(paragraph, "ppr")
        self._style = style = self._styles.named_by(properties.find("pstyle"))
        # Text that is pasted from a web page often brings a style for code with it.
        is_prose = style.reason is Reason.CODE and reads_as_prose(all_text(paragraph))
        if style.reason and not is_prose:
            self._prose.drop(all_text(paragraph), style.reason, self._count)
            self._floating += paragraph.findall(".//txbxcontent")[:1]
        else:
            self._read_children(paragraph)
        mark = _child(properties, "rpr")
        is_mark_deleted = mark.find("del") is not None or mark.find("movefrom") is not None
        is_drop_cap = attribute(properties.find("framepr"), "dropCap") in ("drop", "margin")
        if not (is_mark_deleted or is_drop_cap):
            self._end_paragraph()

    def _end_paragraph(self) -> None:
        self._prose.end(self._style.is_heading)
        floating, self._floating = self._floating, []
        for element in floating:
            if element.tag == "txbxcontent":
                self._read_children(element)
                self._end_paragraph()
            elif element.tag == "textpath":  # WordArt.
                self._prose.paragraph(element.get("string", "").replace("\n", " "), self._count)
            else:
                read_drawing(element, self._part, self._prose, self._count)

    def _run(self, run: Element) -> None:
        properties = _child(run, "rpr")
        style = self._styles.named_by(properties.find("rstyle"))
        hidings = switch(properties.find("vanish")), style.is_hidden, self._style.is_hidden
        if next((hides for hides in hidings if hides is not None), False):
            self._remove(run, Reason.HIDDEN, ASIDE)
        elif style.reason and not reads_as_prose(all_text(run)):
            self._remove(run, style.reason, GAP)
        elif style.is_stressed or switch(properties.find("b")) or switch(properties.find("i")):
            self._add(STRESS)
            self._read_children(run)
            self._add(UNSTRESS)
        else:
            self._read_children(run)

    def _end_instruction(self) -> None:
        """A field's instruction lies between two signs. An equation has no text but that."""
        instruction, self._instruction = "".join(self._instruction).strip(), []
        if not instruction.startswith("EQ "):
            self._prose.drop(instruction, Reason.MARKUP, self._count)
        elif ruby := _RUBY_FIELD.search(instruction):
            self._prose.drop(ruby[1], Reason.RUBY, self._count)
            self._add(ruby[2].strip())
        else:
            self._add(self._prose.gap(instruction, Reason.FORMULA, self._count))

    def _remove(self, element: Element, reason: Reason, marker: str) -> None:
        self._prose.drop(all_text(element), reason, max(self._count, 1))
        self._add(marker)
        self._count += len(element.findall(".//p"))

    def _add(self, text: str) -> None:
        if text and (self._prose.pieces or text != ASIDE):
            self._prose.add(text, max(self._count, 1))


def _child(element: Element, tag: str) -> Element:
    child = element.find(tag)
    return Element(tag) if child is None else child


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of the body, and then of the notes, but no header or comment."""
    with open_zip(source, "Word file") as package:
        has_styles = "word/styles.xml" in package.names
        styles = Styles(Part(package, "word/styles.xml") if has_styles else None)
        body = next(filter(WORD_BODY.fullmatch, package.names), "word/document.xml")
        yield from _Story(Part(package, body), "paragraph ", styles).read()
        for notes in ("footnote", "endnote"):
            if (path := f"word/{notes}s.xml") in package.names:
                yield from _Story(Part(package, path), f"{notes} paragraph ", styles).read()
        if dropped.is_listed():
            _list_unread_parts(package)


def _list_unread_parts(package: Zip) -> None:
    for match in filter(None, map(_UNREAD_PART.fullmatch, package.names)):
        reason = Reason.COMMENT if match[2] else Reason.RUNNING_HEAD
        for number, paragraph in enumerate(Part(package, match[0]).elements("p"), 1):
            place = f"{match[1] or match[2]} paragraph {number}"
            dropped.drop(all_text(paragraph), reason, package.name, place)
