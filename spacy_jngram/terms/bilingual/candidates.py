"""The runs of target words that might translate each use of a term, and the evidence for each.

A target word is *given* to the term by its own link, and *drawn* by the links of the term's words.
The features of a run are:

    given, drawn    How much of each is inside it, for each word of the term.
    missed          What is given to the term outside it.
    uncovered       The term's words whose surest link lies outside it.
    stolen          What other source words draw from inside it.
    unexplained     Its content words that are neither given nor drawn.
    edges           How well the worse of its first and last word is linked to the term.
    loose           The content words beside it that no other source word accounts for.
    share           The log of the share of the term's uses that have it as a candidate,
    specificity     and of the share of its own occurrences that these are.
    shorter, longer How many content words it has less or more than the term.
    verb            Whether only one of the two ends in a verb.
    cuts            Its edges that part a word from its affix or hyphen.
    whole           Its edges that are at a sign or a function word.
"""

from typing import NamedTuple

import numpy as np

from ...text.scripts import code_points
from ...writers.columns import Column, bounds_of
from .alignment import align
from .words import TaggedTexts, WordClass, WordRuns

_REACH = 5  # Words on each side of the one that a term is most surely linked to.
_LONGEST = 8  # Words in a translation.
_SURE = 0.5  # The probability of a link.
_MINOR = 0.4  # What a function word counts for, beside a content word.
# Whether a word of each class belongs to the run that it stands before, or after.
_CUT_BEFORE = np.isin(list(WordClass), (WordClass.PREFIX, WordClass.JOINER)) * 1
_CUT_AFTER = np.isin(list(WordClass), (WordClass.SUFFIX, WordClass.JOINER)) * 1
_HASH_BASE = 0x9E3779B97F4A7C15  # Odd, so it has an inverse modulo 2**64.


class TargetRuns(NamedTuple):
    """A row for each run of target words, in the order of the uses.

    Attributes:
        uses: The match of a term that it may translate.
        firsts: Its first word,
        ends: and the word after its last.
        pairs: A number that it shares with the same words as a candidate for the same term.
        dice: The Dice coefficient of that pair.
        features: Its evidence, by name.
    """

    uses: np.ndarray
    firsts: np.ndarray
    ends: np.ndarray
    pairs: np.ndarray
    dice: np.ndarray
    features: dict[str, np.ndarray]


class AlignedUnits:
    """Both sides of some translation units, with their words linked.

    Attributes:
        weights: What each unit counts for as evidence. Its copies share a weight of 1.
        spread: For each source word, the number of distinct units that have its stem.
    """

    def __init__(self, source: TaggedTexts, target: TaggedTexts) -> None:
        self.source, self.target = source, target
        self._forward, self._backward = align(source, target)
        copies = Column.of(zip(source.texts, target.texts, strict=True)).codes
        self.weights = 1 / np.bincount(copies)[copies]
        stems = source.stems.codes
        held = np.unique(stems << 32 | copies[source.owners])
        self.spread = np.bincount(held >> 32)[stems]
        self._importance = _importance(source)
        self._anchors, self._sureness = self._anchor_words()
        self._phrases = _Phrases(target, self.weights)
        forward, backward = self._forward, self._backward
        # The links that each word draws from the content words of the other side.
        self._source_draw = _drawn(backward.others, backward.strengths * target.is_content, source)
        self._target_draw = _drawn(forward.others, forward.strengths * self._importance, target)

    def translated(self, matches: WordRuns) -> WordRuns:
        """Return the matches in the source whose unit has a translation."""
        return matches.take(self._anchors[matches.firsts] >= 0)

    def confusable(self, uses: WordRuns) -> np.ndarray:
        """For a use with a word that only its unit has, count the sentence's other such words.

        Nothing but their order tells which of them a new word of the target stands for. A word
        that the target has in the same spelling is not in doubt.
        """
        source = self.source
        is_new = (self.spread == 1) & source.is_content
        in_target = set(self.target.forms.values)
        is_new &= ~source.forms.each(in_target.__contains__, bool)
        before, sentences = bounds_of(is_new), source.sentences
        own = before[uses.ends] - before[uses.firsts]
        numbers = sentences.searchsorted(uses.firsts, "right")
        in_sentence = before[sentences[numbers]] - before[sentences[numbers - 1]]
        return np.where(own > 0, (in_sentence - own).clip(0), 0)

    def _anchor_words(self) -> tuple[np.ndarray, np.ndarray]:
        """For each source word, the target word with its surest link in either direction."""
        forward, backward = self._forward, self._backward
        linked = np.flatnonzero(backward.others >= 0)
        is_mutual = forward.others[backward.others[linked]] == linked
        sources = np.append(np.arange(len(self.source)), backward.others[linked])
        targets = np.append(forward.others, linked)
        mutual = is_mutual * forward.strengths[backward.others[linked]]
        sureness = np.append(forward.strengths, backward.strengths[linked] + mutual)
        sureness *= np.append(_importance(self.target) ** 2, 0)[targets]
        order = np.argsort(sources * 4.0 + sureness, kind="stable")
        best = order[np.cumsum(np.bincount(sources, minlength=len(self.source))) - 1]
        return targets[best], sureness[best] * self._importance

    def candidates(self, uses: WordRuns) -> TargetRuns:
        """Return the candidates of some `translated` matches, which hold all those of each term."""
        source, target = self.source, self.target
        sizes = uses.ends - uses.firsts
        # A row for each use, and a column for each of its words, or for each word around its peak.
        steps = np.arange(min(sizes.max(), 2 * _REACH))
        in_term = steps < sizes[:, None]
        words = np.where(in_term, uses.firsts[:, None] + steps, uses.firsts[:, None])
        surest = words[np.arange(len(words)), self._sureness[words].argmax(axis=1)]
        origins = self._anchors[surest] - _REACH - 1
        places = origins[:, None] + np.arange(2 * _REACH + 3)
        units = source.owners[uses.firsts]
        in_unit = (places >= target.bounds[units, None]) & (places < target.bounds[units + 1, None])
        places = places.clip(0, len(target) - 1)
        classes = np.where(in_unit, target.classes[places], WordClass.SIGN)

        # What each target word gives to the term by its own link, and draws from the term's.
        others, strengths = self._backward.others[places], self._backward.strengths[places]
        to_term = (others >= uses.firsts[:, None]) & (others < uses.ends[:, None])
        given = strengths * to_term
        drawn, covered = np.zeros((2, *places.shape), np.float32)
        importance = in_term * self._importance[words]
        for word, weight in zip(words.T, importance.T, strict=True):
            strength = self._forward.strengths[word] * weight
            drawn += (places == self._forward.others[word, None]) * strength[:, None]
            covered += (places == self._anchors[word, None]) * weight[:, None]
        # A stop word that stands for a content word is one here, as "autres" is for "other".
        is_promoted = (classes == WordClass.FUNCTION) & (np.minimum(given, drawn) > _SURE)
        classes[is_promoted] = WordClass.MODIFIER
        has_bare_edge = ~source.is_content[uses.firsts] | ~source.is_content[uses.ends - 1]
        rows, left, right = _runs(classes, has_bare_edge, source.is_in_compound(uses))
        firsts, ends = origins[rows] + left, origins[rows] + right

        def inside(values: np.ndarray) -> np.ndarray:
            sums = np.cumsum(values, axis=1, dtype=np.float32)
            return sums[rows, right - 1] - sums[rows, left - 1]

        affinity = np.maximum(given, drawn).clip(0, 1)
        stolen = (self._target_draw[places] - drawn).clip(0, 1)
        is_content = classes > WordClass.FUNCTION
        loose = is_content * (1 - np.maximum(strengths - given, stolen))

        length = importance.sum(axis=1).clip(_MINOR)[rows]
        all_given = (self._source_draw[words] * in_term).sum(axis=1)[rows]
        content, given_inside = inside(is_content), inside(given * is_content)
        pairs, share, specificity = self._cooccurrence(uses, rows, firsts, ends)
        before, after = classes[rows, left - 1], classes[rows, right]
        cuts = _CUT_BEFORE[before] + _CUT_AFTER[after]
        cuts += classes[rows, left] == WordClass.SUFFIX
        cuts += classes[rows, right - 1] == WordClass.PREFIX
        are_tagged = "pos" in source.fields and "pos" in target.fields
        features = {
            "given": given_inside / length.clip(1),
            "missed": (all_given - given_inside).clip(0, 2),
            "drawn": inside(drawn) / length,
            "uncovered": length - inside(covered),
            "stolen": inside(stolen),
            "unexplained": inside(is_content * (1 - affinity)),
            "edges": np.minimum(affinity[rows, left], affinity[rows, right - 1]),
            "loose": loose[rows, left - 1] + loose[rows, right],
            "share": np.log(share),
            "specificity": np.log(specificity),
            "shorter": (length - content).clip(0),
            "longer": (content - inside(classes == WordClass.JOINER) - length).clip(0),
            "verb": (target.is_verb[ends - 1] != source.is_verb[uses.ends - 1][rows]) & are_tagged,
            "cuts": cuts,
            "whole": (before <= WordClass.FUNCTION) * 1 + (after <= WordClass.FUNCTION),
        }
        dice = 2 / (1 / share + 1 / specificity)
        return TargetRuns(rows, firsts, ends, pairs, dice, features)

    def _cooccurrence(
        self, uses: WordRuns, rows: np.ndarray, firsts: np.ndarray, ends: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Number the pairs, and return what share of its term's and its own uses each one has."""
        weights = self.weights[self.source.owners[uses.firsts]]
        phrases, terms = self._phrases.numbers(firsts, ends), uses.strings[rows]
        _, pairs = np.unique(terms << 32 | phrases, return_inverse=True)
        together = np.bincount(pairs, weights[rows])[pairs]
        share = together / np.bincount(uses.strings, weights)[terms]
        return pairs, share, (together / self._phrases.counts[phrases]).clip(0, 1)


class _Phrases:
    """Counts all runs of words between signs. Runs are alike if their keys spell the same."""

    def __init__(self, words: TaggedTexts, weights: np.ndarray) -> None:
        # A polynomial hash of every prefix of the keys' letters gives that of any run at once.
        points = code_points("".join(words.keys.tolist())).astype(np.uint64)
        offsets = bounds_of(words.keys.each(len, np.int64))
        powers = np.cumprod(np.full(len(points) + 1, _HASH_BASE, np.uint64))
        inverse = pow(_HASH_BASE, -1, 2**64)
        self._sums = np.cumsum(np.append(np.uint64(0), points * powers[:-1]))[offsets]
        self._inverses = np.cumprod(np.full(len(points) + 1, inverse, np.uint64))[offsets]

        firsts = np.flatnonzero(words.classes > WordClass.JOINER)
        limits = words.bounds[words.owners + 1]
        hashes, counts = [], []
        for length in range(1, _LONGEST + 1):
            firsts = firsts[firsts + length <= limits[firsts]]
            firsts = firsts[words.classes[firsts + length - 1] != WordClass.SIGN]
            whole = firsts[words.classes[firsts + length - 1] != WordClass.JOINER]
            hashes.append(self._hashes(whole, whole + length))
            counts.append(weights[words.owners[whole]])
        self._known, numbers = np.unique(np.concatenate(hashes), return_inverse=True)
        self.counts = np.bincount(numbers, np.concatenate(counts))

    def numbers(self, firsts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Return the place in `counts` of each run."""
        hashes, places = np.unique(self._hashes(firsts, ends), return_inverse=True)
        return np.searchsorted(self._known, hashes)[places]

    def _hashes(self, firsts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        return (self._sums[ends] - self._sums[firsts]) * self._inverses[firsts]


def _runs(
    classes: np.ndarray, may_be_function: np.ndarray, may_be_part: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Return the row, first column and end of each run around the middle that may be a term."""
    middle = _REACH + 1
    spans = [
        (left, right)
        for left in range(1, middle + 1)
        for right in range(middle + 1, min(left + _LONGEST, 2 * middle) + 1)
    ]
    lefts, rights = np.array(spans).T
    signs = np.cumsum(classes == WordClass.SIGN, axis=1, dtype=np.int8)
    is_edge = (classes > WordClass.FUNCTION) | (
        (classes == WordClass.FUNCTION) & may_be_function[:, None]
    )
    fits = is_edge[:, lefts] & is_edge[:, rights - 1] & (signs[:, lefts] == signs[:, rights - 1])
    joins = (classes == WordClass.JOINER) & ~may_be_part[:, None]  # "En-tête" is one word.
    rows, columns = np.nonzero(fits & ~joins[:, lefts - 1] & ~joins[:, rights])
    return rows, lefts[columns], rights[columns]


def _drawn(others: np.ndarray, strengths: np.ndarray, side: TaggedTexts) -> np.ndarray:
    return np.bincount(others + 1, strengths, len(side) + 1)[1:].astype(np.float32)


def _importance(words: TaggedTexts) -> np.ndarray:
    return np.where(words.is_content, 1, _MINOR * (words.classes == WordClass.FUNCTION))
