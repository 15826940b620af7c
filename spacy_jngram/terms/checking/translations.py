"""Units whose source has a glossary's term, and whose target lacks its translation."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...writers.columns import Column
from ..bilingual.words import TaggedTexts, WordClass, WordRuns, plain
from .concepts import Concept, allowed
from .findings import MISSING, Flag
from .wording import as_runs, uses_of

# These write a compound, or a word and its endings, without spaces.
_COMPOUNDING = frozenset(("de", "nl", "sv", "da", "nb", "is", "fi", "hu", "tr", "ko", "ar", "he"))
_OKURIGANA = re.compile("(?<=[一-鿿])[ぁ-ゖ]+")
_VERBS_TO_JUDGE = 3  # Uses as a verb, which show whether the verb has the term's translation too.


def missing_translations(
    source: TaggedTexts, target: TaggedTexts, concepts: Sequence[Concept]
) -> Iterator[Flag]:
    """Flag each unit that has a term in its source, and no form of its translation in its target.

    A forbidden form counts as one here, since it is flagged as what it is.
    """
    concepts = [each for each in concepts if allowed(each.translations)]
    uses = as_runs(uses_of(source, [each.terms for each in concepts]))
    units = source.owners[uses.firsts]
    # A term of several concepts may have the translation of any.
    meanings: dict[str, list[str]] = defaultdict(list)
    for concept in concepts:
        for form in concept.terms:
            meanings[plain(form)] += concept.translations
    accepted = [
        {text for form in each.terms for text in meanings[plain(form)]} for each in concepts
    ]
    held = units_holding(target, list(map(sorted, accepted)))
    is_met = np.isin(uses.strings << 32 | units, held)
    is_code = in_identifiers(source)
    is_due = (np.diff(target.bounds) > 0)[units] & ~is_code[uses.firsts] & ~is_code[uses.ends - 1]
    # "To file" need not be translated as "a file" is. The text shows whether it usually is.
    is_verb = source.is_verb[uses.ends - 1]
    verbs, met = (np.bincount(uses.strings, each) for each in (is_verb, is_verb & is_met))
    is_due &= ~(is_verb & ((verbs >= _VERBS_TO_JUDGE) & (2 * met < verbs))[uses.strings])

    lacking = {
        (int(source.owners[first]), concept): (first, end)
        for first, end, concept in reversed(uses.take(is_due & ~is_met).rows())
    }
    misses = Counter(concept for _, concept in lacking)
    hits = Counter((np.unique((uses.strings << 32 | units)[is_met]) >> 32).tolist())
    for (unit, number), run in reversed(lacking.items()):
        concept, found = concepts[number], source.written(*run)
        expected, term = allowed(concept.translations)[0], [*allowed(concept.terms), found][0]
        yield Flag(unit, -1, MISSING, found, expected, misses[number], hits[number], term)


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
