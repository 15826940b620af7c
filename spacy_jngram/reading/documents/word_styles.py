"""What the styles and the direct formatting of a Word file make of its text."""

import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ..dropped import Reason
from .office import OFF, Part, attribute

# Whole names, without case, spaces or hyphens. Word's own are English in every language of Word.
_NOT_PROSE = {
    Reason.CONTENTS: re.compile(r"toc\d|tableoffigures"),
    Reason.INDEX: re.compile(r"index\d"),
    Reason.CODE: re.compile(
        r"(?:(?:source|inline|program|html)?code(?:block|listing|sample|example|snippet|line|text)?"
        r"|verbatim|sourcetext|macro(?:text)?|html(?:keyboard|typewriter|sample|variable)"
        r"|(?:html)?preformatted(?:text)?)(?:char(?:acter)?)?\d?"
    ),
}
_HEADING = re.compile(r"(?:heading|見出し)\d?|(?:sub)?title|表題|副題")
_STRESS = re.compile(r"strong(?:emphasis)?|(?:intense|subtle)?emphasis")
_LONGEST_ANCESTRY = 20


class Style(NamedTuple):
    """What a style means.

    Attributes:
        reason: Why its text goes, if its name says that it is not prose.
        is_hidden: Whether it hides text; None if it does not say.
    """

    reason: Reason | None = None
    is_hidden: bool | None = None
    is_heading: bool = False
    is_stressed: bool = False


class Styles:
    """The styles of a file, by their ids. `part` is the one that defines them, if any does."""

    def __init__(self, part: Part | None) -> None:
        found = part.elements("style") if part else ()
        self._defined = {attribute(style, "styleId"): style for style in found}
        self._meanings: dict[str, Style] = {}

    def named_by(self, reference: Element | None) -> Style:
        """Return the style that a `pStyle` or `rStyle` element names."""
        key = attribute(reference)
        if key not in self._meanings:
            self._meanings[key] = self._meaning(key)
        return self._meanings[key]

    def _meaning(self, key: str) -> Style:
        """Only hiding is inherited. A style that is based on one for code may well be for prose."""
        ancestry: list[Element] = []
        ancestor = self._defined.get(key)
        while ancestor is not None and len(ancestry) < _LONGEST_ANCESTRY:
            ancestry.append(ancestor)
            ancestor = self._defined.get(attribute(ancestor.find("basedon")))
        hidings = (switch(style.find("rpr/vanish")) for style in ancestry)
        written = attribute(ancestry[0].find("name")) if ancestry else key
        name = re.sub(r"[\s_-]", "", written.partition(",")[0].lower())  # Aliases follow a comma.
        has_level = any(
            attribute(style.find("ppr/outlinelvl")) not in ("", "9") for style in ancestry[:1]
        )
        return Style(
            next((reason for reason, names in _NOT_PROSE.items() if names.fullmatch(name)), None),
            next((hides for hides in hidings if hides is not None), None),
            has_level or _HEADING.fullmatch(name) is not None,
            _STRESS.fullmatch(name) is not None,
        )


def switch(element: Element | None) -> bool | None:
    """Return whether a property such as `b` is on, or None if it is not given."""
    return None if element is None else attribute(element) not in OFF
