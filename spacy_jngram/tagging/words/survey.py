"""One reading of a series of lessons, which gives both their profiles and their words."""

from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import Any

from ... import progress
from ...errors import check_choice
from ...reading.corpus import Document
from ..analysis import Analysis
from ..textbook.analysing import Analyser
from ..textbook.pieces import document_pieces
from .classes import AssumedWords, WordClasses
from .counts import Counted, LessonCounts, WordCounter
from .keywords import Keyword, compare
from .known import Known, KnownWords
from .lessons import Lesson, Profiler
from .level_files import Levels, read_levels
from .levels import Grader, LevelList
from .occurrences import UNITS, Occurrence, Sentence, WordFinder

# The name of each lesson, and its texts in pieces: strings that are short enough to tag, or what
# the survey's model has made of them.
Lessons = Iterable[tuple[str, Iterable[Any]]]


def lessons_of(documents: Iterable[Document]) -> Lessons:
    """Yield a lesson for each file of what `read_documents` yields."""
    for name, lesson in groupby(documents, attrgetter("source")):
        yield name, (piece.text for piece in document_pieces(lesson))


class BaseSurvey(ABC):
    """Counts lessons into its `tally`. The keywords and errors are those of `count_words`."""

    lang = "en"
    has_dictionary = True

    def __init__(
        self,
        levels: Grader | None,
        *,
        by: str = "lemma",
        known: Known = (),
        pos: str | Iterable[str] = (),
        assume_known: str | Iterable[str] = (),
    ) -> None:
        check_choice("by", by, UNITS)
        self.levels = levels
        self._classes = WordClasses(pos)
        self._tags: set[str] = set()
        self.known = KnownWords(known, by, self._entry_words, AssumedWords(assume_known), self.lang)
        self.tally = WordCounter(by, self.known, levels)
        self.other_tally = WordCounter(by, self.known, levels)  # For `keywords`.
        self._profiler = Profiler(by, self.known, levels, has_bands=self.lang == "en")

    @abstractmethod
    def _entry_words(self, entries: list[str]) -> Iterable[Sentence]:
        """Yield the words of the entries of a list."""

    @abstractmethod
    def _count(self, pieces: Iterable[Any]) -> Counted:
        """Count the words of one lesson."""

    def count(self, lessons: Lessons, tally: WordCounter | None = None) -> Iterator[LessonCounts]:
        """Count each lesson, by default into `self.tally`, and yield what it holds."""
        tally = self.tally if tally is None else tally
        for name, pieces in progress.track(lessons, "Counting words", unit="lessons"):
            counted = self._count(pieces)
            running_words = counted.occurrences.total()
            if self._classes:
                self._tags.update(word.tag for word in counted.occurrences)
                counted = counted.only(lambda word: self._classes.hold(word.pos, word.tag))
            yield tally.add(name, counted, running_words)
        self._classes.check(self._tags)

    def profile(self, lessons: Lessons) -> Iterator[Lesson]:
        """Count each lesson, and yield its profile."""
        return map(self._profiler.describe, self.count(lessons))

    def keywords(self, lessons: Lessons, others: Lessons) -> list[Keyword]:
        """Count two series of lessons, and return every word of either, the most telling first."""
        deque(self.count(lessons), 0)
        deque(self.count(others, self.other_tally), 0)
        return compare(self.tally, self.other_tally)


class Survey(BaseSurvey):
    """Counts English lessons, whose pieces are strings or analyses."""

    def __init__(self, analyse: Analyser, *, levels: Levels | None = None, **settings: Any) -> None:
        lexicon = analyse.engine.lexicon
        listed = None if levels is None else LevelList(*read_levels(levels), lexicon)
        self.analyse = analyse
        self.finder = WordFinder(lexicon, listed.join_phrases if listed else None)
        super().__init__(listed, **settings)

    def _entry_words(self, entries: list[str]) -> Iterator[Sentence]:
        for entry in entries:
            yield from self.finder.sentences(self.analyse(entry))

    def _count(self, pieces: Iterable[str | Analysis]) -> Counted:
        counts, firsts, sentences = Counter[Occurrence](), list[int](), 0
        for analysis in self._analyses(pieces):
            for sentence in self.finder.sentences(analysis):
                sentences += 1
                counts.update(sentence)
                firsts += [sentences] * (len(counts) - len(firsts))
        return Counted(sentences, counts, firsts)

    def _analyses(self, pieces: Iterable[Any]) -> Iterator[Analysis]:
        for is_text, run in groupby(pieces, lambda piece: isinstance(piece, str)):
            if is_text:
                yield from self.analyse.analyse_parts(run)
            else:
                yield from run
