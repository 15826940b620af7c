"""Counting and grading the words of any model's tokens: Japanese, Chinese, Thai and others."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from ...batching import batches
from ...index.word_collecting import PASSAGE_CHARACTERS, Sentences, first_appearances, sentences_of
from ...index.word_text import WordType
from ...writers._joining import factorize
from ...writers.columns import Tokens
from .counts import Counted
from .level_files import Levels, read_levels
from .levels import NAME, OFF_LIST, Entry, Grader
from .occurrences import Occurrence, Sentence
from .survey import BaseSurvey

_GRAMMAR = ("ADP", "AUX", "PART", "SCONJ")
_NOT_WORDS = ("PUNCT", "SYM", "SPACE")


class TokenSurvey(BaseSurvey):
    """Counts lessons whose pieces are strings, or `Sentences` that are analysed already.

    Args:
        analyse: Returns the tokens of some texts.
        lang: Their language.
        knows: Tells which of some words the model's dictionary has, if it has one.
        levels: As for `count_words`, like the other keywords.
    """

    def __init__(
        self,
        analyse: Callable[[list[str]], Tokens],
        lang: str,
        knows: Callable[[list[str]], np.ndarray] | None,
        *,
        levels: Levels | None = None,
        **settings: Any,
    ) -> None:
        self._analyse, self._knows = analyse, knows
        self._occurrences: dict[tuple[str, ...], Occurrence | None] = {}
        self.lang, self.has_dictionary = lang, knows is not None
        self._levels = None
        if levels is not None:
            entries, names = read_levels(levels, lang)
            cuts = self._entry_words([entry.spelling for entry in entries])
            self._levels = TokenLevels(zip(entries, cuts, strict=True), names, lang)
        super().__init__(self._levels, **settings)

    def _entry_words(self, entries: list[str]) -> Iterator[Sentence]:
        for batch in batches(entries, len, PASSAGE_CHARACTERS):
            tokens = self._analyse(batch)
            (types, numbers), rows = sentences_of(tokens)
            words = list(map(self._words_of(types).__getitem__, numbers.tolist()))
            for first, end in pairwise(np.searchsorted(rows, tokens.bounds).tolist()):
                yield list(filter(None, words[first:end]))

    def _count(self, pieces: Iterable[Any]) -> Counted:
        counts, firsts, sentences = Counter[Occurrence](), dict[Occurrence, int](), 0
        for types, tokens in self._sentences(pieces):
            kinds, codes = factorize(tokens.astype(np.uint64))
            words = self._words_of([types[kind] for kind in kinds.tolist()])
            if self._levels is not None:
                words, codes = self._levels.with_phrases(words, codes)
            numbers = sentences + 1 + np.cumsum(tokens == 0)
            found = zip(
                words,
                np.bincount(codes).tolist(),
                numbers[first_appearances(codes)].tolist(),
                strict=True,
            )
            for word, count, first in found:
                if word is not None:
                    counts[word] += count
                    firsts.setdefault(word, first)
            sentences += int(np.count_nonzero(tokens == 0))
        return Counted(sentences, counts, list(firsts.values()))

    def _sentences(self, pieces: Iterable[str | Sentences]) -> Iterator[Sentences]:
        run: Any
        for is_text, run in groupby(pieces, lambda piece: isinstance(piece, str)):
            if is_text:
                texts = batches(run, len, PASSAGE_CHARACTERS)
                run = (sentences_of(self._analyse(batch))[0] for batch in texts)
            yield from run

    def _words_of(self, types: Sequence[tuple[str, ...]]) -> list[Occurrence | None]:
        """Return the word that each type counts as; None for punctuation, symbols and figures."""
        if new := [each for each in types if each not in self._occurrences]:
            kinds = [WordType(*each) for each in new]
            forms = [each.word for each in kinds]
            known = self._knows(forms).tolist() if self._knows else [True] * len(new)
            self._occurrences.update(zip(new, map(_occurrence, kinds, known), strict=True))
        return list(map(self._occurrences.__getitem__, types))


def _occurrence(kind: WordType, is_known: bool) -> Occurrence | None:
    if kind.pos in _NOT_WORDS or not any(map(str.isalpha, kind.word)):
        return None
    return Occurrence(kind.word, kind.lemma, kind.pos, is_known, kind.tag, headword=kind.headword)


class TokenLevels(Grader):
    """A level list whose entries have been cut and analysed as the text is.

    Japanese lists give verbs as 食べます or 勉強する, so their final auxiliaries are dropped.
    What is still several words, such as 図書館, is one word wherever they stand together.
    """

    def __init__(
        self, entries: Iterable[tuple[Entry, Sentence]], names: Sequence[str], lang: str
    ) -> None:
        super().__init__(names)
        self._as_written: dict[str, list[Entry]] = {}
        self._as_analysed: dict[str, list[Entry]] = {}
        self._phrases: dict[str, list[tuple[Sentence, str]]] = {}  # By their first word.
        for entry, words in entries:
            self._as_written.setdefault(entry.spelling.lower(), []).append(entry)
            spelling = entry.spelling
            while lang == "ja" and len(words) > 1 and words[-1].pos == "AUX":
                spelling = spelling.removesuffix(words.pop().surface)
            if len(words) > 1:
                spelling = spelling.removesuffix(words[-1].surface) + words[-1].lemma
                self._phrases.setdefault(words[0].surface, []).append((words, spelling))
            keys = {words[0].lemma, words[0].headword} if len(words) == 1 else {spelling}
            for key in keys:
                self._as_analysed.setdefault(key.lower(), []).append(entry)
        for phrases in self._phrases.values():
            phrases.sort(key=lambda phrase: -len(phrase[0]))

    def _rank(self, word: Occurrence) -> int:
        keys = [each.lower() for each in (word.lemma, word.headword, word.surface)]
        tables = (self._as_written, self._as_analysed)
        entries = next((table[key] for key in keys for table in tables if key in table), [])
        if word.pos in _GRAMMAR:  # Only an entry of its own counts, and many lists have none.
            entries = self._as_written.get(keys[0]) or self._as_written.get(keys[1], [])
        fitting = [each for each in entries if not each.classes or word.pos in each.classes]
        if word.pos in _GRAMMAR and not fitting:
            return 0
        if entries:
            return min(self._places[entry.level] for entry in fitting or entries)
        return self._places[NAME if word.pos == "PROPN" else OFF_LIST]

    def with_phrases(
        self, words: list[Occurrence | None], codes: np.ndarray
    ) -> tuple[list[Occurrence | None], np.ndarray]:
        """Make one word of each listed phrase, taking the longest from left to right.

        `codes` are indices of `words`, which are in order of appearance; so are those returned.
        """
        can_start = np.array([bool(word and word.surface in self._phrases) for word in words])
        words, text, end = [*words, None], codes.tolist(), 0
        nothing, phrases = len(words) - 1, dict[Occurrence, int]()
        for first in np.flatnonzero(can_start[codes]).tolist():
            if first >= end and (phrase := self._phrase_at(words, text, first)):
                end = first + len(phrase.parts)
                text[first:end] = [nothing] * (end - first)
                text[first] = phrases.setdefault(phrase, len(words) + len(phrases))
        words += phrases
        kinds, codes = factorize(np.array(text, np.uint64))
        return [words[kind] for kind in kinds.tolist()], codes

    def _phrase_at(self, words: list[Any], text: list[int], first: int) -> Occurrence | None:
        for listed, spelling in self._phrases[words[text[first]].surface]:
            parts = [words[code] for code in text[first : first + len(listed)]]
            if None in parts or parts[-1].lemma != listed[-1].lemma:
                continue
            if all(a.surface == b.surface for a, b in zip(parts[:-1], listed, strict=False)):
                joint = " " if " " in spelling else ""
                surface, last = joint.join(part.surface for part in parts), parts[-1]
                is_known = all(part.in_dictionary for part in parts)
                return Occurrence(
                    surface, spelling, last.pos, is_known, last.tag, False, tuple(parts), spelling
                )
        return None
