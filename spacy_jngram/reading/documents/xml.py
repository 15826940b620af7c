"""The prose of XML in any vocabulary, such as DocBook, TEI, JATS, DITA or e-Gov's statutes.

An element is a paragraph, unless it has a well-known inline name or stands amid text.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...errors import InputError
from ...files import limits
from ..dropped import Reason
from . import html
from ._elements import Kind, Walker
from .document import Document
from .prose import ASIDE, GAP, Prose
from .xml_events import Attributes, Parser, declaration_first, local_name

_ESCAPED_HTML = re.compile(r"</(?:p|a|div|span|b|i|em|strong|li)>|<(?:br|p|img)\b[^<>]*>")


class _Vocabulary(NamedTuple):
    """What shows that a file is in a vocabulary, and which everyday words are not prose in it."""

    declaration: str  # A pattern for its namespace or its DOCTYPE.
    telling: str  # Elements that no other has.
    not_prose: str


_VOCABULARIES = [
    _Vocabulary(
        "docbook",
        "bookinfo refentry sect1 sect2 simpara itemizedlist variablelist ulink",
        "screen synopsis literal filename command varname function code equation math remark",
    ),
    _Vocabulary(r"tei-c\.org", "tei", "formula code math del fw"),
    _Vocabulary("//nlm//|jats", "article-meta journal-meta", "code math"),
    _Vocabulary(r"\bdita\b", "conbody taskbody refbody shortdesc", "pre screen tt varname math"),
    _Vocabulary(r"w3\.org/(?:1999/xhtml|2000/svg)", "", "pre code tt math script style nav del"),
    _Vocabulary("mathml", "", "math"),
]
_TELLING = {tag: each for each in _VOCABULARIES for tag in each.telling.split()}
_EVERYDAY_WORDS = {tag for each in _VOCABULARIES for tag in each.not_prose.split()}
_CODE_AMID_TEXT = {"code", "tt", "math"}
_CODE_IN_PARA = {"literal", "filename", "command", "varname", "function"}
_TAGS = {
    Kind.BLOCK: "p para simpara paragraph div li item listitem list ul ol td th entry cell row tr "
    "br l note footnote fn blockquote",
    Kind.HEADING: "head heading h1 h2 h3 h4 h5 h6",
    Kind.INLINE: "a span ruby rb sub sup subscript superscript u link ulink phrase ph sc acronym "
    "abbr citetitle w c pc lb pb",
    Kind.STRESSED: "b i em strong bold italic emphasis emph hi dfn firstterm glossterm",
}
_NOT_PROSE = {
    (Kind.CODE, Reason.CODE): "code codeblock codeph programlisting screen synopsis literal pre tt "
    "filename command varname function",
    (Kind.CODE, Reason.FORMULA): "math tex-math formula equation inlineequation informalequation "
    "inline-formula disp-formula arithformula",
    (Kind.REMARK, Reason.CODE): "script style",
    (Kind.REMARK, Reason.COMMENT): "remark draft-comment",
    (Kind.REMARK, Reason.METADATA): "teiheader",
    (Kind.REMARK, Reason.CONTENTS): "toc",
    (Kind.REMARK, Reason.INDEX): "indexterm",
    (Kind.REMARK, Reason.DELETED): "del",
    (Kind.REMARK, Reason.RUNNING_HEAD): "fw",
    (Kind.REMARK, Reason.MENU): "nav",
    (Kind.SILENT, Reason.RUBY): "rt rp",
}
_KINDS = {tag: kind for kind, tags in _TAGS.items() for tag in tags.split()}
_KINDS |= {tag: kind for (kind, _), tags in _NOT_PROSE.items() for tag in tags.split()}
_REASONS = {tag: reason for (_, reason), tags in _NOT_PROSE.items() for tag in tags.split()}
_PICTURES = ("img", "image", "graphic")


class _Reader(Walker):
    """Says what each element is, for the handlers of its base class."""

    def __init__(self, name: str, field: str | None) -> None:
        self._prose, self._parser = Prose(name), Parser(name)
        self._field = field and local_name(field)
        self._not_prose: set[str] = set()
        self._has_paras = False
        expat, deepest = self._parser.expat, limits.NESTING.value
        super().__init__(self._prose, expat, self._parser.text, deepest, field is not None)
        expat.StartElementHandler, expat.EndElementHandler = self.start, self.end
        expat.CommentHandler, expat.StartDoctypeDeclHandler = self._comment, self._doctype

    def read(self, chunks: Iterable[str]) -> Iterator[Document]:
        for _ in self._parser.steps(chunks, self._prose.pieces):
            yield from self._prose.take()

    def kind_of(self, tag: str) -> Kind:
        name = local_name(tag)
        self._has_paras = self._has_paras or name == "para"
        if name in _TELLING:
            self._not_prose.update(_TELLING[name].not_prose.split())
        if name == self._field:
            return Kind.CHOSEN
        is_root = not self.parent()
        if is_root or name in _EVERYDAY_WORDS or name in _PICTURES:
            return Kind.ASKED
        return self._usual_kind(name)

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        """`function` is code in DocBook, but in a catalogue it says what a thing is for."""
        name = local_name(tag)
        self._declared(attributes.get("xmlns", ""))
        if name in _PICTURES and self.is_amid_text:
            self.mark(GAP)
        if name not in _EVERYDAY_WORDS:
            return self._usual_kind(name)
        is_inline_code = name in _CODE_AMID_TEXT or (self._has_paras and name in _CODE_IN_PARA)
        is_mathml = name == "math" and ":" in tag
        is_in_sentence = self.is_amid_text or local_name(self.parent()) in ("p", "para")
        is_sure = name in self._not_prose or is_mathml or (is_inline_code and is_in_sentence)
        return _KINDS[name] if is_sure else Kind.UNKNOWN

    def paragraph(self, raw: str, line: int, heading: bool) -> None:
        """Feeds hold HTML as text."""
        if "<" in raw and _ESCAPED_HTML.search(raw):
            html.read_fragment(raw, line, self._prose)
        else:
            self._prose.paragraph(raw, line, heading)

    def drop(self, text: str, tag: str, line: int) -> None:
        self._prose.drop(text, _REASONS[local_name(tag)], line)

    def too_deep(self) -> InputError:
        return self._parser.too_deep()

    def _comment(self, comment: str) -> None:
        self._prose.drop(comment, Reason.COMMENT, self._parser.line)
        text = self._parser.text
        if text and not text[-1][-1].isspace():
            text.append(ASIDE)

    def _usual_kind(self, name: str) -> Kind:
        return _KINDS.get(name, Kind.HEADING if name.endswith("title") else Kind.UNKNOWN)

    def _doctype(self, root: str, system: str | None, public: str | None, has_subset: int) -> None:
        self._declared(f"{system} {public}")

    def _declared(self, declaration: str) -> None:
        for each in _VOCABULARIES if declaration else ():
            if re.search(each.declaration, declaration, re.IGNORECASE):
                self._not_prose.update(each.not_prose.split())


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the paragraphs of an XML file, or only those inside the elements called `field`."""
    return _Reader(name, field).read(declaration_first(runs))
