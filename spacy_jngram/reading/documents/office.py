"""What Word, PowerPoint and Excel files share: relationships between parts, and drawings' text.

See ECMA-376: part 2 for relationships, and part 1, section 21, for DrawingML. Names are compared
without their namespaces, so the strict and the transitional form read alike.
"""

import posixpath
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from ..dropped import Reason
from .prose import STRESS, UNSTRESS, Prose
from .xml_events import elements
from .zipped import Zip

OFF = ("0", "false", "off")
_FOOTERS = {"sldNum": Reason.PAGE_NUMBER} | dict.fromkeys(("hdr", "ftr", "dt"), Reason.RUNNING_HEAD)


class _Relationship(NamedTuple):
    kind: str
    target: str


class Part:
    """The member `path` of an Office file, and the parts that it refers to."""

    def __init__(self, package: Zip, path: str) -> None:
        self.package, self.path = package, path
        self._followed: set[str] = set()

    def elements(self, *tags: str) -> Iterator[Element]:
        """Yield the outermost elements with these local names."""
        return elements(self.package.blocks(self.path), self.package.name, *tags)

    def follow(self, key: str) -> "Part | None":
        """Return the part that a relationship's id leads to, unless it was followed before."""
        link = self._relationships.get(key)
        if link is None or link.target in self._followed:
            return None
        self._followed.add(link.target)
        return Part(self.package, link.target)

    def related(self, *kinds: str) -> list["Part"]:
        """Return the related parts of some kinds, such as "notesSlide"."""
        targets = (link.target for link in self._relationships.values() if link.kind in kinds)
        return [Part(self.package, target) for target in dict.fromkeys(targets)]

    @cached_property
    def _relationships(self) -> dict[str, _Relationship]:
        folder, name = posixpath.split(self.path)
        listing = Part(self.package, posixpath.join(folder, "_rels", f"{name}.rels"))
        if listing.path not in self.package.names:
            return {}
        found = {}
        for each in listing.elements("relationship"):
            path = posixpath.join("/", folder, unquote(each.get("Target", "")))
            target = posixpath.normpath(path).lstrip("/")
            if target in self.package.names:
                kind = each.get("Type", "").rpartition("/")[2]
                found[each.get("Id", "")] = _Relationship(kind, target)
        return found


def attribute(element: Element | None, name: str = "val") -> str:
    """Return the attribute `name` that has a prefix, whichever that is, or ""."""
    items = () if element is None else element.items()
    return next((value for key, value in items if key.endswith(f":{name}")), "")


def all_text(element: Element) -> str:
    """Return the text of an element that is dropped whole, with a line for each paragraph."""
    pieces = ("\n" if each.tag == "p" else each.text for each in element.iter())
    return "".join(filter(None, pieces))


def chosen_form(alternatives: Element) -> Element:
    """Return the form to read of something that is stored twice, for new and old programs."""
    with_text = (form for form in alternatives if form.find(".//t") is not None)
    return next(with_text, alternatives[0] if len(alternatives) else Element("choice"))


def read_drawing(element: Element, part: Part, prose: Prose, number: int) -> None:
    """Add the text of the shapes, tables, SmartArt and charts in an element of `part`.

    Its paragraphs are all at the place `number`.
    """
    tag = element.tag
    if tag == "p":
        _read_paragraph(element, prose, number)
    elif tag == "alternatecontent":
        read_drawing(chosen_form(element), part, prose, number)
    elif tag == "sp" and (placeholder := element.find("nvsppr/nvpr/ph")) is not None:
        role = placeholder.get("type", "")
        for paragraph in element.iter("p"):
            if role in _FOOTERS:
                prose.drop(all_text(paragraph), _FOOTERS[role], number)
            else:
                _read_paragraph(paragraph, prose, number, role in ("title", "ctrTitle"))
    elif tag == "cnvpr":
        prose.drop(element.get("descr", ""), Reason.PICTURE, number)
    elif tag in ("relids", "chart"):
        if linked := part.follow(attribute(element, "dm" if tag == "relids" else "id")):
            _read_diagram(linked, prose, number)
    else:
        for child in element:
            read_drawing(child, part, prose, number)


def _read_diagram(part: Part, prose: Prose, number: int) -> None:
    """Add the paragraphs of SmartArt or a chart, and each of a chart's labels once."""
    labels: dict[str, None] = {}
    for element in part.elements("p", "strcache"):
        if element.tag == "p":
            _read_paragraph(element, prose, number)
        else:
            labels |= dict.fromkeys(value.text or "" for value in element.iter("v"))
    for label in labels:
        prose.paragraph(label.replace("\n", " "), number)


def _read_paragraph(paragraph: Element, prose: Prose, number: int, heading: bool = False) -> None:
    for child in paragraph:
        if child.tag == "br":
            prose.end(heading)
        elif child.find(".//omath") is not None:
            prose.add(prose.gap(all_text(chosen_form(child)), Reason.FORMULA, number), number)
        elif text := "".join(each.text or "" for each in child.iter("t")):
            style = child.find("rpr")
            flags = () if style is None else (style.get("b", "0"), style.get("i", "0"))
            if not heading and any(flag not in OFF for flag in flags):
                text = STRESS + text + UNSTRESS
            prose.add(text.replace("\n", " "), number)
    prose.end(heading)
