"""The prose of XML in any vocabulary, such as DocBook, TEI, JATS, DITA or e-Gov's statutes.

An element is a paragraph, unless it has a well-known inline name or stands amid text.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..dropped import Reason
from . import html
from .document import Document
from .prose import GAP, Prose
from .xml_events import Attributes, Kind, XmlReader, declaration_first, kinds, local_name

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
_REASONS = {
    Reason.FORMULA: "math tex-math formula equation inlineequation informalequation "
    "inline-formula disp-formula arithformula",
    Reason.CODE: "script style",
    Reason.METADATA: "teiheader",
    Reason.CONTENTS: "toc",
    Reason.INDEX: "indexterm",
    Reason.DELETED: "del",
    Reason.RUNNING_HEAD: "fw",
    Reason.MENU: "nav",
    Reason.RUBY: "rt rp",
}


class _Reader(XmlReader):
    KINDS = kinds(
        {
            Kind.BLOCK: "p para simpara paragraph div li item listitem list ul ol td th entry cell "
            "row tr br l note footnote fn blockquote",
            Kind.HEADING: "head heading h1 h2 h3 h4 h5 h6",
            Kind.INLINE: "a span ruby rb sub sup subscript superscript u link ulink phrase ph sc "
            "acronym abbr citetitle w c pc lb pb",
            Kind.STRESSED: "b i em strong bold italic emphasis emph hi dfn firstterm glossterm",
            Kind.CODE: "code codeblock codeph programlisting screen synopsis literal pre tt math "
            "tex-math formula equation inlineequation informalequation inline-formula "
            "disp-formula arithformula filename command varname function",
            Kind.REMARK: "script style teiheader toc indexterm remark draft-comment del fw nav",
            Kind.SILENT: "rt rp",
        }
    )
    OTHERS = Kind.UNKNOWN
    REASONS = {tag: reason for reason, tags in _REASONS.items() for tag in tags.split()}  # noqa: RUF012

    def __init__(self, prose: Prose, field: str | None) -> None:
        super().__init__(prose)
        self.is_choosy = field is not None
        self._field = field and local_name(field)
        self._not_prose: set[str] = set()
        self._has_paras = False
        self.parser.StartDoctypeDeclHandler = self._doctype

    def kind_of(self, tag: str) -> Kind:
        name = local_name(tag)
        self._has_paras = self._has_paras or name == "para"
        if name in _TELLING:
            self._not_prose.update(_TELLING[name].not_prose.split())
        if name == self._field:
            return Kind.CHOSEN
        is_root = not self.parent
        if is_root or name in _EVERYDAY_WORDS or name in ("img", "image", "graphic"):
            return Kind.ASKED
        return self._usual_kind(name)

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        """`function` is code in DocBook, but in a catalogue it says what a thing is for."""
        name = local_name(tag)
        self._declared(attributes.get("xmlns", ""))
        if name in ("img", "image", "graphic") and self.is_amid_text:
            self.mark(GAP)
        if name not in _EVERYDAY_WORDS:
            return self._usual_kind(name)
        is_inline_code = name in _CODE_AMID_TEXT or (self._has_paras and name in _CODE_IN_PARA)
        is_mathml = name == "math" and ":" in tag
        is_in_sentence = self.is_amid_text or self.parent in ("p", "para")
        is_sure = name in self._not_prose or is_mathml or (is_inline_code and is_in_sentence)
        return self.KINDS[name] if is_sure else Kind.UNKNOWN

    def paragraph(self, raw: str, line: int, heading: bool) -> None:
        """Feeds hold HTML as text."""
        if "<" in raw and _ESCAPED_HTML.search(raw):
            html.read_fragment(raw, line, self.prose)
        else:
            self.prose.paragraph(raw, line, heading)

    def _usual_kind(self, name: str) -> Kind:
        return self.KINDS.get(name, Kind.HEADING if name.endswith("title") else Kind.UNKNOWN)

    def _doctype(self, root: str, system: str | None, public: str | None, has_subset: int) -> None:
        self._declared(f"{system} {public}")

    def _declared(self, declaration: str) -> None:
        for each in _VOCABULARIES if declaration else ():
            if re.search(each.declaration, declaration, re.IGNORECASE):
                self._not_prose.update(each.not_prose.split())


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the paragraphs of an XML file, or only those inside the elements called `field`."""
    return _Reader(Prose(name), field).read(declaration_first(runs))
