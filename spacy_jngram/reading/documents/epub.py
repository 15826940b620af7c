"""The chapters of an EPUB book, in reading order."""

import posixpath
from collections.abc import Iterator
from functools import partial
from urllib.parse import unquote

from ...errors import InputError
from ...files.encoding.decoding import read_runs
from ...files.streams import Opened, Source
from . import formats, html
from .document import Document
from .opening import damaged, peeking
from .prose import Prose
from .xml_events import Attributes, Kind, XmlReader, local_name
from .zipped import Zip, open_zip

_ENCRYPTION = "META-INF/encryption.xml"


class _Tags(XmlReader):
    """The attributes of a member's elements, by their names."""

    OTHERS = Kind.ASKED

    def __init__(self, book: Zip, member: str) -> None:
        super().__init__(Prose(book.name))
        self._found: dict[str, list[Attributes]] = {}
        list(self.read(book.blocks(member)))

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        self._found.setdefault(local_name(tag), []).append(attributes)
        return Kind.INLINE

    def named(self, name: str) -> list[Attributes]:
        return self._found.get(name, [])


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of each chapter, whose source is `book.epub/chapter.xhtml`."""
    with open_zip(source, "EPUB file") as book:
        chapters = _chapters(book)
        if _ENCRYPTION in book.names:  # It may list no more than the fonts.
            references = _Tags(book, _ENCRYPTION).named("cipherreference")
            if {unquote(each.get("URI", "")) for each in references}.intersection(chapters):
                raise InputError("this book is encrypted (DRM). Give a copy without it.", book.name)
        for chapter in chapters:
            name = book.member_name(chapter)
            with peeking(Opened(name, partial(book.open, chapter))) as (head, member):
                runs = read_runs(member, declared=formats.declared_encoding(name, head))
                paragraphs = html.read(runs, name, None)
            yield from paragraphs


def _chapters(book: Zip) -> list[str]:
    """The members that the spine lists, but for the table of contents."""
    roots = _Tags(book, "META-INF/container.xml").named("rootfile")
    path = roots[0].get("full-path", "") if roots else ""
    package = _Tags(book, path or "its package file")
    items = {item.get("id"): item for item in package.named("item")}
    spine = [items.get(reference.get("idref"), {}) for reference in package.named("itemref")]
    if not spine:
        raise damaged(book.name, "EPUB file", "it lists no chapters")
    chapters = (
        posixpath.normpath(posixpath.join(posixpath.dirname(path), unquote(item["href"])))
        for item in spine
        if "href" in item
        and "html" in item.get("media-type", "html")
        and "nav" not in item.get("properties", "").split()
    )
    return list(dict.fromkeys(chapters))
