"""The prose of XML in any vocabulary, such as DocBook, TEI, JATS, DITA or e-Gov's statutes.

An element is a paragraph, unless it has a well-known inline name or stands amid text.
"""

import re
from collections.abc import Iterable, Iterator

from ._paragraphs import character_table
from .document import Document
from .html import TagReader
from .prose import Prose
from .xml_events import Kind, XmlReader, declaration_first, kinds, local_name

_ESCAPED_HTML = re.compile(r"</(?:p|a|div|span|b|i|em|strong|li)>|<(?:br|p|img)\b[^<>]*>")


class _Reader(XmlReader):
    KINDS = kinds(
        {
            Kind.BLOCK: "p para simpara paragraph div li item listitem list ul ol td th entry cell "
            "row tr br l note footnote fn blockquote",
            Kind.HEADING: "head heading h1 h2 h3 h4 h5 h6",
            Kind.INLINE: "a span ruby rb sub sup subscript superscript u link ulink phrase ph sc "
            "acronym abbr citetitle w c pc lb pb",
            Kind.STRESSED: "b i em strong bold italic emphasis emph hi dfn firstterm glossterm",
            Kind.CODE: "code codeblock codeph programlisting screen synopsis literal literallayout "
            "pre tt math tex-math formula equation inlineequation informalequation inline-formula "
            "disp-formula arithformula filename command varname function img image graphic",
            Kind.REMARK: "script style teiheader toc indexterm remark del fw nav",
            Kind.SILENT: "rt rp",
        }
    )
    OTHERS = Kind.UNKNOWN

    def __init__(self, prose: Prose, field: str | None) -> None:
        super().__init__(prose)
        self._field = field and local_name(field)
        self.is_choosy, self.signs = field is not None, character_table("<")

    def kind_of(self, tag: str) -> Kind:
        name, kind = local_name(tag), super().kind_of(tag)
        if name == self._field:
            return Kind.CHOSEN
        return Kind.HEADING if kind == Kind.UNKNOWN and name.endswith("title") else kind

    def signed(self, raw: str, line: int, heading: bool) -> None:
        """Feeds hold HTML as text."""
        if _ESCAPED_HTML.search(raw):
            reader = TagReader(self.prose, raw)
            reader.read(raw, line)
            reader.finish()
        else:
            self.prose.paragraph(raw, line, heading)


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the paragraphs of an XML file, or only those inside the elements called `field`."""
    return _Reader(Prose(name), field).read(declaration_first(runs))
