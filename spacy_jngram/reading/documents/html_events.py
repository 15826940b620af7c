"""From the source of HTML to a list of tags and texts in which every element ends.

Python's `html.parser` is not used, as what it makes of CDATA and of markup that never closes
changes from one patch release to the next. Here such markup costs only itself.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html import unescape
from typing import NamedTuple

from ..dropped import Reason
from . import html_tags as tags
from .prose import ASIDE

_QUOTED = r"""\s*(?:"[^"]*"|'[^']*')(?=[\s/>])"""
_ATTRIBUTES = rf"""[^<>=]*(?:=(?:{_QUOTED}|(?!\s*["']))[^<>=]*){{0,100}}"""
_MARKUP = re.compile(
    r"<(?:(?P<section>!--(?!-?>)|!\[CDATA\[)"
    # The second form is for a tag whose quotes do not match.
    rf"|(?P<slash>/?)(?P<tag>[A-Za-z][\w:.-]*)(?=[\s/>])(?P<attributes>{_ATTRIBUTES}|[^<>]*)>"
    r"|[!?][^<>]*>)"
)
_ATTRIBUTE = re.compile(r"""([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?""")
# What ends the parts in which no tag is a tag.
_CLOSERS = {
    "!--": re.compile("--!?>"),
    "![CDATA[": re.compile(r"\]\]>"),
    **{tag: re.compile(rf"</{tag}[\s/>]", re.IGNORECASE) for tag in ("script", "style", "xmp")},
}


class Text(NamedTuple):
    """Text that starts on `line`, with its entities resolved."""

    text: str
    line: int


class Omitted(NamedTuple):
    """Text that is left out, such as a comment, and the marker that it leaves in its sentence."""

    text: str
    line: int
    reason: Reason
    marker: str = ""


@dataclass(slots=True)
class Start:
    """The start of an element.

    Attributes:
        stop: The index of its `End`, once `balanced` has found that.
        is_closed: Whether the source ends it, or may leave its end tag out.
    """

    tag: str
    line: int
    attributes: dict[str, str] = field(default_factory=dict)
    stop: int = 0
    is_closed: bool = False


class End(NamedTuple):
    """The end of an element."""

    tag: str


Event = Text | Omitted | Start | End


def scan(source: str, line: int) -> Iterator[Event]:
    """Yield the tags, texts and comments of HTML that starts on `line`, as they are written."""
    at, unclosed = 0, set()

    def closer_of(opener: str, start: int) -> re.Match[str] | None:
        closer = None if opener in unclosed else _CLOSERS[opener].search(source, start)
        if closer is None:
            unclosed.add(opener)  # So that many of them take linear time.
        return closer

    while markup := _MARKUP.search(source, at):
        start, end = markup.span()
        if start > at:
            yield Text(unescape(source[at:start]), line)
            line += source.count("\n", at, start)
        if markup["section"] and (closer := closer_of(markup["section"], end)):
            content, end = source[end : closer.start()], closer.end()
            if markup["section"] != "!--":
                yield Text(content, line)
            elif content.strip():  # Frameworks put empty comments inside words.
                yield Omitted(content, line, Reason.COMMENT, ASIDE)
        elif markup["slash"]:
            yield End(markup["tag"].lower())
        elif markup["tag"]:
            tag, written = markup["tag"].lower(), markup["attributes"]
            yield Start(tag, line, attributes_in(written) if written else {})
            if written.endswith(("'/", '"/', " /")) or written == "/":
                yield End(tag)
            elif tag in _CLOSERS and (closer := closer_of(tag, end)):
                yield Text(source[end : closer.start()], line)
                end = closer.start()
        elif not markup["section"]:
            yield Omitted(markup[0], line, Reason.MARKUP)
        line += source.count("\n", start, end)
        at = end
    if at < len(source):
        yield Text(unescape(source[at:]), line)


def attributes_in(written: str) -> dict[str, str]:
    """Return the attributes that are written in a tag. One with no value has ""."""
    found = _ATTRIBUTE.findall(written)
    return {name.lower(): unescape("".join(values)) for name, *values in reversed(found)}


def balanced(events: Iterable[Event]) -> list[Event]:
    """Return the events with one `End` for each `Start`, properly nested."""
    done: list[Event] = []
    stack: list[Start] = []
    opened: Counter[str] = Counter()

    def close(is_closed: bool) -> None:
        start = stack.pop()
        start.stop, start.is_closed = len(done), is_closed
        opened[start.tag] -= 1
        done.append(End(start.tag))

    def close_inside(tag: str) -> None:
        """An element that is left open leaves those around it in doubt too."""
        is_in_order = True
        while stack and stack[-1].tag != tag:
            is_in_order = is_in_order and stack[-1].tag in tags.OPTIONAL_ENDS
            close(is_in_order)

    for event in events:
        if isinstance(event, Start):
            while stack and stack[-1].tag in tags.ENDS.get(event.tag, ()):
                close(True)
            done.append(event)
            stack.append(event)
            opened[event.tag] += 1
            if event.tag in tags.VOID:
                close(True)
        elif not isinstance(event, End):
            done.append(event)
        elif opened[event.tag]:
            close_inside(event.tag)
            close(True)
        elif event.tag in tags.BLOCKS:  # It has no start, but still parts paragraphs.
            done += Start("br", 0, stop=len(done) + 1), End("br")
    close_inside("")
    return done
