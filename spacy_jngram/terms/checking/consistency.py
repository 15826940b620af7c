"""Terms that were translated in several ways, found with no glossary.

Most rivals of a translation are no faults: the word has another sense there, is a name in code, or
was aligned badly. So a rival is flagged only where none of these is likely.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from ..bilingual.candidates import AlignedUnits
from ..bilingual.choosing import Rendering, choose
from ..bilingual.pairs import find_terms_in
from ..bilingual.words import TaggedTexts, WordClass, WordRuns, plain
from ..term import Term
from .findings import INCONSISTENT, Flag
from .translations import in_identifiers, units_holding

_LEAST_CONFIDENCE = 0.6
_LEAST_SPECIFICITY = 0.4  # The share of a rival's uses in which it stands for the term.
_ROOT = 7  # Letters.
_LEAST_SURE = 0.5  # The share of its uses that are well linked.
_MOST_VERBS = 0.2  # The share of a noun's uses that the tagger may take for verbs.
_NOMINAL = (WordClass.NOUN, WordClass.SUFFIX)
_MOST_PREDICTABLE = 0.5
_FEWEST_SHARED = 6  # Uses that have a neighbour in common, before the neighbours say anything.


def inconsistent_translations(units: AlignedUnits, terms: Sequence[Term]) -> Iterator[Flag]:
    """Flag the uses of a term that have a rival in place of its usual translation."""
    source, target = units.source, units.target
    choices = choose(units, [term.text for term in terms], find_terms_in(source, terms))
    torn = [
        (term.text, choice.renderings)
        for term, choice in zip(terms, choices, strict=True)
        if len(choice.renderings) > 1 and choice.confidence >= _LEAST_CONFIDENCE
    ]
    held = set(units_holding(target, [[usual.text] for _, (usual, *_) in torn]).tolist())
    is_code = in_identifiers(source)
    flags = []
    for number, (term, (usual, *rivals)) in enumerate(torn):
        for rival in rivals:
            if not _is_synonym(units, usual, rival):
                continue
            is_plain = ~source.is_in_compound(rival.uses) & ~is_code[rival.uses.firsts]
            is_plain &= ~target.is_in_compound(rival.words)
            counts = len(rival.is_sure), len(usual.is_sure)
            for first, end, _ in rival.words.take(is_plain).rows():
                unit, found = int(target.owners[first]), target.written(first, end)
                if number << 32 | unit not in held:
                    flag = Flag(unit, first, INCONSISTENT, found, usual.text, *counts, term)
                    flags.append((first, end, flag))
    # Of "base class" and "abstract base class", the longer speaks.
    reach = 0
    for _, end, flag in sorted(flags, key=lambda each: (each[0], -each[1])):
        if end > reach:
            reach = end
            yield flag


def _is_synonym(units: AlignedUnits, usual: Rendering, rival: Rendering) -> bool:
    source, target = units.source, units.target
    short, long = sorted(map(plain, (usual.text, rival.text)), key=len)
    if short in long or _content(target, usual) == _content(target, rival):
        return False
    if rival.specificity < _LEAST_SPECIFICITY or rival.is_sure.mean() < _LEAST_SURE:
        return False
    if target.is_spaced and " " not in long and (short[:_ROOT] in long or long[:_ROOT] in short):
        return False  # One is a compound of the other, as in German.
    if target.lang == "de" and usual.text.islower() != rival.text.islower():
        return False  # Only one is a noun.
    both = usual, rival
    if not all(_is_noun(source, each.uses) and _is_noun(target, each.words) for each in both):
        return False
    if _is_name(source, usual.uses) != _is_name(source, rival.uses):
        return False
    if _untranslated(units, usual) != _untranslated(units, rival):
        return False
    is_phrase = usual.uses.ends[0] - usual.uses.firsts[0] > 1 and source.is_spaced
    return is_phrase or _predictability(source, usual.uses, rival.uses) < _MOST_PREDICTABLE


def _content(words: TaggedTexts, rendering: Rendering) -> set[int]:
    """The stems of its content words, which another order or particle leaves as they are."""
    first, end = rendering.words.firsts[0], rendering.words.ends[0]
    return set(words.stems.codes[first:end][words.is_content[first:end]].tolist())


def _is_noun(words: TaggedTexts, runs: WordRuns) -> bool:
    lasts = runs.ends - 1
    is_other = words.is_verb[lasts] | ~np.isin(words.classes[lasts], _NOMINAL)
    return bool(is_other.mean() <= _MOST_VERBS)


def _is_name(words: TaggedTexts, runs: WordRuns) -> bool:
    """Tell whether most uses have a capital inside a sentence, as "Windows" has beside "window"."""
    inner = runs.firsts[~words.closes_sentence[runs.firsts - 1]].tolist()
    return 2 * sum(words.written(first, first + 1)[0].isupper() for first in inner) > len(
        runs.firsts
    )


def _untranslated(units: AlignedUnits, rendering: Rendering) -> set[str]:
    """The term's words that a translation keeps as they are, as it would a name in code."""
    source, (first, end, _) = units.source, rendering.uses.take(slice(1)).rows()[0]
    own = {plain(source.written(word, word + 1)) for word in range(first, end)}
    return {
        word for word in own if len(word) > 2 and word.removesuffix("s") in plain(rendering.text)
    }


def _predictability(words: TaggedTexts, usual: WordRuns, rival: WordRuns) -> float:
    """How well the words beside a term tell which translation it has, from 0 to 1.

    Senses go with their neighbours, as in "line number" and "large number". Synonyms do not.
    """
    is_rival = np.repeat([0, 1], [len(usual.firsts), len(rival.firsts)])
    firsts, ends = np.append(usual.firsts, rival.firsts), np.append(usual.ends, rival.ends)
    alike = mates = 0.0
    for beside in (firsts - 1, ends % len(words)):
        neighbours = np.unique(words.keys.codes[beside], return_inverse=True)[1]
        others = np.bincount(neighbours)[neighbours] - 1
        counted = (is_rival == 1) & (others > 0) & words.is_content[beside]
        alike += (
            (np.bincount(neighbours, is_rival)[neighbours] - 1)[counted] / others[counted]
        ).sum()
        mates += counted.sum()
    chance = is_rival.mean()
    return (alike / mates - chance) / (1 - chance) if mates >= _FEWEST_SHARED else 0.0
