"""What authors do to their terms: they define, gloss and quote them, and put them in headings."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from ..analysis.analyses import katakana
from ..analysis.model import AnalyzerModel
from ..analysis.ready_made import analyze, has_analyzer
from ..index.suffix_index import SuffixIndex
from ..languages.known import all_markers
from ..text.language import guess_language
from .glosses import (
    LATIN,
    READING,
    is_abbreviation,
    is_fit_to_show,
    is_gloss,
    is_spaced_letter,
    long_form,
)

KINDS = ("defined", "glossed", "quoted", "heading")
_REACH = 60  # Characters that are read on each side of a cue.
_MOST_SITES = 10_000  # For each cue. A large corpus has counts enough to go by.
_HEADINGS_FROM = 5_000_000  # Plain text is searched this far for lines that look like headings.
_LONGEST_HEADING = 40
_UNLIKE_TERMS = 3
_ALIKE_READINGS = 0.4
_MAX_HEADING_SHARE = 0.4  # With more short lines than this, a text is a list or a dialogue.

_QUOTES = ("「」", "“”", "«»")
_BRACKETS = ("()", "（）")

_STOP = re.compile(r"[。、，．；：！？,;:!?()（）\[\]…◇]|\.(?!\w)")
_FALSE_ALARM = re.compile("|".join(all_markers("false_alarms")))
_TRAILING_GLOSS = re.compile(r"\s*[(（][^()（）]*[)）]$")
_ALTERNATIVES = re.compile("|".join(all_markers("alternatives")))
_HEADING_PARTS = re.compile(
    "|".join([r"[、，,：:]|\s*[(（].*", *all_markers("heading_separators")])
)
_QUOTE_MARKS = " 「」『』“”‘’«»\"'`"
_ARTICLE = re.compile("(?:the|an?|l[ae]s?|une?) ", re.IGNORECASE)
_SHORT_NAME = re.compile("|".join(all_markers("short_names")))


class Site(NamedTuple):
    """A place where an author marks a term, which stands at one end of `phrase`."""

    kind: str
    phrase: str
    position: int = -1  # Of the cue in the index, if it is known.
    at_start: bool = False
    gloss: str = ""


@dataclass
class Cues:
    """What the sites say of each term, by its number.

    Attributes:
        counts: For each of `KINDS`, how often each term is marked so.
        definitions: Where a term is defined, and then where it is glossed.
        glosses: What a term has in brackets most often.
    """

    counts: dict[str, np.ndarray]
    definitions: dict[int, list[int]] = field(default_factory=dict)
    glosses: dict[int, str] = field(default_factory=dict)


def read_sites(index: SuffixIndex) -> list[Site]:
    """Find the definitions, glosses, quotations and headings of a corpus.

    Bold and italic type count as definitions, since that is where authors use them.
    """
    sites = [*_definitions(index), *_glosses(index)]
    for opening, closing in map(tuple, _QUOTES):
        for position, _, after in _around(index, opening):
            if closing in after:
                sites.append(Site("quoted", after[: after.index(closing)].strip(), position))
    sites += [Site("defined", text.strip()) for text in index.origins.emphasis]
    for heading in list(index.origins.headings or _short_lines(index))[:_MOST_SITES]:
        sites += [Site("heading", part.strip()) for part in _HEADING_PARTS.split(heading)]
    return [site for site in sites if site.phrase]


def attach(
    sites: Iterable[Site], numbers: Mapping[str, int], size: int, fold: Callable[[str], str] = str
) -> Cues:
    """Credit each site to the longest term at its end; a quotation must be the term alone.

    `numbers` gives each spelling, as `fold` writes it, the number of its term, below `size`.
    """
    cues = Cues({kind: np.zeros(size) for kind in KINDS})
    glosses: dict[int, Counter[str]] = {}
    glossed: dict[int, str] = {}
    last_characters: dict[str, set[str]] = {}  # Of the terms that have each gloss.
    places: dict[int, list[tuple[int, int]]] = {}
    for site in sites:
        text = next((text for text in _ends(site) if fold(text) in numbers), None)
        if text is None or (site.gloss and not is_gloss(site.gloss, text)):
            continue
        number = numbers[fold(text)]
        cues.counts[site.kind][number] += 1
        if site.gloss and is_fit_to_show(site.gloss, text):
            glosses.setdefault(number, Counter())[site.gloss] += 1
            glossed[number] = text
            last_characters.setdefault(site.gloss, set()).add(text[-1].lower())
        if site.position >= 0 and site.kind != "quoted":
            places.setdefault(number, []).append((KINDS.index(site.kind), site.position))
    cues.definitions = {number: [at for _, at in sorted(each)] for number, each in places.items()}
    for number, each in glosses.items():
        gloss = each.most_common(1)[0][0]
        # Capitals that follow unlike terms say what those are made of, or belong to.
        if is_abbreviation(gloss) and len(last_characters[gloss]) >= _UNLIKE_TERMS:
            continue
        if not READING.fullmatch(gloss) or _can_be_read_as(gloss, glossed[number]):
            cues.glosses[number] = gloss
    return cues


def _can_be_read_as(reading: str, term: str) -> bool:
    """Tell a reading from a remark such as もしあれば. A name or new word may have any."""
    lang = guess_language([reading])
    model = AnalyzerModel.of_base(lang) if has_analyzer(lang) else None
    if model is None:
        return True
    words = analyze(lang, [term]).forms.tolist()
    analyses = model.analyze(words)
    if not model.knows(words).all() or any(each.pos == "PROPN" for each in analyses):
        return True
    expected = "".join(each.reading for each in analyses)
    return SequenceMatcher(None, expected, katakana(reading)).ratio() >= _ALIKE_READINGS


def _ends(site: Site) -> Iterator[str]:
    """Yield the stretches at the marked end of a phrase that cut no spaced word, longest first."""
    phrase = site.phrase
    yield phrase
    if site.kind != "quoted":
        for k in range(len(phrase) - 1, 0, -1) if site.at_start else range(1, len(phrase)):
            if not (is_spaced_letter(phrase[k - 1]) and is_spaced_letter(phrase[k])):
                yield phrase[:k] if site.at_start else phrase[k:]


def _around(index: SuffixIndex, cue: str) -> Iterator[tuple[int, str, str]]:
    """Yield where a cue stands, with its line up to there and from there on, within reach."""
    starts = index.searcher.starts(cue)
    starts = np.sort(starts)[:: len(starts) // _MOST_SITES + 1]
    reach = np.arange(-_REACH, len(cue) + _REACH)
    text = index.decode(index.array.text.take(starts[:, None] + reach, mode="clip").ravel())
    index.array.give_back(index.array.text)
    for position, at in zip(starts.tolist(), range(0, len(text), len(reach)), strict=True):
        before, after = text[at : at + _REACH], text[at + _REACH + len(cue) : at + len(reach)]
        yield position, before.rpartition("\n")[2], after.partition("\n")[0]


def _last_clause(text: str) -> str:
    text = _TRAILING_GLOSS.sub("", text.rstrip(_QUOTE_MARKS))
    return _STOP.split(text)[-1].strip(_QUOTE_MARKS)


def _definitions(index: SuffixIndex) -> Iterator[Site]:
    after_term, before_term = all_markers("after_term"), all_markers("before_term")
    for cue in (*after_term, *all_markers("before_clause"), *before_term):
        for position, before, after in _around(index, cue):
            if _FALSE_ALARM.match(before + cue + after, len(before + cue)):
                continue
            if cue in before_term:
                clause = _STOP.split(after)[0].strip(_QUOTE_MARKS)
                article = _ARTICLE.match(clause)
                clause = clause[article.end() if article else 0 :].lstrip(_QUOTE_MARKS)
                yield Site("defined", clause, position, at_start=True)
                continue
            if cue in after_term:
                clause = _last_clause(before)
            else:  # The symbols of a formula may stand between the cue and its term.
                clause = _STOP.split(re.sub("[…◇]", " ", after))[0].rstrip("的" + _QUOTE_MARKS)
            for part in _ALTERNATIVES.split(clause):
                yield Site("defined", part.strip(_QUOTE_MARKS), position)


def _glosses(index: SuffixIndex) -> Iterator[Site]:
    for opening, closing in map(tuple, _BRACKETS):
        for position, before, after in _around(index, opening):
            inside, closed, _ = after.partition(closing)
            if short := _SHORT_NAME.match(inside):
                inside = next(filter(None, short.groups())).strip(_QUOTE_MARKS)
                yield Site("defined", inside, position)
            elif not closed:
                continue
            inside, clause = inside.strip(), _last_clause(before)
            is_plain = bool(inside) and not _STOP.search(inside.replace(",", ""))
            if short or (is_plain and (LATIN.fullmatch(inside) or READING.fullmatch(inside))):
                yield Site("glossed", clause, position, gloss=inside)
                if is_abbreviation(inside) and clause.isascii():
                    yield Site("glossed", inside, position, gloss=long_form(inside, clause))
            elif is_plain and is_abbreviation(re.split(r"[^!-~Ａ-ｚ]", clause)[-1]):
                yield Site("glossed", clause, position, gloss=inside)


def _short_lines(index: SuffixIndex) -> list[str]:
    """Return the lines of plain text that look like headings: short, and with no final stop."""
    lines = [line.strip() for line in index.decode(index.array.text[:_HEADINGS_FROM]).split("\n")]
    lines = list(filter(None, lines))
    short = [line for line in lines if len(line) <= _LONGEST_HEADING and line[-1].isalnum()]
    return list(dict.fromkeys(short)) if len(short) <= _MAX_HEADING_SHARE * len(lines) else []
