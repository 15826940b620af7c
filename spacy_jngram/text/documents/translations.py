"""One side of a translation memory (TMX) or of a translation job (XLIFF 1.2 and 2)."""

import re
from collections.abc import Iterator
from html import unescape

from ...errors import InputError
from ..encoding.decoding import Lines
from ._paragraphs import character_table
from .document import Document
from .prose import GAP, Prose, chunks
from .xml_events import Attributes, Kind, XmlReader, declaration_first, kinds, local_name

_CODE_SIGNS = character_table("<%{&_")

_PLACEHOLDER = re.compile(
    r"%(?:\d+\$|\(\w+\))?[-+#0]*\d*(?:\.\d+)?l{0,2}[sdifurx@]|%\d\b|[$%]?\{\{?[\w.:!]*\}\}?",
    re.ASCII,
)
_ACCELERATOR = re.compile(r"\([_&][A-Za-z0-9]\)|(?<!\w)[_&](?=[^\W_]+(?![\w;]))")
_INNER_ACCELERATOR = re.compile(r"\b([A-Z][a-z]*)[_&]([a-z]+)\b(?!;)")
_TAG = re.compile(r"</?([A-Za-z][\w:-]*)(?:\s[^<>]*)?/?>")
_INLINE_TAGS = {"a", "b", "i", "u", "em", "strong", "span", "small", "big", "font"}
# `bpt`, `ept` and `it` hold the translated file's own tags, and the others stand for a value.
_CODES = kinds({Kind.SILENT: "bpt ept it", Kind.CODE: "ph x ut"})


def without_codes(message: str) -> str:
    """Return a program's message without its tags, placeholders and keyboard accelerators.

    >>> without_codes("<b>開く</b>(_O)")
    '開く'
    """
    if "<" in message:
        message = _TAG.sub(lambda tag: "" if tag[1].lower() in _INLINE_TAGS else GAP, message)
    if "%" in message or "{" in message:
        message = _PLACEHOLDER.sub(GAP, message)
    if "&" in message or "_" in message:
        message = _INNER_ACCELERATOR.sub(r"\1\2", _ACCELERATOR.sub("", message))
        message = unescape(message) if ";" in message else message
    return message


def _is_language(code: str, wanted: str) -> bool:
    """Whether `ja-JP` is `ja`, whatever the case and the separator."""
    return f"{code}-".lower().replace("_", "-").startswith(f"{wanted}-".lower().replace("_", "-"))


class _Segments(XmlReader):
    """Reads the segments that a subclass chooses."""

    def __init__(self, name: str, field: str | None) -> None:
        super().__init__(Prose(name))
        self.side = field or "target"
        self.languages: dict[str, None] = {}
        self.is_choosy, self.signs = True, _CODE_SIGNS

    def signed(self, raw: str, line: int, heading: bool) -> None:
        self.prose.paragraph(without_codes(raw), line)

    def documents(self, lines: Lines) -> Iterator[Document]:
        yield from self.read(declaration_first(chunks(lines)))
        if not self.chosen:
            sides = ", ".join(["source", *filter(None, self.languages)])
            message = f"no segment is on the side {self.side!r}. Give --field one of: {sides}."
            raise InputError(message, self.prose.name)


class _Tmx(_Segments):
    """The source is `srclang`, or else the first language. The target is the first other one."""

    KINDS = _CODES | kinds({Kind.ASKED: "header tuv", Kind.CHOSEN: "seg"})

    def __init__(self, name: str, field: str | None) -> None:
        super().__init__(name, field)
        self._sides: dict[str, str] = {}
        self._variants: dict[str, Kind] = {}

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        if "srclang" in attributes or not attributes:
            if (source := attributes.get("srclang", "*all*")) != "*all*":
                self._sides.setdefault("source", source)
            return Kind.SILENT
        language = attributes.get("xml:lang") or attributes.get("lang", "")
        if language not in self._variants:
            self._variants[language] = Kind.INLINE if self._is_wanted(language) else Kind.SILENT
        return self._variants[language]

    def _is_wanted(self, language: str) -> bool:
        if not language:
            return False
        self.languages[language] = None
        if not _is_language(language, self._sides.setdefault("source", language)):
            self._sides.setdefault("target", language)
        return _is_language(language, self._sides.get(self.side, self.side))


class _Xliff(_Segments):
    KINDS = _CODES | kinds({Kind.ASKED: "xliff file", Kind.SILENT: "alt-trans matches ignorable"})

    def kind_of(self, tag: str) -> Kind:
        return Kind.CHOSEN if local_name(tag) == self.side else super().kind_of(tag)

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        """The first file says which side a language is."""
        for side, key in (("source", "srcLang"), ("target", "trgLang")):
            language = attributes.get(key) or attributes.get(f"{side}-language") or ""
            self.languages[language] = None
            if _is_language(language, self.side):
                self.side = side
        return Kind.INLINE


def read_tmx(lines: Lines, name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    return _Tmx(name, field).documents(lines)


def read_xliff(lines: Lines, name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    return _Xliff(name, field).documents(lines)
