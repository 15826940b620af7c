"""Translation memories (TMX) and translation jobs (XLIFF 1.2 and 2), read a side at a time."""

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from ...errors import InputError
from ...files.streams import note
from ..dropped import Reason
from .document import Document
from .messages import BREAK, marker_of_tags
from .prose import GAP, NEXT_LINE, Prose
from .sides import Segment, Sides, closeness, named_sides
from .xml_events import LINE, declaration_first, elements

# Translation tools pass on Word's control characters, which XML forbids.
_CONTROLS = {chr(code): " " for code in range(1, 32) if chr(code) not in "\t\n\r"}
_CONTROLS |= {"\x1e": "-", "\x1f": ""}  # A hyphen that never breaks, and an optional one.
_RAW_CONTROL = re.compile(f"[{''.join(_CONTROLS)}]")
_CONTROL = re.compile(f"{_RAW_CONTROL.pattern}|&#(?:x0*([01]?[\\da-fA-F])|0*([0-3]?\\d));")
# These hold the translated file's own code. One of a pair leaves nothing, and any other a gap.
_CODES = {"bpt": "", "ept": "", "it": "", "ph": GAP, "x": GAP, "ut": GAP, "cp": " "}
_LINE_BREAKS = {"lb", "pb", "xlf:lb", "xlf:pb", "x-lb", "x-br", "x-linebreak"}
_NOT_TEXT = {
    "note": Reason.COMMENT,
    "prop": Reason.METADATA,
    "alt-trans": Reason.UNCONFIRMED,
    "matches": Reason.UNCONFIRMED,
}
_OTHER_SIDE = {"source": "target", "target": "source"}


def read_tmx(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    sides, languages = Sides(name), _Languages(*named_sides(field))
    for element in _elements(runs, name, "tu", starts=("header",)):
        languages.declare(element.get("srclang", ""))
        _drop_remarks(element, sides.prose)
        segments = {
            each.get("xml:lang") or each.get("lang", ""): segment
            for each in element.iter("tuv")
            if (segment := each.find("seg")) is not None
        }
        own, other = languages.choose(list(segments))
        if own in segments:
            yield from sides.documents(
                _segment(segments[own], own, sides.prose),
                _segment(segments.get(other), other, sides.unlisted),
            )
    languages.report(name)


class _Languages:
    """Which language of each unit of a TMX file is on which side.

    The source is the language closest to `srclang`, or else the first. The target is the first
    other one, and of another language rather than of another region.
    """

    def __init__(self, side: str, other: str) -> None:
        self._side, self._other = side or "target", other
        self._declared = ""
        self._codes: dict[str, str] = {}  # Of "source" and "target".
        self._seen: dict[str, bool] = {}  # Whether each has been on one of the two sides.
        self._chosen: dict[tuple[str, ...], tuple[str | None, str | None]] = {}

    def declare(self, source: str) -> None:
        if source != "*all*":
            self._declared = self._declared or source

    def choose(self, codes: list[str]) -> tuple[str, str]:
        """Return the two sides among the languages of a unit. One that it lacks is "-"."""
        if (key := tuple(codes)) not in self._chosen:
            self._settle(codes)
            own, other = self._wanted()
            self._chosen[key] = _closest(codes, own, other), _closest(codes, other, own)
            for code in codes:
                self._seen[code] = self._seen.get(code, False) or code in self._chosen[key]
        found = self._chosen[key]
        return found[0] or "-", found[1] or "-"

    def _settle(self, codes: list[str]) -> None:
        if codes and "source" not in self._codes:
            closest = max(codes, key=lambda code: closeness(code, self._declared))
            is_absent = (
                len(codes) == 1 and self._declared and not closeness(closest, self._declared)
            )
            self._codes["source"] = self._declared if is_absent else closest
        others = [code for code in codes if closeness(code, self._codes["source"]) < 2]
        if others and "target" not in self._codes:
            is_region = [closeness(code, self._codes["source"]) for code in others]
            if len(codes) > 1 or not min(is_region):
                self._codes["target"] = others[is_region.index(min(is_region))]

    def _wanted(self) -> tuple[str, str]:
        source, target = self._codes.get("source", ""), self._codes.get("target", "")
        own = self._codes.get(self._side, self._side)
        usual = target if closeness(own, source) > closeness(own, target) else source
        return own, self._codes.get(self._other, self._other) or usual

    def report(self, name: str) -> None:
        """Refuse a side that no unit has, and name the languages that were on neither side."""
        for at, side in enumerate((self._side, self._other)):
            if side and not any(chosen[at] for chosen in self._chosen.values()):
                raise _no_side(side, self._seen, name)
        unread = ", ".join(code for code, was_read in self._seen.items() if not was_read)
        if unread and self._side in _OTHER_SIDE and not self._other:
            source, target = self._codes["source"], self._codes.get("target", "")
            message = f"took {source} and {target} for its sides, but it also holds {unread}."
            note(name, f'{message} To choose, give two, as in `field="{source},{target}"`.')


def _closest(codes: list[str], wanted: str, other: str) -> str | None:
    """Return the code that is most like `wanted`, of those that are no more like `other`."""
    fitting = [code for code in codes if closeness(code, wanted) > closeness(code, other)]
    return max(fitting, key=lambda code: closeness(code, wanted), default=None)


def read_xliff(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    sides, wanted = Sides(name), named_sides(field)[0] or "target"
    languages = {"source": "", "target": ""}
    seen: dict[str, None] = {}
    has_side = False
    for element in _elements(runs, name, "trans-unit", "unit", starts=("xliff", "file")):
        for each, key in (("source", "srcLang"), ("target", "trgLang")):
            if code := element.get(key) or element.get(f"{each}-language"):
                languages[each], seen[code] = code, None
        side = max(languages, key=lambda each: (each == wanted, closeness(languages[each], wanted)))
        if side != wanted and not closeness(languages[side], wanted):
            continue
        _drop_remarks(element, sides.prose)
        other = _OTHER_SIDE[side]
        for pair in _pairs(element):
            has_side = has_side or pair[side] is not None
            yield from sides.documents(
                _segment(pair[side], languages[side], sides.prose),
                _segment(pair[other], languages[other], sides.unlisted),
            )
    if not has_side:
        raise _no_side(wanted, seen, name)


def _pairs(unit: Element) -> Iterator[dict[str, Element | None]]:
    """Yield the source and the target of each segment of a unit of XLIFF."""
    if unit.tag == "unit":
        for part in unit:
            if part.tag in ("segment", "ignorable"):
                yield {side: part.find(side) for side in _OTHER_SIDE}
        return
    sources, targets = _marked(unit.find("seg-source")), _marked(unit.find("target"))
    if sources and (targets or unit.find("target") is None):
        for key in sources | targets:
            yield {"source": sources.get(key), "target": targets.get(key)}
    else:
        yield {side: unit.find(side) for side in _OTHER_SIDE}


def _marked(side: Element | None) -> dict[str, Element]:
    """The segments that XLIFF 1.2 marks inside a side, by id; none if text lies between them."""
    if side is None:
        return {}
    marks = [each for each in side.iter("mrk") if each.get("mtype") == "seg"]
    marked = {each.get("mid", str(number)): each for number, each in enumerate(marks)}
    inside = sum(map(_letters, marked.values()))
    return marked if marks and inside == _letters(side) else {}


def _letters(element: Element) -> int:
    """The number of letters in an element, outside its codes."""
    texts = [element.text, *(child.tail for child in element)]
    own = sum(map(str.isalpha, "".join(filter(None, texts))))
    return own + sum(_letters(child) for child in element if child.tag not in _CODES)


def _segment(element: Element | None, language: str, prose: Prose) -> Segment:
    if element is None:
        return Segment()
    asides: list[str] = []
    raw = _content(element, prose, asides)
    return Segment(BREAK.join([raw, *asides]), int(element.attrib[LINE]), language)


def _content(element: Element, prose: Prose, asides: list[str]) -> str:
    """The text of an element. That inside its codes, as a picture's title, goes to `asides`."""
    pieces = [element.text or ""]
    for child in element:
        if child.tag in _CODES:
            code = "".join(filter(None, [child.text, *(each.tail for each in child)]))
            prose.drop(code, Reason.MARKUP, int(child.attrib[LINE]))
            asides += [_content(each, prose, asides) for each in child]
            pieces.append(_marker(child, code) + NEXT_LINE * code.count("\n"))
        elif child.get("mtype") == "x-sdl-deleted":  # Trados tracks changes so.
            prose.drop("".join(child.itertext()), Reason.DELETED, int(child.attrib[LINE]))
        else:
            edge = BREAK if child.get("mtype") == "seg" else ""
            pieces.append(edge + _content(child, prose, asides) + edge)
        pieces.append(child.tail or "")
    return "".join(pieces)


def _marker(element: Element, code: str) -> str:
    if _LINE_BREAKS.intersection(map(element.get, ("ctype", "type", "subType"))):
        return BREAK
    marker = marker_of_tags(code or element.get("equiv-text", ""))
    return _CODES[element.tag] if marker is None else marker


def _drop_remarks(unit: Element, prose: Prose) -> None:
    for child in unit:
        if child.tag in _NOT_TEXT:
            prose.drop(" ".join(child.itertext()), _NOT_TEXT[child.tag], int(child.attrib[LINE]))
        elif child.tag in ("tuv", "notes"):
            _drop_remarks(child, prose)


def _elements(
    runs: Iterable[str], name: str, *tags: str, starts: tuple[str, ...]
) -> Iterator[Element]:
    return elements(declaration_first(map(_without_controls, runs)), name, *tags, starts=starts)


def _without_controls(run: str) -> str:
    is_suspect = "&#" in run or _RAW_CONTROL.search(run)
    return _CONTROL.sub(_control, run) if is_suspect else run


def _control(match: re.Match[str]) -> str:
    char = chr(int(match[1], 16) if match[1] else int(match[2] or ord(match[0])))
    return _CONTROLS.get(char, match[0])


def _no_side(side: str, languages: Iterable[str], name: str) -> InputError:
    sides = ", ".join(["source", *filter(None, languages)])
    return InputError(
        f"no segment is on the side {side!r}. Give `field=...` one of: {sides}.", name
    )
