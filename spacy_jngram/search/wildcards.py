"""Simple queries: words with spaces between them, in which `*` and `?` stand for characters."""

import logging
import re
from collections.abc import Iterator

import numpy as np
import regex

from ..index.searching import Matches
from ..index.suffix_index import SuffixIndex
from ..index.word_text import WordText
from .patterns import Choice, Pattern, Series, Value
from .vocabulary import Vocabulary

_PART = re.compile(r"\\[*?\\]|\*+|.", re.DOTALL)


def wildcard_value(term: str, attribute: str, ignore_case: bool) -> Value:
    r"""Return the condition of one word. `\*` and `\?` are those signs, and so is a lone `?`.

    Examples:
        >>> wildcard_value("look*", "word", False).text
        'look.*'
    """
    parts = _PART.findall(term)
    if term == "?" or not any(part[0] in "*?" for part in parts):
        return Value(attribute, "".join(part[-1] for part in parts), False, ignore_case)
    written = ({"*": ".*", "?": "."}.get(part[0]) or regex.escape(part[-1]) for part in parts)
    return Value(attribute, "".join(written), True, ignore_case)


def as_cut(value: Value, index: SuffixIndex, words: WordText, vocabulary: Vocabulary) -> Pattern:
    """Return `value`, or the tokens that spell it if the model cuts it in parts, as `don't`."""
    if value.is_regex or vocabulary.having(value).any():
        return value
    values, codes = vocabulary.column(value.attribute)
    cuts = {
        tuple(values[code] for code in codes[types])
        for spelling in (value.text, *index.searcher.other_apostrophes(value.text))
        for types in _runs_spelling(index.spans(spelling, value.ignore_case), words)
    }
    if not cuts:
        return value
    shown = " or ".join(repr(" ".join(cut)) for cut in sorted(cuts))
    message = "%r is several words here, and was looked for as %s."
    logging.getLogger("spacy_jngram").warning(message, value.text, shown)
    return Choice(
        tuple(
            Series(tuple(Value(value.attribute, each, False, value.ignore_case) for each in cut))
            for cut in sorted(cuts)
        )
    )


def _runs_spelling(spans: Matches, words: WordText) -> Iterator[np.ndarray]:
    """Yield the types of each different run of several tokens that fills one of `spans` exactly."""
    firsts = words.tokens_from(spans.starts)
    ends = words.tokens_from(spans.ends)
    ends -= words.tokens[ends - 1] == 0
    several = np.flatnonzero(ends - firsts > 1)
    firsts, ends, spans = firsts[several], ends[several], spans.take(several)
    is_exact = (words.starts(firsts) == spans.starts) & (words.ends(ends - 1) == spans.ends)
    for size in np.unique((ends - firsts)[is_exact]).tolist():
        runs = words.tokens[firsts[is_exact & (ends - firsts == size), None] + np.arange(size)]
        yield from np.unique(runs[runs.all(axis=1)], axis=0)
