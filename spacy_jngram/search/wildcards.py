"""Simple queries: words with spaces between them, in which `*` and `?` stand for characters."""

import logging
import re

import numpy as np
import regex

from ..index.suffix_index import SuffixIndex
from ..index.word_text import WordText
from .patterns import Choice, Pattern, Series, Value
from .vocabulary import Vocabulary

_PART = re.compile(r"\\[*?\\]|\*+|.", re.DOTALL)
_OCCURRENCES_TRIED = 200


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
    cuts = set()
    for spelling in (value.text, *index.searcher.other_apostrophes(value.text)):
        found = index.searcher.matches(spelling, value.ignore_case, whole_word=False)
        for start, end in zip(*found.take(slice(_OCCURRENCES_TRIED)), strict=True):
            tokens = np.arange(words.token_from(int(start)), words.token_from(int(end)))
            tokens = tokens[words.tokens[tokens] > 0]
            if len(tokens) > 1 and (words.starts(tokens)[0], words.ends(tokens)[-1]) == (
                start,
                end,
            ):
                cuts.add(tuple(values[code] for code in codes[words.tokens[tokens]]))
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
