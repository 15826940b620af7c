"""One side of a translation memory (TMX) or of a translation job (XLIFF 1.2 and 2)."""

import re
from collections.abc import Iterator
from html import unescape

from ...errors import InputError
from ..encoding.decoding import Lines
from .document import Document
from .prose import GAP, Prose, chunks
from .xml_events import Attributes, XmlReader, declaration_first, local_name

_PLACEHOLDER = re.compile(
    r"%(?:\d+\$|\(\w+\))?[-+#0]*\d*(?:\.\d+)?l{0,2}[sdifurx@]|%\d\b|[$%]?\{\{?[\w.:!]*\}\}?",
    re.ASCII,
)
_ACCELERATOR = re.compile(r"\([_&][A-Za-z0-9]\)|(?<!\w)[_&](?=[^\W_]+(?![\w;]))")
_TAG = re.compile(r"</?([A-Za-z][\w:-]*)(?:\s[^<>]*)?/?>")
_INLINE_TAGS = {"a", "b", "i", "u", "em", "strong", "span", "small", "big", "font"}
_NATIVE_CODE = {"bpt", "ept", "it", "ph", "ut"}  # They hold the markup of the translated file.
_PLACEHOLDERS = {"ph", "x", "ut"}
_SUGGESTIONS = {"alt-trans", "matches", "ignorable"}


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
        message = _ACCELERATOR.sub("", message)
        message = unescape(message) if ";" in message else message
    return message


def _is_language(code: str, wanted: str) -> bool:
    """Whether `ja-JP` is `ja`, whatever the case and the separator."""
    return f"{code}-".lower().replace("_", "-").startswith(f"{wanted}-".lower().replace("_", "-"))


class _Segments(XmlReader):
    """Collects the text of the segments that a subclass opens."""

    def __init__(self, name: str, field: str | None) -> None:
        super().__init__(Prose(name))
        self.side = field or "target"
        self.languages: dict[str, None] = {}
        self.has_side = False
        self._segment: list[str] | None = None
        self._first = self._in_code = 0

    def open_segment(self) -> None:
        self._segment, self._first, self.has_side = [], self.line, True

    def close_segment(self) -> None:
        if self._segment is not None:
            self.prose.paragraph(without_codes("".join(self._segment)), self._first)
            self._segment = None

    def at_tag(self, tag: str, step: int) -> str:
        """Take the text before a start tag (`step` 1) or an end tag (-1); return the tag's name."""
        name = local_name(tag)
        if self._segment is not None:
            if not self._in_code:
                self._segment += self.text
                if step > 0 and name in _PLACEHOLDERS:
                    self._segment.append(GAP)
            self._in_code += step * (name in _NATIVE_CODE)
        self.text.clear()
        return name

    def documents(self, lines: Lines) -> Iterator[Document]:
        yield from self.read(declaration_first(chunks(lines)))
        if not self.has_side:
            sides = ", ".join(["source", *filter(None, self.languages)])
            message = f"no segment is on the side {self.side!r}. Give --field one of: {sides}."
            raise InputError(message, self.prose.name)


class _Tmx(_Segments):
    """The source is `srclang`, or else the first language. The target is the first other one."""

    _source = _target = _language = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        name = self.at_tag(tag, 1)
        if name == "header":
            self._source = attributes.get("srclang", "").replace("*all*", "")
        elif name == "tuv":
            self._language = attributes.get("xml:lang") or attributes.get("lang") or ""
            self.languages[self._language] = None
            self._source = self._source or self._language
            if not (self._target or _is_language(self._language, self._source)):
                self._target = self._language
        elif name == "seg":
            wanted = {"source": self._source, "target": self._target}.get(self.side, self.side)
            if wanted and _is_language(self._language, wanted):
                self.open_segment()

    def end(self, tag: str) -> None:
        if self.at_tag(tag, -1) == "seg":
            self.close_segment()


class _Xliff(_Segments):
    _wanted = ""
    _in_suggestion = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        name = self.at_tag(tag, 1)
        if name in ("xliff", "file"):
            self._wanted = self._wanted or (self.side if self.side in ("source", "target") else "")
            for side, key in (("source", "srcLang"), ("target", "trgLang")):
                language = attributes.get(key) or attributes.get(f"{side}-language") or ""
                self.languages[language] = None
                if _is_language(language, self.side):
                    self._wanted = side
        elif name in _SUGGESTIONS:
            self._in_suggestion += 1
        elif name == self._wanted and not self._in_suggestion:
            self.open_segment()

    def end(self, tag: str) -> None:
        name = self.at_tag(tag, -1)
        if name == self._wanted:
            self.close_segment()
        self._in_suggestion -= name in _SUGGESTIONS


def read_tmx(lines: Lines, name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    return _Tmx(name, field).documents(lines)


def read_xliff(lines: Lines, name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    return _Xliff(name, field).documents(lines)
