"""The text that an Excel workbook holds outside its cells: text boxes, SmartArt and charts."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...files.streams import Source
from ...tables.excel import cell_name
from .. import dropped
from ..dropped import Reason
from .document import Document
from .office import Part, all_text, attribute, read_drawing
from .prose import Prose
from .zipped import WORKBOOK, open_zip

_ANCHORS = ("twocellanchor", "onecellanchor", "absoluteanchor")


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of each shape, at the cell that its upper left corner is in."""
    with open_zip(source, "workbook") as package:
        if WORKBOOK not in package.names:
            return
        workbook = Part(package, WORKBOOK)
        for entry in list(workbook.elements("sheet")):
            sheet, title = workbook.follow(attribute(entry, "id")), entry.get("name", "")
            for drawing in sheet.related("drawing") if sheet else ():
                for anchor in drawing.elements(*_ANCHORS):
                    row, column = (_corner(anchor, side) for side in ("row", "col"))
                    numbering = f"{title}!{cell_name(row + 1, column)}".rstrip("0123456789")
                    prose = Prose(package.name, numbering=numbering)
                    read_drawing(anchor, drawing, prose, row + 1)
                    yield from prose.take()
            for comments in sheet.related("comments") if sheet and dropped.is_listed() else ():
                for comment in comments.elements("comment"):
                    place = f"{title}!{comment.get('ref')}"
                    dropped.drop(all_text(comment), Reason.COMMENT, package.name, place)


def _corner(anchor: Element, side: str) -> int:
    number = anchor.findtext(f"from/{side}", "").strip()
    return int(number) if number.isdecimal() and len(number) < 8 else 0
