"""The paragraphs of a Word file (ECMA-376, part 1, section 17), with tracked changes accepted."""

import re
from collections.abc import Iterator

from ...files.streams import Source, note, source_name
from .document import Document
from .prose import GAP, Prose
from .xml_events import Attributes, Kind, XmlReader, kinds, local_name
from .zipped import WORD_BODY, Zip, open_zip

_NOT_PROSE = re.compile(r"(?i)toc ?\d|index ?\d|\bcode\b|sourcecode|verbatim|preformatted|keyboard")
_PARAGRAPH_STYLES = [
    (_NOT_PROSE, Kind.SILENT_BLOCK),
    (re.compile(r"(?i)^(?:heading|title|subtitle|見出し|表題)"), Kind.HEADING),
]
_RUN_STYLES = [(_NOT_PROSE, Kind.CODE), (re.compile(r"(?i)strong|emphasis"), Kind.STRESSED)]
_SIGNS = {"tab": " ", "ptab": " ", "nobreakhyphen": "-", "sym": GAP}
_SIGNS |= dict.fromkeys(("inline", "imagedata"), GAP)  # A picture in the line; others float.
# Older versions of Word write ruby as a field: EQ \* jc2 \o\ad(\s\up 9(かんじ),漢字).
_RUBY_FIELD = re.compile(r"\s*EQ\b.*\\o(?:\\a\w)?\(\\s\\\w+ *\d*\(.*\)[,;](.*)\)\s*", re.DOTALL)
_OFF = ("0", "false", "off")


def _value(attributes: Attributes, name: str = "val") -> str:
    return next((value for key, value in attributes.items() if key.endswith(f":{name}")), "")


class _Styles(XmlReader):
    """Finds each style's name. Unlike its id, the name is English in every language of Word."""

    KINDS = kinds({Kind.ASKED: "style name"})

    def __init__(self, name: str) -> None:
        super().__init__(Prose(name))
        self.names: dict[str, str] = {}
        self._id = ""

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        if local_name(tag) == "style":
            self._id = _value(attributes, "styleId")
        else:
            self.names[self._id] = _value(attributes)
        return Kind.INLINE


class _Body(XmlReader):
    KINDS = kinds(
        {
            Kind.BLOCK: "p",
            Kind.BREAK: "br cr",
            Kind.RUN: "t",
            Kind.FLOATING: "txbxcontent",
            Kind.CODE: "omath object",
            Kind.REMARK: "footnotereference endnotereference",
            # `Fallback` repeats a text box, and the changes hold properties that are past.
            Kind.SILENT: "rt del movefrom fallback pprchange rprchange tabs",
            Kind.ASKED: " ".join(
                ["b i vanish showingplchdr pstyle rstyle fldchar altchunk", *_SIGNS]
            ),
        }
    )

    def __init__(self, prose: Prose, styles: dict[str, str]) -> None:
        super().__init__(prose)
        self._styles = styles
        self._field: list[str] = []
        self.counts_blocks, self.floating = True, Prose(prose.name, numbering=prose.numbering)

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        name, value = local_name(tag), _value(attributes) if attributes else ""
        if name in _SIGNS:
            self.mark(_SIGNS[name])
        elif name == "fldchar":
            self._field_sign(_value(attributes, "fldCharType") == "begin")
        elif name == "altchunk":
            note(self.prose.name, "left out an embedded document. To read it, save this in Word.")
        elif name.endswith("style"):
            style = self._styles.get(value, value)
            for pattern, kind in _PARAGRAPH_STYLES if name == "pstyle" else _RUN_STYLES:
                if pattern.search(style):
                    self.restyle(kind)
        elif value not in _OFF:
            self.restyle(Kind.STRESSED if name in ("b", "i") else Kind.REMARK)
        return Kind.INLINE

    def _field_sign(self, begins: bool) -> None:
        """A field's instruction lies between two signs. An equation has no text but that."""
        instruction, self._field = "".join(self._field), []
        if ruby := _RUBY_FIELD.fullmatch(instruction):
            self.mark(ruby[1].strip())
        elif instruction.lstrip().startswith("EQ "):
            self.mark(GAP)
        self.parser.CharacterDataHandler = self._instruction if begins else self.text.append

    def _instruction(self, text: str) -> None:
        self._field.append(text)
        self.text.append(text)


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
