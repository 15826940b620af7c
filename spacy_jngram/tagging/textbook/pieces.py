"""Cut long English paragraphs between sentences, so that they are tagged in flat memory."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple

from ...reading.corpus import Continuation, Document
from .wordlists import ABBREVIATIONS, BEFORE_NUMBERS, CAPITALISED_ABBREVIATIONS

# In characters. A piece then has at most some 50,000 tokens, which take about 20 MB to tag.
SHORTEST, LONGEST = 50_000, 200_000

_STOP = r"(?<![\w.])(?P<word>[A-Za-z]{2,40})[.!?]"
_BREAK = r"[^\S\n]{0,80}\n\s{0,80}"
# A cut comes at the end of a match, and these are tried in turn. The tagger ends a sentence at each
# of the first three whatever stands around it, so a cut there changes nothing.
_PLACES = [
    re.compile(pattern)
    for pattern in (
        rf"(?:{_STOP}|。|\n){_BREAK}(?=[\"“]?[^\W_])",
        rf"[.!?][\"”]{_BREAK}(?=[\"“][A-Z])",
        rf"{_STOP} {{1,2}}(?=[A-Z][a-z]* [a-z]+ )",
        r"\n(?=\S)",
        r"\s(?=\S)",
    )
]
_NOT_ENDS = ABBREVIATIONS | CAPITALISED_ABBREVIATIONS | BEFORE_NUMBERS


class Piece(NamedTuple):
    """A stretch of a document, from the offset `start`. `document` is its first block."""

    document: Document
    text: str
    start: int


def document_pieces(documents: Iterable[Document]) -> Iterator[Piece]:
    """Yield the pieces of what `read_documents` yields, with or without `block`."""
    count = 0

    def number(document: Document) -> int:
        nonlocal count
        count += not isinstance(document, Continuation)
        return count

    for _, blocks in groupby(documents, number):
        first, start = next(blocks), 0
        for text in pieces(chain([first.text], ("\n" + each.text for each in blocks))):
            yield Piece(first, text, start)
            start += len(text)


def pieces(blocks: Iterable[str]) -> Iterator[str]:
    """Yield the text that `blocks` make up, in pieces of at most `LONGEST` characters.

    There is always a piece, and the cuts do not depend on where the blocks end. A sentence is cut
    only if none plainly ends within `LONGEST - SHORTEST` characters.

    Examples:
        >>> list(pieces(["It rains", ". Stay in."]))
        ['It rains. Stay in.']
    """
    text = ""
    for block in blocks:
        text, start = text + block, 0
        while len(text) - start > LONGEST:
            end = _cut(text, start + SHORTEST, start + LONGEST)
            yield text[start:end]
            start = end
        text = text[start:]
    yield text


def _cut(text: str, start: int, end: int) -> int:
    for place in _PLACES:
        for match in place.finditer(text, start, end):
            if (match.groupdict().get("word") or "").lower() not in _NOT_ENDS:
                return match.end()
    return end
