"""From the lines of a PDF to its paragraphs, across columns, pages, footnotes and figures.

All distances are in ems. They are those of ordinary typesetting, checked by reading the output for
files from TeX, Texinfo and a browser.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from statistics import median_low

from ..joining import KANA_OR_HAN, SOFT_HYPHEN, is_unspaced
from ..wrapping import SENTENCE_END
from .pdf_contents import LEADER
from .pdf_lines import BULLETS, PageLine
from .pdf_margins import LARGER
from .pdf_vertical import RUBY_SIZE
from .prose import STRESS, UNSTRESS

_LIST_ITEM = re.compile(
    rf"[{BULLETS}□◆◇・※①-⑳]|[*†]\d?\s"
    r"|(?:\(?\d{1,2}|\(?[a-z])[.)](?:\s|[ぁ-ヶ一-鿿])|\[\d+\]"
)
_KANA = re.compile(r"[ぁ-ー\s\x04\x05]+")
_MOST_PIECES = 200  # Into which readings may cut a line.
_SAME_SIZE = 0.09
_INDENT = 0.6
_COLUMN = 4  # Lines whose starts are this close are of one column.
_EXTRA_LEADING = 1.25  # A step that is this much longer than the usual one parts paragraphs.
_COMMON_LEADING, _WIDEST_LEADING = 1.5, 2.4  # The second leaves room for ruby.
_SHORTEST_FULL = 8  # Shorter lines are cells or labels, even if they are all of one length.
_FEWEST_CELLS, _FEWEST_STEPS = 4, 5
_LONGEST_INTERRUPTION = 60  # Lines of footnotes and figures, after which a paragraph may go on.


def readings(page: list[PageLine]) -> Iterator[PageLine]:
    """Yield the ruby: small kana that stand just before a line of Japanese in larger type."""
    bases = sorted((line for line in page if KANA_OR_HAN.search(line.text)), key=_depth)
    for line in (line for line in page if _KANA.fullmatch(line.text)):
        first = bisect_left(bases, line.depth + 0.5 * line.size, key=_depth)
        last = bisect_right(bases, line.depth + 3 * line.size, key=_depth)
        if any(
            line.size < RUBY_SIZE * base.size and base.start < line.end and line.start < base.end
            for base in bases[first : min(last, first + _MOST_PIECES)]
        ):
            yield line


def _depth(line: PageLine) -> float:
    return line.depth


def whole_lines(page: list[PageLine]) -> list[PageLine]:
    """Join the pieces that a subscript or a reading cut a line into."""
    lines: list[PageLine] = []
    for line in page:
        last = lines[-1] if lines else line
        em = max(last.size, line.size)
        if (
            last is line
            or line.direction != last.direction
            or abs(line.depth - last.depth) > 0.7 * em
        ):
            lines.append(line)
        elif -em < (distance := line.start - last.end) < 1.5 * em:
            is_tight = (
                distance < 0.15 * em or is_unspaced(last.text[-1]) or is_unspaced(line.text[0])
            )
            if len(line.text) > len(last.text):
                last.size, last.depth = line.size, line.depth
            last.text += line.text if is_tight else f" {line.text}"
            last.typed += line.typed if is_tight else f" {line.typed}"
            last.omitted += line.omitted
            last.end = line.end
        else:
            lines.append(line)
    return lines


def paragraphs(pages: list[list[PageLine]], body_size: float) -> list[list[PageLine]]:
    """Return the lines of each paragraph. What interrupts a paragraph comes after it."""
    usual = _leading([step for page in pages for step in _steps(page, body_size)], _COMMON_LEADING)
    found: list[list[PageLine]] = []
    current: list[PageLine] = []
    unfinished: list[PageLine] = []  # The body's last paragraph, if it stopped in mid-sentence.
    was_full, interruption = False, 0
    for page in pages:
        leading = _leading(_steps(page, body_size), usual)
        for line, is_full in zip(page, _fullness(page), strict=True):
            is_body = _same_size(line.size, body_size)
            if (
                unfinished
                and unfinished is not current
                and is_body
                and _resumes(unfinished[-1], line)
            ):
                current = unfinished
                current.append(line)
            elif current and _continues(current[-1], line, was_full, leading, body_size):
                current.append(line)
            else:
                current = [line]
                found.append(current)
            was_full = is_full
            is_in_box = unfinished and current is not unfinished and _is_above(line, unfinished[-1])
            if is_body and not is_in_box:
                unfinished = current if is_full and not _ends_sentence(line) else []
                interruption = 0
                continue
            interruption += 1
            is_heading = line.size > body_size and not is_in_box
            if is_heading or interruption > _LONGEST_INTERRUPTION:
                unfinished = []
    return found


def _steps(page: list[PageLine], body_size: float) -> list[float]:
    """The steps from a line of the body to the next one of its sentence, in ems."""
    return [
        (below.depth - above.depth) / body_size
        for above, below in pairwise(page)
        if _same_size(above.size, body_size)
        and _same_size(below.size, body_size)
        and body_size < below.depth - above.depth < 3 * body_size
        and not _ends_sentence(above)
    ]


def _leading(steps: list[float], otherwise: float) -> float:
    return median_low(steps) if len(steps) >= _FEWEST_STEPS else otherwise


def _fullness(page: list[PageLine]) -> Iterator[bool]:
    """Whether the first word of the next line would not have fitted on each line."""
    for index, line in enumerate(page):
        near = [each for each in page[max(index - 6, 0) : index + 7] if _in_column(each, line)]
        following = page[index + 1].text if index + 1 < len(page) else ""
        if is_unspaced(line.text[-1]):  # A word with ruby is not broken.
            word = 4.0 if "ぁ" <= line.text[-1] <= "ん" else 2.0
        else:
            word = 1 + 0.6 * len(following.partition(" ")[0] or "x" * 8)
        ends = sorted(each.end for each in near)
        margin = ends[-2] if len(ends) > 5 else ends[-1]  # One line may stick out.
        is_long = line.end - line.start >= _SHORTEST_FULL * line.size
        is_long = is_long or (len(page) < _FEWEST_CELLS and is_unspaced(line.text[-1]))
        yield is_long and line.end + word * line.size > margin


def _in_column(line: PageLine, other: PageLine) -> bool:
    is_aligned = abs(line.start - other.start) < _COLUMN * other.size
    return line is other or (is_aligned and line.size <= other.size * (1 + 3 * _SAME_SIZE))


def _continues(
    last: PageLine, line: PageLine, was_full: bool, leading: float, body_size: float
) -> bool:
    if line.direction != last.direction or not _same_size(last.size, line.size):
        return False
    text, step = _plain(last), (line.depth - last.depth) / line.size
    if _LIST_ITEM.match(_plain(line)) or (LEADER.search(text) and text[-1] not in ".…・"):
        return False
    if line.page != last.page or step < -1:  # A new page or column, or else a box.
        is_title = line.page != last.page and line.size > LARGER * body_size
        goes_on = _is_broken(text, line) or (was_full and not _ends_sentence(last))
        return goes_on and not is_title and not _is_above(line, last)
    is_mid_word = was_full and is_unspaced(text[-1]) and not _ends_sentence(last)
    longest = max(_EXTRA_LEADING * leading, _WIDEST_LEADING * is_mid_word)
    if not 0.5 < step <= longest or line.start > last.end:
        return False
    if _ends_sentence(last):
        return was_full and line.start < last.start + _INDENT * line.size
    is_heading = last.text.endswith(UNSTRESS) and STRESS == last.text[0] != line.text[0]
    return _is_broken(text, line) or (was_full and not is_heading)


def _resumes(last: PageLine, line: PageLine) -> bool:
    """Whether a line may carry on a paragraph after its footnotes, figures or boxes."""
    is_elsewhere = line.page != last.page or line.depth < last.depth
    if not is_elsewhere or _is_above(line, last) or line.direction != last.direction:
        return False
    return line.page <= last.page + 2 and not _LIST_ITEM.match(_plain(line))


def _is_above(line: PageLine, other: PageLine) -> bool:
    """Whether a line stands higher up in the column of another, and so cannot follow it."""
    overlaps = line.start < other.end - other.size and other.start < line.end
    return line.page == other.page and line.depth < other.depth and overlaps


def _is_broken(text: str, line: PageLine) -> bool:
    """Whether the words alone show that `line` carries on `text`."""
    if text.endswith(("-", SOFT_HYPHEN)) and text[-2:-1].isalpha():
        return True
    return _plain(line)[:1].islower() and text[-1:].islower() and text.count(" ") > 2


def _ends_sentence(line: PageLine) -> bool:
    return SENTENCE_END.search(_plain(line)[-8:]) is not None


def _plain(line: PageLine) -> str:
    return line.text.replace(STRESS, "").replace(UNSTRESS, "")


def _same_size(size: float, other: float) -> bool:
    return abs(size - other) <= _SAME_SIZE * other
