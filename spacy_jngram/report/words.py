"""The table of words, and what a click on one shows: its collocates and some uses."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from .. import progress
from ..index.concordance import hits
from ..index.searching import Matches
from ..search.collocates import collocates
from ..search.word_index import WordIndex
from ..tagging.words.counts import WordCount, WordCounter, telling
from ..tagging.words.survey import BaseSurvey
from ..writers.columns import bounds_by
from .names import short_names
from .terms import concordance_lines, within_budget

# What each part may take of a page that must stay under 5 MB.
_ROW_BYTES, _USE_BYTES = 700_000, 600_000
_ROWS, _WITH_USES = 30_000, 1_500  # More would not fit in their bytes.
_COLLOCATES, _LINES, _FORMS = 10, 5, 20
_WINDOW = 5, 5  # Tokens on each side.
_CONTEXT, _SPACED_CONTEXT = 14, 30  # Characters on each side.
_CONTENT_WORDS = ("NOUN", "PROPN", "VERB", "ADJ", "ADV")
_RARE = 5  # For a word that is rarer than this, a collocate need not recur.


def word_table(survey: BaseSurvey) -> dict[str, Any]:
    """Return the commonest words that a survey has counted."""
    tally = survey.tally
    files = short_names(tally.lessons)
    rows = (_row(count, tally, files) for count in tally.rows("count", _ROWS))
    return {
        "rows": list(within_budget(rows, _ROW_BYTES)),
        "types": len(tally),
        "has_known": bool(survey.known),
        "has_lessons": len(files) > 1,
        "levels": survey.levels.names if survey.levels else (),
    }


def _row(count: WordCount, tally: WordCounter, files: dict[str, str]) -> list[Any]:
    uses = tally.uses(count.word.lower())
    classes = " ".join(dict.fromkeys(each.pos for each in telling(uses)))
    forms = [form for form in count.forms if form != count.word]
    place = count.first, files[count.lesson], count.range
    return [count.word, count.total, classes, *place, count.level, forms[:_FORMS]]


def with_uses(
    table: dict[str, Any], index: WordIndex, *, spaced: bool, is_sample: bool
) -> dict[str, Any]:
    """Add the collocates and first uses of as many words as the page has room for."""
    words = progress.track([row[0] for row in table["rows"]], "Finding collocates", unit="words")
    uses = islice(_uses(words, index, _SPACED_CONTEXT if spaced else _CONTEXT), _WITH_USES)
    sample = len(index.characters) if is_sample else None
    return table | {"uses": list(within_budget(uses, _USE_BYTES)), "sample": sample}


def _uses(words: Iterable[str], index: WordIndex, context: int) -> Iterator[dict[str, Any]]:
    """One sort finds the places of all lemmas, far sooner than a query for each."""
    text, files = index.words, short_names(index.characters.origins.sources)
    lemmas = text.attributes["lemma"].map(str.lower)
    numbers = {lemma: number for number, lemma in enumerate(lemmas.values)}
    is_content = text.attributes["pos"].each(_CONTENT_WORDS.__contains__, bool)
    is_content &= text.attributes["word"].each(lambda form: any(map(str.isalpha, form)), bool)
    codes = lemmas.codes[text.tokens]
    order = np.argsort(codes, kind="stable")
    bounds = bounds_by(codes[order], len(lemmas.values))
    for word in words:
        number = numbers.get(word.lower())
        if number is None:  # A compound is several tokens in the index, and a sample lacks words.
            continue
        places = order[bounds[number] : bounds[number + 1]]
        matches, shown = Matches(places, places + 1), places[:_LINES]
        listed, least = is_content & (lemmas.codes != number), 1 if len(places) < _RARE else 2
        near = collocates(text, matches, lemmas, listed, _WINDOW, least, "log_dice", _COLLOCATES)
        lines = hits(index.characters, Matches(text.starts(shown), text.ends(shown)), context)
        yield {
            "word": word,
            "matches": len(places),
            "lines": concordance_lines(lines, files),
            "collocates": [
                [each.collocate, each.left, each.right, round(each.log_dice, 1)] for each in near
            ],
        }
