"""Units whose source has a glossary's term, and whose target lacks its translation."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...writers.columns import Column
from ..bilingual.words import TaggedTexts, WordClass, WordRuns, plain
from .concepts import Concept, allowed
from .findings import MISSING, Flag
from .wording import uses_of

# These write a compound, or a word and its endings, without spaces.
_COMPOUNDING = frozenset(("de", "nl", "sv", "da", "nb", "is", "fi", "hu", "tr", "ko", "ar", "he"))
_NAME = re.compile(r"\w+(?:[-/]\w+)+", re.ASCII)
_OKURIGANA = re.compile("(?<=[一-鿿])[ぁ-ゖ]+")
# So many uses as a verb, or as a noun, show whether the verb has the noun's translation too.
_VERBS_TO_JUDGE, _NOUNS_TO_JUDGE = 3, 10


def missing_translations(
    source: TaggedTexts, target: TaggedTexts, concepts: Sequence[Concept]
) -> Iterator[Flag]:
    """Flag each unit that has a term in its source, and no form of its translation in its target.

    A forbidden form counts as one here, since it is flagged as what it is.
    """
    concepts = [each for each in concepts if allowed(each.translations)]
    found = [use[:3] for use in uses_of(source, [each.terms for each in concepts])]
    uses = WordRuns(*np.array(found, np.int64).reshape(-1, 3).T)
    accepted = _accepted(concepts)
    places = uses.strings << 32 | source.owners[uses.firsts]
    is_met = np.isin(places, units_holding(target, accepted))
    is_met[~is_met] = _has_words_apart(source, target, uses.take(~is_met), accepted)
    lacking = np.flatnonzero(_is_due(source, target, uses, is_met) & ~is_met)
    lacking = lacking[np.unique(places[lacking], return_index=True)[1]]
    misses = Counter(uses.strings[lacking].tolist())
    hits = Counter((np.unique(places[is_met]) >> 32).tolist())
    for first, end, number in uses.take(np.sort(lacking)).rows():
        concept, written = concepts[number], source.written(first, end)
        expected, term = allowed(concept.translations)[0], [*allowed(concept.terms), written][0]
        counts = misses[number], hits[number]
        yield Flag(int(source.owners[first]), -1, MISSING, written, expected, *counts, term)


def _accepted(concepts: Sequence[Concept]) -> list[list[str]]:
    """The translations of each concept. A term of several concepts may have those of any."""
    meanings: dict[str, list[str]] = defaultdict(list)
    for concept in concepts:
        for form in concept.terms:
            meanings[plain(form)] += concept.translations
    return [
        sorted({text for form in each.terms for text in meanings[plain(form)]}) for each in concepts
    ]


def _is_due(
    source: TaggedTexts, target: TaggedTexts, uses: WordRuns, is_met: np.ndarray
) -> np.ndarray:
    """Tell for each use whether its unit is translated, and it is the term and no namesake."""
    is_code = in_identifiers(source)
    is_due = (np.diff(target.bounds) > 0)[source.owners[uses.firsts]]
    is_due &= ~is_code[uses.firsts] & ~is_code[uses.ends - 1]
    for at, (first, end, _) in enumerate(uses.rows()):
        written, unit = source.written(first, end), source.owners[first]
        # The target copies a keyword, as in SQL, or a name such as `--abbrev-ref`.
        names = (each for each in _NAME.findall(source.texts[unit]) if written in each != written)
        copied = [written] if written.isupper() else () if is_met[at] else names
        is_due[at] &= not any(name in target.texts[unit] for name in copied)
    # "Filing" need not be translated as "a file" is. The text shows whether it usually is.
    lasts = uses.ends - 1
    is_inflected = source.forms.each(lambda form: form.endswith(("ing", "ed")), bool)[lasts]
    groups = 2 * uses.strings + is_inflected
    is_verb = source.is_verb[lasts] | (is_inflected & (source.lang == "en"))
    verbs, met = (np.bincount(groups, each)[groups] for each in (is_verb, is_verb & is_met))
    nouns = np.bincount(uses.strings, ~is_verb)[uses.strings]
    is_known = (verbs >= _VERBS_TO_JUDGE) | (nouns >= _NOUNS_TO_JUDGE)
    return is_due & ~(is_verb & is_known & (2 * met < verbs) & (nouns > 0))


def _has_words_apart(
    source: TaggedTexts, target: TaggedTexts, uses: WordRuns, accepted: list[list[str]]
) -> list[bool]:
    """Tell for each use whether all the words of a translation are there, though not in a row.

    A word beside the term may stand among them, as in "nouvelle paire de clefs".
    """
    texts = sorted({text for number in set(uses.strings.tolist()) for text in accepted[number]})
    wanted = TaggedTexts(texts, target.tagging)
    roots, bounds = _roots(wanted).tolist(), wanted.bounds.tolist()
    parts = {text: set(roots[bounds[at] : bounds[at + 1]]) - {""} for at, text in enumerate(texts)}
    held = _roots(target).tolist()
    is_longer = source.is_in_compound(uses) | source.is_content[uses.firsts - 1]

    def is_there(unit: int, number: int) -> bool:
        words = set(held[target.bounds[unit] : target.bounds[unit + 1]])
        return any(len(parts[text]) > 1 and parts[text] <= words for text in accepted[number])

    rows = zip(is_longer, source.owners[uses.firsts], uses.strings, strict=True)
    return [bool(may_part) and is_there(unit, number) for may_part, unit, number in rows]


def units_holding(words: TaggedTexts, groups: Sequence[Sequence[str]]) -> np.ndarray:
    """Return `group << 32 | text` for each text that has a string of a group, in any inflection."""
    strings = [each for group in groups for each in group]
    owners = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    wanted = TaggedTexts(strings, words.tagging)
    inside = not words.is_spaced or words.lang in _COMPOUNDING
    found = WordRuns.union(
        words.find(strings),
        words.search(
            _roots(words), wanted.joined(_roots(wanted)), inside_words=inside and words.is_spaced
        ),
        words.search(
            words.forms.map(plain), wanted.joined(wanted.forms.map(plain)), inside_words=inside
        ),
    )
    return np.unique(owners[found.strings] << 32 | words.owners[found.firsts])


def _roots(words: TaggedTexts) -> Column:
    """Stems without okurigana, and "" for function words, since these inflect too."""
    roots = words.stems.map(lambda stem: _OKURIGANA.sub("", stem))
    is_kept = words.is_content | (words.classes == WordClass.SIGN)
    return roots.where(is_kept & (words.lemmas.each("する".__ne__, bool))).cells(str)


def in_identifiers(words: TaggedTexts) -> np.ndarray:
    """Mark the words that are part of an identifier or an option, as in `--file` and `file.txt`."""
    is_sign = words.forms.each(lambda form: form in ("_", ".", "\\", "=", "-", "--"), bool)
    glues = is_sign & words.touches_next & (words.classes != WordClass.JOINER)
    return np.roll(glues, 1) | (words.touches_next & np.roll(glues, -1))
