"""The prose of XML in any vocabulary, such as DocBook, TEI, JATS, DITA or e-Gov's statutes.

An element is a paragraph, unless it has a well-known inline name or stands amid text.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache

from ..encoding.decoding import Lines
from .document import Document
from .html import TagReader
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose, chunks
from .xml_events import Attributes, XmlReader, declaration_first, local_name


class _Kind(Enum):
    UNKNOWN = auto()
    BLOCK = auto()
    HEADING = auto()
    INLINE = auto()
    STRESSED = auto()
    CODE = auto()
    ASIDE = auto()
    SILENT = auto()


_UNKNOWN, _BLOCK, _HEADING, _INLINE, _STRESSED, _CODE, _ASIDE, _SILENT = _Kind
_NAMES = {
    _BLOCK: "p para simpara paragraph div li item listitem list ul ol td th entry cell row tr br l "
    "note footnote fn blockquote",
    _HEADING: "title head heading h1 h2 h3 h4 h5 h6 subtitle",
    _INLINE: "a span ruby rb sub sup subscript superscript u link ulink phrase ph sc acronym abbr "
    "w c pc lb pb",
    _STRESSED: "b i em strong bold italic emphasis emph hi dfn firstterm glossterm",
    _CODE: "code codeblock codeph programlisting screen synopsis literal literallayout pre tt math "
    "tex-math formula equation inlineequation informalequation inline-formula disp-formula "
    "arithformula filename command varname function img image graphic",
    _ASIDE: "script style teiheader toc indexterm remark comment del fw nav",
    _SILENT: "rt rp",
}
_KINDS = {name: kind for kind, names in _NAMES.items() for name in names.split()}
_LEFT = {_CODE: GAP, _ASIDE: ASIDE, _SILENT: ""}
_ESCAPED_HTML = re.compile(r"</(?:p|a|div|span|b|i|em|strong|li)>|<(?:br|p|img)\b[^<>]*>")


@lru_cache(maxsize=1024)
def _kind(tag: str) -> _Kind:
    name = local_name(tag)
    return _KINDS.get(name) or (_HEADING if name.endswith("title") else _UNKNOWN)


class _Reader(XmlReader):
    """A paragraph is closed only at the next tag, as text after an element shows it was inline."""

    def __init__(self, prose: Prose, field: str | None) -> None:
        super().__init__(prose)
        self._field = field and local_name(field)
        self._kinds: list[_Kind] = []
        self._is_mixed = [False]  # For each open element, whether it has had text of its own.
        self._removed = self._wanted = 0
        self._ended: _Kind | None = None

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.text:
            self._take_text()
        kind = _kind(tag)
        if len(self._kinds) >= self.deepest:
            raise self.too_deep()
        if self._field and local_name(tag) == self._field:
            self._wanted += 1
            kind = _BLOCK
        if kind is _UNKNOWN and self._is_mixed[-1]:
            kind = _INLINE
        is_block = kind is _UNKNOWN or kind is _BLOCK or kind is _HEADING
        if self.prose.pieces and not self._removed and (is_block or self._ended):
            self._close()
        self._kinds.append(kind)
        self._is_mixed.append(not is_block)
        if not is_block:
            self._mark(STRESS if kind is _STRESSED else _LEFT.get(kind, ""))
            self._removed += kind in _LEFT

    def end(self, tag: str) -> None:
        if self.text:
            self._take_text()
        kind = self._kinds.pop()
        self._is_mixed.pop()
        if kind is _UNKNOWN and not self._removed:
            self._ended = self._ended or kind
        elif kind is _BLOCK or kind is _HEADING:
            if not self._removed:
                self._ended = kind
                self._close()
        elif kind is _STRESSED:
            self._mark(UNSTRESS)
        else:
            self._removed -= kind in _LEFT
        if self._field and local_name(tag) == self._field:
            self._wanted -= 1
        if not self._kinds:
            self._close()

    def _take_text(self) -> None:
        text = "".join(self.text)
        self.text.clear()
        if self._removed or (self._field and not self._wanted):
            return
        if not text.isspace():
            self._is_mixed[-1], self._ended = True, None
        elif not self.prose.pieces:
            return
        self.prose.add(text, self.parser.CurrentLineNumber - text.count("\n"))

    def _mark(self, marker: str) -> None:
        if marker and not self._removed and (self._wanted or not self._field):
            self.prose.add(marker, self.line)

    def _close(self) -> None:
        pieces = self.prose.pieces
        if pieces and "<" in pieces[0] and _ESCAPED_HTML.search(pieces[0]):  # As feeds hold it.
            html, reader = "".join(pieces), TagReader(self.prose)
            pieces.clear()
            reader.read(html, self.prose.first_line)
            reader.finish()
        self.prose.end(heading=self._ended is _HEADING)
        self._ended = None


def read(lines: Lines, name: str, field: str | None) -> Iterator[Document]:
    """Yield the paragraphs of an XML file, or only those inside the elements called `field`."""
    return _Reader(Prose(name), field).read(declaration_first(chunks(lines)))
