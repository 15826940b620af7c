"""The main text of a web page: no menus, scripts, code or ruby readings.

Python's own parser reads the tags. It knows the line of each, and loses nothing of a page whose
tags are left open thousands deep.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from html.parser import HTMLParser
from itertools import accumulate, compress, groupby

from ..encoding.decoding import Lines
from ..streams import note
from ._paragraphs import character_table, first_of
from .document import Document
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose, whole_text

Attributes = list[tuple[str, str | None]]


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


_HEADINGS = _names("h1 h2 h3 h4 h5 h6")
_BLOCKS = _HEADINGS | _names(
    "address article aside blockquote body br button caption center dd details dialog dir div dl "
    "dt fieldset figcaption figure footer form header hgroup hr legend li listing main menu nav ol "
    "option p pre section select summary table tbody td textarea tfoot th thead title tr ul xmp"
)
_PLAIN_BLOCKS = _names("p div li td tr ul ol")  # Without attributes, they only end a paragraph.
_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_STRESSES = _names("b strong em i dfn dt")
_PHRASES = _STRESSES | _names(
    "a abbr acronym bdi bdo big cite data font ins label mark nobr q rb ruby small span sub sup "
    "time u wbr"
)
# The elements whose content goes, and what each leaves in its sentence.
_REMOVED = {
    **dict.fromkeys(_names("code kbd samp tt var math mjx-container svg img object embed"), GAP),
    **dict.fromkeys(_names("script style template noscript iframe audio video canvas"), ASIDE),
    **dict.fromkeys(_names("del s strike title pre listing xmp nav button select textarea"), ASIDE),
    **dict.fromkeys(_names("rt rp rtc"), ""),
}
# The open elements that a start tag ends, when their own end tags are left out.
_ENDS = {
    **dict.fromkeys(_BLOCKS - {"br", "button", "select", "textarea"}, _names("p")),
    **dict.fromkeys(("dd", "dt"), _names("p dd dt")),
    **dict.fromkeys(("td", "th"), _names("p td th")),
    **dict.fromkeys(("rb", "rt", "rp"), _names("rb rt rp")),
    "li": _names("p li"),
    "tr": _names("p td th tr"),
}
_TELLING = _names("class id role style hidden aria-hidden epub:type")
_MENU_ROLES = _names("navigation search menu menubar toolbar doc-toc doc-pagelist doc-index")
_FRAME_ROLES = _names("banner contentinfo complementary dialog")
_UNSEEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden")
_MARK_CLASS = re.compile(
    r"(?<!\S)(?:headerlink|mw-editsection|sr-only|visually-hidden|screen-reader-text|noteref"
    r"|footnote-ref(?:erence)?|doc-noteref|pagebreak|doc-pagebreak|pagenum)(?!\S)"
)
_FORMULA_CLASS = re.compile(r"(?<!\S)(?:math|katex|mathjax|mwe-math-element|sig)(?!\S)")
_FRAME_CLASS = re.compile(
    r"(?<![a-z])(?:(?:g|sub|global|local|side|top|site)?(?:nav|navi|menu)|navbar|navbox|navigation"
    r"|navheader|navfooter|breadcrumbs?|topicpath|pankuzu|(?:sphinx)?sidebar|footer|header|toc"
    r"|toctree|cookies?|banner|share|social|pagination|pager|pagetop|skip|advert|ads|related"
    r"|copyright)(?![a-z])"
)
_FORMULA_OR_TEMPLATE = re.compile(
    r"\\\([^\n]{1,500}?\\\)|\$\$[^$]{1,2000}\$\$|\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}"
)
_THEIR_SIGNS = character_table("\\${")
_LINKED = 0.8  # A paragraph with this share of its text in links only points elsewhere.
_SMALL_FRAME = 200  # Characters. So small a frame may outweigh the text of a short page.
_MENU_LINKS = 3  # So many links in a run of such paragraphs make a menu.


class TagReader(HTMLParser):
    """Turns tags and text into paragraphs. A Markdown file's HTML is fed to it too.

    Attributes:
        line: The line of the file on which the text that is being fed starts.
        frames: The range of paragraphs in each element that is named like a page's frame.
        mains: The range of paragraphs in each main element.
        links: For each paragraph, its number of links if it is hardly more than those, or else 0.
    """

    def __init__(self, prose: Prose) -> None:
        super().__init__()
        self.prose = prose
        self.line = 1
        self.frames: list[range] = []
        self.mains: list[range] = []
        self.links: list[int] = []
        self._stack: list[tuple[str, str, int]] = []  # Tag, role, and the paragraphs before.
        self._open: defaultdict[str, int] = defaultdict(int)
        self._removed = self._headings = self._linked = self._link_count = self._link_end = 0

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

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        stack, role = self._stack, ""
        while stack and stack[-1][0] in _ENDS.get(tag, ()):
            self._pop()
        if not self._removed and (attrs or self.prose.pieces or tag not in _PLAIN_BLOCKS):
            role = self._begin(tag, attrs)
        if tag not in _VOID:
            stack.append((tag, role, len(self.links)))
            self._open[tag] += 1
            if role == "removed":
                self._removed += 1

    def handle_endtag(self, tag: str) -> None:
        if self._open[tag]:
            while self._pop() != tag:
                pass
        elif tag in _BLOCKS and not self._removed:
            self.end_paragraph()

    def handle_data(self, data: str) -> None:
        if self._removed or (not self.prose.pieces and data.isspace()):
            return
        if self._open["a"]:
            self._linked += len(data.strip())
        if first_of(data, _THEIR_SIGNS):
            data = _FORMULA_OR_TEMPLATE.sub(GAP, data)
        self.prose.add(data, self.line + self.lineno - 1)

    def handle_comment(self, data: str) -> None:
        if data.strip() and self.prose.pieces:  # Frameworks put empty comments inside words.
            self._mark(ASIDE)

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """Browsers take `<![…>` for a comment, where the base class may raise."""
        return self.parse_bogus_comment(i)

    def _begin(self, tag: str, attrs: Attributes) -> str:
        """Act on a start tag, and return the role of its element."""
        telling = [each for each in attrs if each[0] in _TELLING]
        role, left = _role(tag, tuple(telling)) if telling else ("", _REMOVED.get(tag))
        if tag in _BLOCKS:
            self.end_paragraph()
        elif left is not None:
            self._mark(left)
        elif tag not in _PHRASES and self.prose.pieces:
            self._mark(ASIDE)
        if left is not None:
            return "removed"
        if tag in _HEADINGS:
            self._headings += 1
            return "heading"
        if tag == "a":
            self._link_count += "href" in dict(attrs)
            if self._link_end == len(self.prose.pieces) > 0:  # Only a style sheet parts the two.
                self._mark(ASIDE)
            return "link"
        if tag in _STRESSES:
            self._mark(STRESS)
            return "stressed"
        if tag in ("aside", "footer", "header"):
            is_of_text = tag != "footer" and (self._open["article"] or self._open["main"])
            return role if is_of_text else "frame"
        return "main" if tag == "main" else role

    def _pop(self) -> str:
        tag, role, first = self._stack.pop()
        self._open[tag] -= 1
        if not role:
            if self.prose.pieces and tag in _BLOCKS and not self._removed:
                self.end_paragraph()
            return tag
        if role == "removed":
            self._removed -= 1
        elif role == "stressed":
            self._mark(UNSTRESS)
        elif role == "link" and self._linked:
            self._link_end = len(self.prose.pieces)
        if tag in _BLOCKS and not self._removed:
            self.end_paragraph()
            if role in ("frame", "main"):
                (self.mains if role == "main" else self.frames).append(
                    range(first, len(self.links))
                )
        if role == "heading":
            self._headings -= 1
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


@lru_cache(maxsize=1024)
def _role(tag: str, attributes: tuple[tuple[str, str | None], ...]) -> tuple[str, str | None]:
    """What attributes make of an element: its role, and what it leaves behind if it is removed."""
    if tag in _REMOVED:
        return "", _REMOVED[tag]
    attrs = dict(attributes)
    role, kind = attrs.get("role"), attrs.get("epub:type") or ""
    classes = f"{attrs.get('class') or ''} {kind} {role or ''}".lower()
    is_unseen = "hidden" in attrs or attrs.get("aria-hidden") == "true"
    if tag in ("html", "body"):  # A script may show it, and its classes describe the whole page.
        return "", None
    if _FORMULA_CLASS.search(classes):
        return "", GAP
    if is_unseen or role in _MENU_ROLES or _UNSEEN.search(attrs.get("style") or ""):
        return "", ASIDE
    if _MARK_CLASS.search(classes) or (tag == "sup" and "reference" in classes):
        return "", ASIDE
    if role == "main":
        return "main", None
    if tag not in _BLOCKS or tag in ("tr", "th"):  # A table has a "header" too.
        return "", None
    # The id of a section repeats its title, which may well be "Cookies".
    own_id = "" if "section" in f"{tag} {classes}" else (attrs.get("id") or "").lower()
    is_frame = role in _FRAME_ROLES or _FRAME_CLASS.search(f"{classes} {own_id}")
    return "frame" if is_frame else "", None


def read(lines: Lines, name: str, field: str | None) -> Iterator[Document]:
    """Yield the paragraphs of a page's main text."""
    text = whole_text(lines, name)
    reader = TagReader(Prose(name, [text]))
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
