"""Which word types meet a condition. Each distinct value is tested once."""

import logging
import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
import regex

from ..errors import SettingError
from ..index.searching import APOSTROPHES
from ..index.word_text import WordText
from ..tagging.words.classes import WordClasses
from ..writers.columns import Column
from .patterns import AllOf, AnyOf, Condition, Edge, Not, Value

_log = logging.getLogger("spacy_jngram")
_Fold = Callable[[str], str]
_APOSTROPHE = re.compile(f"[{APOSTROPHES}]")
_ACCENT = re.compile("[\u0300-\u036f]")
_LOWERED = {"lc": "word", "lemma_lc": "lemma"}
# Where a value that its own attribute lacks may have been meant.
_RELATED = {
    "word": ("lemma", "headword"),
    "lemma": ("word", "headword"),
    "headword": ("lemma", "word"),
    "pos": ("tag",),
    "tag": ("pos",),
}
_REPEATED_GROUP = re.compile(r"\)[*+{]")  # Without one, matching cannot take exponential time.
_SECONDS_A_VALUE = 2.0
_OTHER_SPELLINGS = 0.1  # As a share of the matches. Fewer are not worth a note.


class Vocabulary:
    """The attributes of the types of a text. Results are arrays with an item for each type."""

    def __init__(self, words: WordText) -> None:
        self._words = words
        self._columns: dict[tuple[str, tuple[_Fold, ...]], Column] = {}

    def column(self, attribute: str, *folds: _Fold) -> Column:
        """Return an attribute of each type, after each of `folds`, with each value listed once."""
        if attribute in _LOWERED:
            return self.column(_LOWERED[attribute], str.lower, *folds)
        if not folds:
            return self._stored(attribute)
        if (attribute, folds) not in self._columns:
            values, codes = self.column(attribute, *folds[:-1])
            self._columns[attribute, folds] = Column.of(map(folds[-1], values)).take(codes)
        return self._columns[attribute, folds]

    def _stored(self, attribute: str) -> Column:
        column = self._words.attributes[attribute]
        if len(column.values) == 1 < len(column.codes):
            raise SettingError(
                f"The model {self._words.model.name} gives words no {attribute}. "
                "Name one with a tagger or an analyzer with `model=...`."
            )
        return column

    @cached_property
    def is_wordlike(self) -> np.ndarray:
        """Which types are neither punctuation, symbols nor the edge of a sentence."""
        return self.column("word").each(_has_letter_or_digit, bool)

    def in_classes(self, classes: WordClasses) -> np.ndarray:
        """Tell which types have one of these parts of speech."""
        pos, tags = self.column("pos"), self._words.attributes["tag"]
        classes.check(tags.values)
        table = np.array([[classes.hold(each, tag) for tag in tags.values] for each in pos.values])
        return table[pos.codes, tags.codes]

    def meeting(self, condition: Condition) -> np.ndarray:
        """Tell which types meet a condition. Only `Edge` is met by the edge of a sentence."""
        found = np.zeros(len(self.column("word").codes), bool)
        match condition:
            case Value():
                found = self.having(condition)
                if not found.any():
                    self._note_near_miss(condition)
                elif condition.attribute == "lemma" and not condition.is_regex:
                    self._note_other_spellings(condition.text, found)
            case Not(inner):
                found = ~self.meeting(inner)
            case AllOf(conditions):
                found = np.logical_and.reduce([~found, *map(self.meeting, conditions)])
            case AnyOf(conditions):
                found = np.logical_or.reduce(list(map(self.meeting, conditions)))
        found[0] = isinstance(condition, Edge)
        return found

    def having(self, value: Value) -> np.ndarray:
        """Tell which types have a value. Straight and curly apostrophes are alike."""
        text, folds = value.text, list[_Fold]()
        if _APOSTROPHE.search(text):
            folds.append(_straightened)
        if value.ignore_accents:
            folds.append(_without_accents)
        if value.ignore_case and not value.is_regex:
            folds.append(str.casefold)
        for fold in folds:
            text = fold(text)
        values, codes = self.column(value.attribute, *folds)
        if value.is_regex:
            found = _matching(text, value.ignore_case, values)[codes]
        else:
            found = codes == (values.index(text) if text in values else -1)
        found[0] = False
        return found

    def _note_other_spellings(self, lemma: str, found: np.ndarray) -> None:
        """A search for 言う would miss most of a novel that writes 云う, and never show it."""
        counts, headwords = self._words.counts, self.column("headword")
        own = np.flatnonzero(found)
        headword = headwords.codes[own[counts[own].argmax()]]
        others = np.flatnonzero((headwords.codes == headword) & ~found)
        if counts[others].sum() > _OTHER_SPELLINGS * counts[own].sum():
            lemmas = self.column("lemma")
            _log.warning(
                "%s more are spelt otherwise than %s, such as %s. The headword %s finds them all: "
                'give `by="headword"`, or test that attribute in CQL.',
                f"{counts[others].sum():,}",
                lemma,
                lemmas.values[lemmas.codes[others[counts[others].argmax()]]],
                headwords.values[headword],
            )

    def _note_near_miss(self, value: Value) -> None:
        """Say what was probably meant by a value that no token has."""
        own = value.attribute
        guesses = {
            "It is there in other capitals: give `ignore_case=True`.": replace(
                value, ignore_case=True
            )
        }
        for other in _RELATED.get(own, ()):
            guesses[f"It is a {other} here."] = replace(value, attribute=other)
        if own in ("pos", "tag") and not value.is_regex:
            longer = Value("tag", regex.escape(value.text) + ".+", is_regex=True)
            guesses[f'For the tags that start so, write tag="{value.text}.*".'] = longer
        advice = next((text for text, guess in guesses.items() if self._occurs(guess)), "")
        if not advice and own == "pos":
            advice = f"There are: {', '.join(sorted(filter(None, self.column(own).values)))}."
        if advice:
            _log.warning("no token has the %s %r. %s", own, value.text, advice)

    def _occurs(self, value: Value) -> bool:
        stored = self._words.attributes[_LOWERED.get(value.attribute, value.attribute)]
        return len(stored.values) > 1 and bool(self.having(value).any())


def _matching(pattern: str, ignore_case: bool, values: list[str]) -> np.ndarray:
    compiled = regex.compile(pattern, regex.IGNORECASE | regex.FULLCASE if ignore_case else 0)
    match = compiled.fullmatch
    if _REPEATED_GROUP.search(pattern):
        match = partial(match, timeout=_SECONDS_A_VALUE)
    try:
        return np.fromiter(map(bool, map(match, values)), bool, len(values))
    except TimeoutError:
        raise SettingError(
            f"The regular expression {pattern} takes too long on a long word. "
            "Write it without a repetition inside a repetition."
        ) from None


def _has_letter_or_digit(word: str) -> bool:
    return any(map(str.isalnum, word))


def _straightened(text: str) -> str:
    return _APOSTROPHE.sub("'", text)


def _without_accents(text: str) -> str:
    return unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFD", text)))
