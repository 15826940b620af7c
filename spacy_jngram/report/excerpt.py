"""One excerpt, cut by each tokenizer method, with its terms marked."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..index.suffix_index import SuffixIndex
from ..lm.comparing.holdout import characters, sample
from ..segment.segmenter import Segmenter
from ..segment.settings import METHODS, Settings
from ..terms.matching import TermMatcher, longest_only
from ..terms.settings import Marking
from ..text.sentences import sentence_ends

_MAX_CHARACTERS = 500_000
_CANDIDATES = 300
_SHORTEST, _LONGEST = 30, 110  # Characters.


def cut_excerpt(lines: list[str], terms: list[str]) -> dict[str, Any]:
    """Learn each method from a sample of the lines, and cut an excerpt that is rich in terms."""
    lines = sample(lines, _MAX_CHARACTERS)
    index = SuffixIndex.build(lines)
    excerpt = _richest(lines, terms)
    matcher = TermMatcher(terms, Marking())
    cuts = []
    for method in METHODS:
        segmenter = Segmenter.learn(index, Settings(method))
        tokens = segmenter.split(excerpt)
        runs = list(_runs(tokens, matcher))
        cuts.append(
            {"method": method, "units": len(segmenter.units), "tokens": len(tokens), "runs": runs}
        )
    return {"characters": characters(lines), "cuts": cuts}


def _richest(lines: list[str], terms: list[str]) -> str:
    spread = lines[:: max(len(lines) // _CANDIDATES, 1)]
    openings = [_opening(line.strip()) for line in spread if line.strip()]
    whole = [text for text, is_whole in openings if is_whole] or [text for text, _ in openings]
    return max(whole, key=lambda text: (sum(term in text for term in terms), len(text)))


def _opening(line: str) -> tuple[str, bool]:
    """Return the start of a line, and whether it is whole sentences."""
    end = max(sentence_ends(line, 0, _LONGEST), default=0)
    return (line[:end], True) if end >= min(_SHORTEST, len(line)) else (line[:_LONGEST], False)


def _runs(tokens: list[str], matcher: TermMatcher) -> Iterator[tuple[list[str], int | None]]:
    """Yield runs of tokens, each with the number of the term that it spells, if any."""
    edges = np.cumsum([0, *map(len, tokens)])
    starts, ends = edges[:-1], edges[1:]
    found = longest_only(matcher.find("".join(tokens), starts, ends), starts, ends)
    done = 0
    for first, end, term in sorted(found.tolist()):
        yield tokens[done:first], None
        yield tokens[first:end], term
        done = end
    yield tokens[done:], None
