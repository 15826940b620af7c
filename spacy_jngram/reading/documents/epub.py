"""The chapters of an EPUB book, in reading order."""

import posixpath
import re
from collections.abc import Iterator
from functools import partial
from urllib.parse import unquote

from ...errors import InputError
from ...files.encoding.decoding import read_runs
from ...files.streams import Opened, Source
from . import formats, html
from .document import Document
from .opening import damaged, peeking
from .xml_events import elements
from .zipped import Zip, open_zip

_ENCRYPTION = "META-INF/encryption.xml"


def _named(book: Zip, member: str, tag: str) -> list[dict[str, str]]:
    """The attributes of a member's elements of one name."""
    return [each.attrib for each in elements(book.blocks(member), book.name, tag)]


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of each chapter, whose source is `book.epub/chapter.xhtml`."""
    with open_zip(source, "EPUB file") as book:
        chapters = _chapters(book)
        if _ENCRYPTION in book.names:  # It may list no more than the fonts.
            references = _named(book, _ENCRYPTION, "cipherreference")
            if {unquote(each.get("URI", "")) for each in references}.intersection(chapters):
                raise InputError("this book is encrypted (DRM). Give a copy without it.", book.name)
        for chapter in chapters:
            name = book.member_name(chapter)
            with peeking(Opened(name, partial(book.open, chapter))) as (head, member):
                runs = read_runs(member, declared=formats.declared_encoding(name, head))
                paragraphs = html.read_chapter(runs, name)
            yield from paragraphs


def _chapters(book: Zip) -> list[str]:
    """The members that the spine lists, in its order."""
    roots = _named(book, "META-INF/container.xml", "rootfile")
    path = roots[0].get("full-path", "") if roots else ""
    package = path or "its package file"
    items = {item.get("id"): item for item in _named(book, package, "item")}
    spine = [items.get(each.get("idref"), {}) for each in _named(book, package, "itemref")]
    if not spine:
        raise damaged(book.name, "EPUB file", "it lists no chapters")
    chapters = (
        posixpath.normpath(posixpath.join(posixpath.dirname(path), unquote(item["href"])))
        for item in spine
        if "href" in item and re.search("html|xml", item.get("media-type", "html"))
    )
    return list(dict.fromkeys(chapters))
