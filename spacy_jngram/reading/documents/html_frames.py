"""Which paragraphs of a web page are its menus and its frame. All of this is a guess."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, groupby
from typing import NamedTuple

from ..dropped import Reason
from . import gutenberg
from .document import Document
from .evidence import is_sentence
from .html_tags import Frame
from .prose import Prose

_LINKED = 0.8  # A paragraph with this share of its text in links only points elsewhere.
_MENU_LINKS = 3  # So many links in a run of such paragraphs make a menu.
_SMALL_FRAME = 200  # Characters. So small a frame may outweigh the text of a short page.
_MAIN = 0.25  # A main element with less than this share of the text is misnamed.


class Links(NamedTuple):
    """How many links a paragraph has, and how many characters are in them."""

    number: int
    characters: int


@dataclass
class Layout:
    """What a page's tags say of its paragraphs, which are counted from 0."""

    links: dict[int, Links] = field(default_factory=dict)
    frames: list[tuple[range, Frame]] = field(default_factory=list)
    mains: list[range] = field(default_factory=list)


def drop_all_but_main_text(prose: Prose, layout: Layout) -> None:
    """Drop the finished paragraphs of `prose` that are a menu, a frame or a licence."""
    paragraphs, prose.done = prose.done, []
    pointing = [_pointing(each, layout.links.get(at)) for at, each in enumerate(paragraphs)]
    reasons = dict.fromkeys(_menus(pointing), Reason.MENU)
    reasons = dict.fromkeys(_framed(paragraphs, layout, pointing, reasons), Reason.FRAME) | reasons
    book = gutenberg.book_among([each.text for each in paragraphs])
    for at, paragraph in enumerate(paragraphs):
        if at not in book:
            prose.drop(paragraph.text, Reason.LICENCE, paragraph.line)
        elif at in reasons:
            prose.drop(paragraph.text, reasons[at], paragraph.line, is_guess=True)
        else:
            prose.done.append(paragraph)


def _pointing(paragraph: Document, links: Links | None) -> int:
    """The number of a paragraph's links, if it is hardly more than those, or else 0."""
    if links is None or paragraph.headings or paragraph.text.endswith((".", "。")):
        return 0
    separators = len(" | ") * (links.number - 1)
    return links.number if links.characters + separators >= _LINKED * len(paragraph.text) else 0


def _menus(pointing: list[int]) -> Iterator[int]:
    for _, group in groupby(range(len(pointing)), lambda at: pointing[at] > 0):
        run = list(group)
        if sum(pointing[at] for at in run) >= _MENU_LINKS:
            yield from run


def _framed(
    paragraphs: list[Document], layout: Layout, pointing: list[int], menus: dict[int, Reason]
) -> set[int]:
    """The paragraphs of the frame. Where a frame is less than sure, its sentences stay."""
    count = len(paragraphs)
    sure, doubtful = _frames(paragraphs, layout, pointing, menus)
    framed = _covered(sure, count)
    labels = {
        at
        for at in _covered(doubtful, count)
        if pointing[at] or not is_sentence(paragraphs[at].text)
    }
    framed |= labels
    kept = [at for at in range(count) if at not in framed and at not in menus]
    # A heading stays with its text. The page's own title often stands in a header.
    for at in kept:
        is_title = at == kept[0] and not paragraphs[at].headings
        if at and paragraphs[at - 1].headings and (is_title or at - 1 in labels):
            framed.discard(at - 1)
    return framed


def _frames(
    paragraphs: list[Document], layout: Layout, pointing: list[int], menus: dict[int, Reason]
) -> tuple[list[range], list[range]]:
    """The sure frames, and the doubtful ones, which include all outside the main element.

    Names mislead, so what holds most of the text is no frame, and nor is a lone heading.
    """
    sizes = (0 if at in menus else len(each.text) for at, each in enumerate(paragraphs))
    size_before = list(accumulate(sizes, initial=0))
    pointing_before = list(accumulate(map(bool, pointing), initial=0))
    whole = size_before[-1]

    def size(span: range) -> int:
        return size_before[span.stop] - size_before[span.start]

    sure, doubtful, main = [], [], None
    if sum(map(size, layout.mains)) > _MAIN * whole:
        main = range(min(m.start for m in layout.mains), max(m.stop for m in layout.mains))
        doubtful += [range(main.start), range(main.stop, len(paragraphs))]
    for span, frame in layout.frames:
        is_heading = len(span) == 1 and paragraphs[span.start].headings
        holds_main = main and span.start <= main.start and main.stop <= span.stop
        is_large = size(span) > max(whole / 2, _SMALL_FRAME) or size(span) == whole
        is_of_links = 2 * (pointing_before[span.stop] - pointing_before[span.start]) >= len(span)
        if is_heading or holds_main or is_large:
            continue
        if frame is Frame.SURE:
            sure.append(span)
        elif frame is Frame.LIKELY or is_of_links:
            doubtful.append(span)
    return sure, doubtful


def _covered(spans: list[range], count: int) -> set[int]:
    """The numbers below `count` that are in any span, in linear time however the spans nest."""
    changes = [0] * (count + 1)
    for span in spans:
        changes[span.start] += 1
        changes[span.stop] -= 1
    return {at for at, depth in enumerate(accumulate(changes)) if depth}
