"""The main text of a web page: no menus, scripts, code or ruby readings.

Python's own parser reads the tags. It knows the line of each, and loses nothing of a page whose
tags are left open thousands deep.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from itertools import accumulate, compress, groupby

from ...files.encoding.decoding import whole_text
from ...files.streams import note
from . import html_tags as tags
from ._paragraphs import character_table, first_of
from .document import Document
from .html_tags import Attributes
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose

_BARE_TAG = re.compile(r"</?([a-z][a-z1-6]*)>")
_FORMULA_OR_TEMPLATE = re.compile(
    r"\\\([^\n]{1,500}?\\\)|\$\$[^$]{1,2000}\$\$|\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}"
)
# It stops at the next section's start, so that many unclosed ones take linear time.
_CDATA = re.compile(r"<!\[CDATA\[((?:(?!<!\[CDATA\[).)*?)\]\]>", re.DOTALL)
_TEX = re.compile(r"\\[a-zA-Z\[]|[\^_]|^\s*\$.*\$\s*$", re.DOTALL)
_THEIR_SIGNS = character_table("\\${")
_LINKED = 0.8  # A paragraph with this share of its text in links only points elsewhere.
_SMALL_FRAME = 200  # Characters. So small a frame may outweigh the text of a short page.
_MENU_LINKS = 3  # So many links in a run of such paragraphs make a menu.


class TagReader(HTMLParser):
    """Turns tags and text into paragraphs. A Markdown file's HTML is fed to it too.

    Args:
        prose: Takes the paragraphs.
        whole: All the text that will be fed, which shows what tags are left open.

    Attributes:
        line: The line of the file on which the text that is being fed starts.
        frames: The range of paragraphs in each element that is named like a page's frame.
        mains: The range of paragraphs in each main element.
        links: For each paragraph, its number of links if it is hardly more than those, or else 0.
    """

    def __init__(self, prose: Prose, whole: str) -> None:
        super().__init__()
        self.prose = prose
        self.line = 1
        self.frames: list[range] = []
        self.mains: list[range] = []
        self.links: list[int] = []
        self._stack: list[tuple[str, str, int]] = []  # Tag, role, and the paragraphs before.
        self._open: defaultdict[str, int] = defaultdict(int)
        self._whole = whole
        self._is_left_open: dict[str, bool] = {}
        self._removed = ""  # The tag of the open element whose content goes.
        self._headings = self._mains = self._maths = 0  # How many of each are open.
        self._linked = self._link_count = self._link_end = 0

    def read(self, html: str, line: int) -> None:
        """Take in HTML that starts on `line`. Elements that it leaves open stay open."""
        self.line = line
        self.feed(html)
        if self.rawdata.startswith("<"):  # `close` would take quadratic time to make text of it.
            place = f"line {line + self.lineno - 1}"
            note(
                self.prose.name, f"left out a tag or comment that opens on {place} and never ends."
            )
        elif self.rawdata:
            self.close()
        self.reset()

    def finish(self) -> None:
        """End every open element."""
        while self._stack:
            self._pop()
        self.end_paragraph()

    def parse_starttag(self, i: int) -> int:
        """Take a common tag with no attributes at a fraction of the base class's cost."""
        bare = _BARE_TAG.match(self.rawdata, i)
        if not (bare and bare[1] in tags.ORDINARY):
            return super().parse_starttag(i)
        self.handle_starttag(bare[1], [])
        return bare.end()

    def parse_endtag(self, i: int) -> int:
        """As `parse_starttag`."""
        bare = _BARE_TAG.match(self.rawdata, i)
        if not bare or self.cdata_elem:
            return super().parse_endtag(i)
        self.handle_endtag(bare[1])
        return bare.end()

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        stack, role = self._stack, ""
        if self._removed and self._ends_unclosed(tag):
            while self._removed:
                self._pop()
        while stack and stack[-1][0] in tags.ENDS.get(tag, ()):
            self._pop()
        if not self._removed and (attrs or self.prose.pieces or tag not in tags.PLAIN_BLOCKS):
            role = self._begin(tag, attrs)
        if tag not in tags.VOID:
            stack.append((tag, role, len(self.links)))
            self._open[tag] += 1
            if role == "removed":
                self._removed = tag

    def handle_endtag(self, tag: str) -> None:
        if self._open[tag]:
            while self._pop() != tag:
                pass
        elif tag in tags.BLOCKS and not self._removed:
            self.end_paragraph()

    def handle_data(self, data: str) -> None:
        if self._removed or (not self.prose.pieces and data.isspace()):
            return
        if self._open["a"]:
            self._linked += len(data.strip())
        if self._maths and _TEX.search(data):
            data = GAP
        elif first_of(data, _THEIR_SIGNS):
            data = _FORMULA_OR_TEMPLATE.sub(GAP, data)
        self.prose.add(data, self.line + self.lineno - 1)

    def handle_comment(self, data: str) -> None:
        if data.strip() and self.prose.pieces:  # Frameworks put empty comments inside words.
            self._mark(ASIDE)

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """CDATA is text. Any other `<![…>` is a comment, where the base class may raise."""
        cdata = _CDATA.match(self.rawdata, i)
        if not cdata:
            return self.parse_bogus_comment(i)
        self.handle_data(cdata[1])
        return cdata.end()

    def _ends_unclosed(self, tag: str) -> bool:
        """Whether a tag ends the removed element, which would otherwise take all that follows."""
        removed = self._removed
        enders = tags.AFTER_UNCLOSED_MENU if removed == "nav" else tags.AFTER_UNCLOSED
        if tag not in enders or removed not in tags.REMOVED:
            return False
        if removed not in self._is_left_open:
            slashes = re.findall(rf"<(/?)(?i:{removed})[\s>]", self._whole)
            self._is_left_open[removed] = slashes.count("") > slashes.count("/")
        return self._is_left_open[removed]

    def _begin(self, tag: str, attrs: Attributes) -> str:
        """Act on a start tag, and return the role of its element."""
        telling = [each for each in attrs if each[0] in tags.TELLING]
        role, left = tags.role_of(tag, tuple(telling)) if telling else ("", tags.REMOVED.get(tag))
        if tag in tags.BLOCKS:
            self.end_paragraph()
        elif left is not None:
            self._mark(tags.gaiji(attrs) or left if tag == "img" else left)
        elif tag not in tags.PHRASES and ":" not in tag and self.prose.pieces:
            self._mark(ASIDE)  # A tag with a prefix, as Word's st1:place, marks a phrase.
        if left is not None:
            return "removed"
        if tag in tags.HEADINGS:
            self._headings += 1
            return "heading"
        if tag == "a":
            self._link_count += "href" in dict(attrs)
            if self._link_end == len(self.prose.pieces) > 0:  # Only a style sheet parts the two.
                self._mark(ASIDE)
            return "link"
        if tag in tags.STRESSES:
            self._mark(STRESS)
            return "stressed"
        if role == "math":
            self._maths += 1
            return role
        if tag in ("aside", "footer", "header"):
            is_inside = self._mains or self._open["article"] or self._open["section"]
            return role or ("" if is_inside and tag != "footer" else "frame")
        if tag == "main" or role == "main":
            self._mains += 1
            return "main"
        return role

    def _pop(self) -> str:
        tag, role, first = self._stack.pop()
        self._open[tag] -= 1
        if not role:
            if self.prose.pieces and tag in tags.BLOCKS and not self._removed:
                self.end_paragraph()
            return tag
        if role == "removed":
            self._removed = ""
        elif role == "stressed":
            self._mark(UNSTRESS)
        elif role == "link" and self._linked:
            self._link_end = len(self.prose.pieces)
        if tag in tags.BLOCKS and not self._removed:
            self.end_paragraph()
            if role in ("frame", "main"):
                (self.mains if role == "main" else self.frames).append(
                    range(first, len(self.links))
                )
        if role == "heading":
            self._headings -= 1
        self._mains -= role == "main"
        self._maths -= role == "math"
        return tag

    def _mark(self, marker: str) -> None:
        if marker and not self._removed:
            self.prose.add(marker, self.line + self.lineno - 1)

    def end_paragraph(self) -> None:
        """Close the open paragraph."""
        prose = self.prose
        if prose.pieces:
            prose.end(self._headings > 0)
            if len(prose.done) > len(self.links):
                self.links.append(self._link_count and self._links_of(prose.done[-1]))
            self._linked = self._link_count = self._link_end = 0

    def _links_of(self, paragraph: Document) -> int:
        separators = len(" | ") * (self._link_count - 1)
        only_points = self._linked + separators >= _LINKED * len(paragraph.text)
        return self._link_count if only_points and not paragraph.headings else 0


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the paragraphs of a page's main text."""
    text = whole_text(runs, name)
    reader = TagReader(Prose(name, [text]), text)
    reader.read(text, 1)
    reader.finish()
    paragraphs = reader.prose.take()
    return compress(paragraphs, _main(paragraphs, reader))


def _main(paragraphs: list[Document], reader: TagReader) -> list[bool]:
    """Which paragraphs are neither a menu, nor in the frame, nor outside the main element.

    Names mislead: `has-sidebar` may hold the whole page. So what holds most of the text stays,
    and so does a `section-header` that is one heading.
    """
    kept: list[bool] = []
    for _, run in groupby(reader.links, bool):
        links = list(run)
        kept += [sum(links) < _MENU_LINKS] * len(links)
    sizes = [len(each.text) * keep for each, keep in zip(paragraphs, kept, strict=True)]
    before = list(accumulate(sizes, initial=0))

    def size(span: range) -> int:
        return before[span.stop] - before[span.start]

    def is_frame(span: range) -> bool:
        is_heading = len(span) == 1 and paragraphs[span.start].headings
        is_small = size(span) <= max(before[-1] / 2, _SMALL_FRAME) and size(span) < before[-1]
        return is_small and not is_heading

    dropped = list(filter(is_frame, reader.frames))
    if 4 * sum(map(size, reader.mains)) > before[-1]:
        start, stop = min(m.start for m in reader.mains), max(m.stop for m in reader.mains)
        dropped = [each for each in dropped if not (each.start <= start and stop <= each.stop)]
        dropped += [range(start), range(stop, len(kept))]
    for span in dropped:
        kept[span.start : span.stop] = [False] * len(span)
    # A title often stands in a header, just above the text.
    first = kept.index(True) if any(kept) else 0
    if first and paragraphs[first - 1].headings and not paragraphs[first].headings:
        kept[first - 1] = True
    return kept
