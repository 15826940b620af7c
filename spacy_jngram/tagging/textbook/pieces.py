"""Cut long English paragraphs between sentences, so that they are tagged in flat memory."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple

from ...reading.corpus import Continuation, Document
from ...text.sentences import sentence_ends

# In characters. A piece then has at most some 50,000 tokens, which take about 20 MB to tag.
SHORTEST, LONGEST = 50_000, 200_000

_AFTER_WORD = r"(?<=[A-Za-z]{2}[.!?])"
_BREAK = r"[^\S\n]{0,80}\n\s{0,80}"
# What may follow the end of a sentence, best first. A cut comes at the end of the match. The tagger
# ends a sentence at each of the first three whatever stands around it, so a cut changes nothing.
_AFTER_ENDS = [
    re.compile(pattern)
    for pattern in (
        rf"(?:{_AFTER_WORD}|(?<=[。\n])){_BREAK}(?=[\"“]?[^\W_])",
        rf"(?<=[\"”]){_BREAK}(?=[\"“][A-Z])",
        rf"{_AFTER_WORD} {{1,2}}(?=[A-Z][a-z]* [a-z]+ )",
        r"(?<=\n)(?=\S)",
        r"\s*(?=\S)",
    )
]
_SPACE = re.compile(r"\s(?=\S)")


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
    for pattern in _AFTER_ENDS:
        for sentence_end in sentence_ends(text, start, end):
            if match := pattern.match(text, sentence_end, end):
                return match.end()
    space = _SPACE.search(text, start, end)
    return space.end() if space else end
