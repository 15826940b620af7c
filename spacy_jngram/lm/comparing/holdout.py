"""The lines to train and to test on. Nothing is random, so every run makes the same choice."""

from collections.abc import Iterator
from itertools import accumulate, chain, pairwise

from ...errors import InputError
from ...index.collecting import Texts, each_document
from ...index.suffix_index import SuffixIndex

_STRETCHES = 100
_HELD_OUT = 10  # One stretch in this many.
_MAX_LINE = 10_000


def lines_of(texts: Texts | SuffixIndex) -> list[str]:
    """Return the lines that are not blank. A very long one is cut, so that it can be shared out."""
    documents = each_document(texts.texts() if isinstance(texts, SuffixIndex) else texts)
    lines = (line for document in documents for line in document.text.splitlines())
    parts = (line[i : i + _MAX_LINE] for line in lines for i in range(0, len(line), _MAX_LINE))
    return [part for part in parts if not part.isspace()]


def characters(lines: list[str]) -> int:
    """Return the number of characters in some lines."""
    return sum(map(len, lines))


def sample(lines: list[str], max_characters: int) -> list[str]:
    """Return about `max_characters` of the lines, as runs from all over the text."""
    share = max_characters / max(characters(lines), 1)
    if share >= 1:
        return lines
    kept: list[str] = []
    allowance = 0.0
    for stretch in _stretches(lines):
        allowance += share * characters(stretch)
        starts = accumulate(map(len, stretch), initial=0)
        run = [line for line, start in zip(stretch, starts, strict=False) if start < allowance]
        allowance -= characters(run)
        kept += run
    return kept


def hold_out(lines: list[str]) -> tuple[list[str], list[str]]:
    """Return the lines to train on, and a tenth to test on.

    Whole stretches are held out, because neighbouring lines share their rare words.
    """
    if len(lines) < 2:
        raise InputError(
            "It takes two lines of text to hold one out. Give more, or name other text to test on."
        )
    stretches = list(_stretches(lines))
    held_out = slice(min(_HELD_OUT, len(stretches)) - 1, None, _HELD_OUT)
    test = list(chain.from_iterable(stretches[held_out]))
    del stretches[held_out]
    return list(chain.from_iterable(stretches)), test


def _stretches(lines: list[str]) -> Iterator[list[str]]:
    count = min(_STRETCHES, len(lines))
    size, longer = divmod(len(lines), count)
    edges = (size * i + min(i, longer) for i in range(count + 1))
    return (lines[start:end] for start, end in pairwise(edges))
