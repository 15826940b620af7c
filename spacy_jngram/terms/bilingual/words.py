"""The words of some texts in one language, and finding terms among them in any inflection."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import snowballstemmer

from ...languages.known import profile_of
from ...segment.kernels._trie import Trie
from ...text.language import language_name
from ...text.scripts import code_points
from ...text.sentences import sentence_ends
from ...writers.columns import Column, Tokens, bounds_of, owners_of
from ..spelling import spelling_keys


class WordClass(IntEnum):
    """What a word can be in a term. Without tags, all but stop words count as nouns."""

    SIGN = 0
    JOINER = 1  # A hyphen or the like, with no space on either side.
    FUNCTION = 2
    PREFIX = 3
    SUFFIX = 4
    VERB = 5
    MODIFIER = 6
    NOUN = 7


_BY_POS = {
    **dict.fromkeys(["ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"], WordClass.FUNCTION),
    **dict.fromkeys(["ADJ", "ADV", "NUM"], WordClass.MODIFIER),
    "VERB": WordClass.VERB,
}
# UniDic's tags start so. They tell a noun before する from a verb, as Universal tags do not.
_BY_TAG = {"接頭辞": WordClass.PREFIX, "接尾辞": WordClass.SUFFIX, "名詞-": WordClass.NOUN}
_BINDING = (WordClass.JOINER, WordClass.PREFIX, WordClass.SUFFIX, WordClass.NOUN)
# Stop words and auxiliaries, but "unknown" without one of them would be translated as "known".
_NEGATIONS = frozenset(("not", "non", "nicht", "niet", "não", "не", "ない", "不", "未", "非", "ไม่"))
_JOINERS = frozenset("-‐‑・/")
_BRACKET = re.compile(r"""[][()<>（）「」“”"']""")
_INNER_JOINER = re.compile(r"(?<=\w)[-‐‑](?=\w)")
_MARKS = r"\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0963\u0966-\u0dff"
_UNSPACED = r"\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff"
# An elided article keeps its apostrophe. A letter of an unspaced script is a word by itself.
_PLAIN_TOKEN = rf"((?:[^\W{_UNSPACED}]+|[{_MARKS}])+(?:\+\+|#|['’](?=\w\w))?|(?s:.))( ?)"


def plain_tokens(texts: Sequence[str]) -> Tokens:
    """Cut texts at spaces and punctuation, for a language that has no tagger.

    Examples:
        >>> plain_tokens(["L'objet-clé."]).forms.tolist()
        ["L'", 'objet', '-', 'clé', '.']
    """
    found = list(map(re.compile(_PLAIN_TOKEN).findall, texts))
    forms = Column.of(form for tokens in found for form, _ in tokens)
    spaces = np.array([bool(space) for tokens in found for _, space in tokens], bool)
    tokens = Tokens(bounds_of(list(map(len, found))), forms, spaces, np.zeros(len(spaces), bool))
    placed = zip(tokens.offsets[tokens.bounds].tolist(), texts, strict=False)
    ends = [origin + end for origin, text in placed for end in sentence_ends(text)]
    openers = np.searchsorted(tokens.offsets, ends)
    tokens.opens[openers[openers < len(spaces)]] = True
    return tokens


@dataclass(frozen=True)
class Tagging:
    """A language's code, the function that cuts and perhaps tags its texts, and its stop words."""

    lang: str
    analyze: Callable[[Sequence[str]], Tokens] = plain_tokens
    stop_words: Collection[str] = ()


class WordRuns(NamedTuple):
    """For each run of words: its first word, the word after its last, and which string it is."""

    firsts: np.ndarray
    ends: np.ndarray
    strings: np.ndarray

    def take(self, rows: np.ndarray | slice) -> "WordRuns":
        """Return the runs that a mask or an array of indices selects."""
        return WordRuns(*(column[rows] for column in self))

    def rows(self) -> list[tuple[int, int, int]]:
        """Return each run as plain numbers."""
        return list(zip(*(column.tolist() for column in self), strict=True))

    @classmethod
    def union(cls, *found: "WordRuns") -> "WordRuns":
        """Return each run once, by string and then by place."""
        firsts, ends, strings = map(np.concatenate, zip(*found, strict=True))
        runs = cls(firsts, ends, strings).take(np.lexsort((ends, firsts, strings)))
        return runs.take(np.flatnonzero(np.diff(runs, prepend=-1).any(axis=0)))


class TaggedTexts:
    """The words and signs of some texts, as parallel arrays.

    Attributes:
        bounds: The first word of each text, and the number of words last.
        forms: Each word as it is written.
        fields: The tagger's columns, such as `lemma`.
        classes: The `WordClass` of each word.
        closes_sentence: Whether each is the last of its sentence.
        sentences: The first word of each sentence, and the number of words last.
        starts: Where each starts in all the texts together, in characters,
        ends: and where it ends.
    """

    def __init__(self, texts: Sequence[str], tagging: Tagging) -> None:
        tokens = tagging.analyze([text.replace("\n", " ") for text in texts])
        rows = tokens.words
        self.texts, self.tagging, self.lang = texts, tagging, tagging.lang
        self.is_spaced = profile_of(self.lang).is_spaced
        self.bounds = np.searchsorted(rows, tokens.bounds)
        self.forms = tokens.forms.take(rows)
        self.fields = {name: column.take(rows) for name, column in tokens.fields.items()}
        self.starts = tokens.offsets[rows]
        self.ends = self.starts + self.forms.each(len, np.int64)
        self.closes_sentence = np.diff(np.cumsum(tokens.opens)[rows], append=-1) != 0
        self.classes = self._classes()
        self._text = "".join(texts).replace("\n", " ")
        self.sentences = np.append(0, np.flatnonzero(self.closes_sentence) + 1)

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def owners(self) -> np.ndarray:
        """The number of each word's text."""
        return owners_of(self.bounds)

    @cached_property
    def is_content(self) -> np.ndarray:
        """Whether each is more than a sign or a function word."""
        return self.classes > WordClass.FUNCTION

    @cached_property
    def is_verb(self) -> np.ndarray:
        """Whether each is used as a verb, as a Japanese noun before する is too."""
        if "pos" not in self.fields:
            return np.zeros(len(self), bool)
        return self.fields["pos"].cells("VERB".__eq__, False).each(bool, bool)

    def is_in_compound(self, runs: WordRuns) -> np.ndarray:
        """Tell for each run whether a noun, an affix or a joiner binds it into something longer."""
        neighbours = np.array([runs.firsts - 1, runs.ends % max(len(self), 1)])
        binds = np.isin(self.classes[neighbours], _BINDING) & ~self.is_verb[neighbours]
        return (binds & ~self.closes_sentence[neighbours - [[0], [1]]]).any(axis=0)

    @cached_property
    def touches_next(self) -> np.ndarray:
        """Whether no space parts each from the next word of its text."""
        return (self.ends == np.roll(self.starts, -1)) & (np.diff(self.owners, append=-1) == 0)

    @cached_property
    def lemmas(self) -> Column:
        """Each word's dictionary form if the tagger gives one, or else its form."""
        return self._lemmas_where(np.ones(len(self), bool))

    @cached_property
    def bases(self) -> Column:
        """Each word as a glossary has it: with no Korean particle, and no Japanese inflection."""
        if not self.is_spaced:
            return self._lemmas_where(np.isin(self.classes, (WordClass.VERB, WordClass.MODIFIER)))
        without_particles = profile_of(self.lang).spaced.stems
        nouns = without_particles(self.forms.values) if without_particles else {}
        return self.forms.map(lambda form: nouns.get(form) or form)

    @cached_property
    def keys(self) -> Column:
        """What each word shares with its other spellings and its plural. A joiner has ""."""
        return _with_values(self.bases, self._keys(self.bases.values))

    @cached_property
    def stems(self) -> Column:
        """What each word shares with all its inflections, and with some related words."""
        if self._stemmer is None:
            return self.keys
        lemmas = self.lemmas.map(lambda lemma: _INNER_JOINER.sub("", plain(lemma)).strip("-‐‑"))
        return _with_values(lemmas, self._stemmer.stemWords(lemmas.values))

    def written(self, first: int, end: int) -> str:
        """Return some words exactly as they are written."""
        return self._text[self.starts[first] : self.ends[end - 1]]

    def beside(self, first: int, end: int) -> tuple[str, str]:
        """Return the character before some words, and the one after them.

        Beside a word of one character, which may be a fragment, it is the whole next word.
        """
        start, stop = self.starts[first], self.ends[end - 1]
        left, right = max(start - 1, 0), stop + 1
        if self.ends[first] - start == 1 and first > 0:
            left = self.starts[first - 1]
        if stop - self.starts[end - 1] == 1 and end < len(self):
            right = self.ends[end]
        return self._text[left:start], self._text[stop:right]

    def uninflected(self, first: int, end: int) -> str:
        """Return some words as they are written, but for the last, which is as in `bases`."""
        last = self.bases.values[self.bases.codes[end - 1]]
        return self._text[self.starts[first] : self.starts[end - 1]] + last

    def sentence_around(self, word: int) -> str:
        """Return the sentence that holds a word."""
        number = self.sentences.searchsorted(word, "right")
        return self.written(self.sentences[number - 1], self.sentences[number])

    def find(self, strings: Sequence[str], *, inflected: bool = False) -> WordRuns:
        """Find strings in any spelling, case and number; if `inflected`, by their lemmas too."""
        wanted = TaggedTexts(strings, self.tagging)
        found = [self._by_keys(self.bases, wanted)]
        if inflected and "lemma" in self.fields:
            found.append(self._by_keys(self.lemmas, wanted))
        if not self.is_spaced:  # A string alone may be cut otherwise.
            found.append(self.search(self.forms.map(plain), list(map(plain, strings))))
        return WordRuns.union(*found)

    def joined(self, column: Column) -> list[str]:
        """Return the values of each text's words, with nothing between them."""
        values = column.tolist()
        return ["".join(values[first:end]) for first, end in pairwise(self.bounds.tolist())]

    def search(
        self, column: Column, strings: Sequence[str], *, inside_words: bool = False
    ) -> WordRuns:
        """Return the runs of words whose values, with nothing between them, spell a string."""
        lengths = column.each(len, np.int64)
        rows = np.flatnonzero(lengths)
        offsets = bounds_of(lengths[rows])
        edges = np.full(offsets[-1] + 1, inside_words, np.uint8)
        edges[offsets] = True
        distinct = Column.of(strings)
        text = code_points("".join(column.tolist()))
        starts, ends, numbers = Trie(distinct.values).find_all(text, edges).T
        firsts, lasts = (
            rows[offsets.searchsorted(starts, "right") - 1],
            rows[offsets.searchsorted(ends) - 1],
        )
        found = WordRuns(firsts, lasts + 1, numbers).take(self.owners[firsts] == self.owners[lasts])
        # Each match of a distinct string is one of all its copies.
        sizes = np.bincount(distinct.codes, minlength=1)
        copies = ranges(bounds_of(sizes)[found.strings], sizes[found.strings])
        found = found.take(np.repeat(np.arange(len(found.strings)), sizes[found.strings]))
        return found._replace(strings=np.argsort(distinct.codes, kind="stable")[copies])

    def _by_keys(self, column: Column, wanted: "TaggedTexts") -> WordRuns:
        """Both get their keys together, since a plural is known by its singular."""
        keys = self._keys(column.values + wanted.bases.values)
        strings = wanted.joined(Column(keys, wanted.bases.codes + len(column.values)))
        return self.search(Column(keys, column.codes), strings)

    @cached_property
    def _stemmer(self) -> "snowballstemmer.BaseStemmer | None":
        name = language_name(self.lang).lower()
        return snowballstemmer.stemmer(name) if name in snowballstemmer.algorithms() else None

    def _keys(self, forms: list[str]) -> list[str]:
        keys = spelling_keys([form.replace("’", "'") for form in forms], self.lang, inflected=True)
        if self._stemmer and not profile_of(self.lang).spaced.plurals:
            keys = self._stemmer.stemWords(keys)
        return ["" if form in _JOINERS else key for form, key in zip(forms, keys, strict=True)]

    def _lemmas_where(self, is_wanted: np.ndarray) -> Column:
        forms, lemmas = self.forms, self.fields.get("lemma", self.forms)
        has_lemma = is_wanted & (lemmas.codes >= 0)
        used, codes = Column.of_numbers(
            np.where(has_lemma, lemmas.codes + len(forms.values), forms.codes)
        )
        values = forms.values + lemmas.values
        return _with_values(Column(used, codes), [values[code] for code in used])

    def _classes(self) -> np.ndarray:
        if "pos" in self.fields:
            by_pos = self.fields["pos"].cells(_BY_POS.get, None)
            classes = by_pos.each(lambda each: each or WordClass.NOUN, np.uint8)
        else:
            stops = set(self.tagging.stop_words).difference(profile_of(self.lang).spaced.nouns)
            is_stop = self.forms.each(lambda form: form.lower() in stops, bool)
            classes = np.where(is_stop, WordClass.FUNCTION, WordClass.NOUN).astype(np.uint8)
        if "tag" in self.fields:
            by_tag = self.fields["tag"].cells(lambda tag: _BY_TAG.get(tag[:3], 0), 0)
            classes = np.where(told := by_tag.each(int, np.uint8), told, classes)
        classes[~self.forms.each(lambda form: any(map(str.isalnum, form)), bool)] = WordClass.SIGN
        if not self.is_spaced:  # A bad cut may leave a bracket on a word.
            classes[self.forms.each(_BRACKET.search, bool)] = WordClass.SIGN
        joins = self.forms.each(_JOINERS.__contains__, bool)
        joins &= self.touches_next & np.roll(self.touches_next, 1)
        is_joined = np.roll(joins, 1) | np.roll(joins, -1)  # As in "built-in" and "sous-classe".
        classes[is_joined & (classes == WordClass.FUNCTION)] = WordClass.MODIFIER
        classes[self.forms.each(_NEGATIONS.__contains__, bool)] = WordClass.MODIFIER
        classes[joins] = WordClass.JOINER
        return classes


def plain(text: str) -> str:
    """Return a string in lower case, with one width of letter and one apostrophe."""
    return unicodedata.normalize("NFKC", text).casefold().replace("’", "'")


def ranges(firsts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Return the numbers of several ranges, one after another."""
    bounds = bounds_of(sizes)
    return np.arange(bounds[-1]) + np.repeat(firsts - bounds[:-1], sizes)


def _with_values(column: Column, values: list[str]) -> Column:
    """The column with new values, of which equal ones share a code."""
    distinct = Column.of(values)
    return Column(distinct.values, distinct.codes[column.codes])
