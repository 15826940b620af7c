"""The prose of HTML: no scripts, code or ruby readings, and for a web page no menus or frame."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from ...files.encoding.decoding import whole_text
from ..dropped import Reason
from . import html_tags as tags
from .document import Document
from .evidence import is_tex, reads_as_prose
from .html_events import End, Event, Omitted, Start, Text, balanced, scan
from .html_frames import Layout, Links, drop_all_but_main_text
from .html_tags import Frame
from .prose import ASIDE, STRESS, UNSTRESS, Prose

_FORMULA_OR_TEMPLATE = re.compile(
    r"\\\((?:[^\\\n]|\\[^()\n])+\\\)|\\\[(?:[^\\]|\\[^][])+\\\]|\$\$[^$]+\$\$"
    r"|\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}"
)
_TEX = re.compile(r"\\[a-zA-Z\[]|[\^_]|^\s*\$.*\$\s*$", re.DOTALL)
_CONTENT = ("main", "article", "section", "blockquote", "figure")


class TagReader:
    """Turns the events of HTML, or of Markdown, into the paragraphs of `prose`.

    Attributes:
        layout: Where the links, frames and main elements are among the paragraphs.
    """

    def __init__(self, prose: Prose) -> None:
        self.layout = Layout()
        self._prose = prose
        self._events: list[Event] = []
        self._stack: list[tuple[Start, str, int]] = []  # With its role, and the paragraphs before.
        self._open: Counter[str] = Counter()  # By role.
        self._linked = self._link_count = self._link_end = 0  # In the open paragraph.

    def read(self, events: Iterable[Event]) -> None:
        """Add the paragraphs of a whole page or fragment."""
        self._events, at = balanced(events), 0
        while at < len(self._events):
            event = self._events[at]
            if isinstance(event, Text):
                self._text(*event)
            elif isinstance(event, End):
                self._end()
            elif isinstance(event, Omitted):
                self._prose.drop(event.text, event.reason, event.line)
                self._mark(event.marker, event.line)
            elif self._is_taken_whole(event, at):
                at = event.stop
            else:
                self._start(event)
            at += 1
        self._end_paragraph()

    def _is_taken_whole(self, start: Start, at: int) -> bool:
        """Drop an element that is not prose. If it never closes, only its tag goes."""
        removal = tags.removal(start.tag, start.attributes)
        if removal is None or (start.tag == "button" and self._open["heading"]):
            return False  # A question that a click opens is a button in a heading.
        reason, marker = removal
        if not start.is_closed:
            return False
        if character := tags.gaiji(start.attributes):
            self._mark(character, start.line)
            return True
        if start.tag in tags.BLOCKS:
            self._end_paragraph()
        else:
            self._mark(marker, start.line)
        inside = self._events[at + 1 : start.stop]
        text = "".join(map(_text_of, [start, *inside]))
        is_bare = start.tag == "pre" and not any(_marks_code(each) for each in [start, *inside])
        if is_bare and reads_as_prose(text):
            self._preformatted(text, start.line)
        else:
            self._prose.drop(text, reason, start.line)
        return True

    def _preformatted(self, text: str, line: int) -> None:
        """Add a letter or a poem, whose paragraphs blank lines part."""
        for paragraph in re.split(r"(?<=\n)[ \t]*\n", text):
            self._prose.paragraph(paragraph, line)
            line += paragraph.count("\n") + 1

    def _start(self, start: Start) -> None:
        if start.tag in tags.BLOCKS:
            self._end_paragraph()
        elif start.tag not in tags.PHRASES and ":" not in start.tag:
            self._mark(ASIDE, start.line)  # A tag with a prefix, as st1:place, marks a phrase.
        role = _role(start)
        if role == "link":
            self._link_count += 1
            if self._link_end == len(self._prose.pieces):  # Only a style sheet parts the two.
                self._mark(ASIDE, start.line)
        elif role == "stress":
            self._mark(STRESS, start.line)
        self._stack.append((start, role, len(self._prose.done)))
        self._open[role] += 1

    def _end(self) -> None:
        start, role, first = self._stack.pop()
        if role == "stress":
            self._mark(UNSTRESS, 0)
        elif role == "link" and self._linked:
            self._link_end = len(self._prose.pieces)
        if start.tag in tags.BLOCKS:
            self._end_paragraph()
        self._open[role] -= 1
        if start.tag in tags.BLOCKS and (span := range(first, len(self._prose.done))):
            self._place(start, span)

    def _place(self, block: Start, span: range) -> None:
        """Record a block that holds the paragraphs `span`, if it is a frame or the main text."""
        if block.tag == "main" or block.attributes.get("role") == "main":
            self.layout.mains.append(span)
        elif frame := tags.frame(block.tag, block.attributes):
            if self._open["content"]:
                frame = Frame.POSSIBLE
            elif frame is Frame.SURE and not block.is_closed:
                frame = Frame.LIKELY
            self.layout.frames.append((span, frame))

    def _text(self, text: str, line: int) -> None:
        prose = self._prose
        if not prose.pieces and text.isspace():
            return
        if self._open["link"]:
            self._linked += len(text.strip())
        if self._open["math"] and _TEX.search(text) and is_tex(text):
            text = prose.gap(text, Reason.FORMULA, line)
        elif "\\" in text or "$" in text or "{" in text:
            text = _FORMULA_OR_TEMPLATE.sub(lambda match: self._unless_prose(match[0], line), text)
        prose.add(text, line)

    def _unless_prose(self, written: str, line: int) -> str:
        """A formula that a script would set, or what a template would fill in."""
        content, is_template = written[2:-2], written.startswith("{")
        if reads_as_prose(content) if is_template else not is_tex(content):
            return written
        reason = Reason.CODE if is_template else Reason.FORMULA
        return self._prose.gap(written, reason, line, is_guess=True)

    def _mark(self, marker: str, line: int) -> None:
        if marker and (self._prose.pieces or marker not in (ASIDE, UNSTRESS)):
            self._prose.add(marker, line)

    def _end_paragraph(self) -> None:
        prose = self._prose
        if prose.pieces:
            index = len(prose.done)
            prose.end(self._open["heading"] > 0)
            if self._linked and len(prose.done) > index:
                self.layout.links[index] = Links(max(self._link_count, 1), self._linked)
        self._linked = self._link_count = self._link_end = 0


def _role(start: Start) -> str:
    """What an element makes of its text. One that never closes would do so to all that follows."""
    tag, attributes = start.tag, start.attributes
    if tag in _CONTENT or attributes.get("role") == "main":
        return "content"
    if not start.is_closed:
        return ""
    if tag in tags.HEADINGS:
        return "heading"
    if tag in tags.STRESSES:
        return "stress"
    if tag == "a" and "href" in attributes:
        return "link"
    # The block may as well be a school's page on the subject.
    return "math" if "math" in attributes.get("class", "").split() else ""


def _text_of(event: Event) -> str:
    if isinstance(event, Text | Omitted):
        return event.text
    if isinstance(event, Start):
        return event.attributes.get("alt", "")
    return "\n" if event.tag in tags.BLOCKS else ""


def _marks_code(event: Event) -> bool:
    return isinstance(event, Start) and (event.tag == "code" or "class" in event.attributes)


def read_fragment(source: str, line: int, prose: Prose) -> None:
    """Add the paragraphs of some HTML that starts on `line` of another kind of file."""
    TagReader(prose).read(scan(source, line))


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the paragraphs of a web page's main text."""
    return _read(runs, name, has_frame=True)


def read_chapter(runs: Iterable[str], name: str) -> Iterator[Document]:
    """Yield the paragraphs of a book's chapter, whose headers and sidebars are its own text."""
    return _read(runs, name, has_frame=False)


def _read(runs: Iterable[str], name: str, has_frame: bool) -> Iterator[Document]:
    text = whole_text(runs, name)
    prose = Prose(name, [text])
    reader = TagReader(prose)
    reader.read(scan(text, 1))
    drop_all_but_main_text(prose, reader.layout if has_frame else Layout(reader.layout.links))
    return prose.finish()
