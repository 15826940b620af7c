"""One reading of a series of lessons, which gives both their profiles and their words."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from ... import progress
from ...errors import check_choice
from ...reading.corpus import Document
from ..analysis import Analysis
from ..textbook.analysing import Analyser
from ..textbook.pieces import document_pieces
from .counts import LessonCounts, WordCounter
from .known import Known, KnownWords
from .lessons import Lesson, Profiler
from .level_files import Levels, read_levels
from .levels import LevelList
from .occurrences import UNITS, Sentence, WordFinder

# The name of each lesson, and its texts in pieces that are short enough to tag.
Lessons = Iterable[tuple[str, Iterable[str | Analysis]]]


def lessons_of(documents: Iterable[Document]) -> Lessons:
    """Yield a lesson for each file of what `read_documents` yields."""
    for name, lesson in groupby(documents, attrgetter("source")):
        yield name, (piece.text for piece in document_pieces(lesson))


class Survey:
    """Counts lessons into its `tally`. The keywords and errors are those of `count_words`."""

    def __init__(
        self,
        analyse: Analyser,
        *,
        by: str = "lemma",
        known: Known = (),
        levels: Levels | None = None,
    ) -> None:
        check_choice("by", by, UNITS)
        lexicon = analyse.engine.lexicon
        self.analyse = analyse
        self.levels = None if levels is None else LevelList(*read_levels(levels), lexicon)
        self.finder = WordFinder(lexicon, self.levels.join_phrases if self.levels else None)
        self.known = KnownWords(known, by, lambda entry: self._sentences([entry]))
        self.tally = WordCounter(by, self.known, self.levels)
        self._profiler = Profiler(by, self.known, self.levels)

    def count(self, lessons: Lessons) -> Iterator[LessonCounts]:
        """Count each lesson, and yield what it holds."""
        for name, texts in progress.track(lessons, "Counting words", unit="lessons"):
            yield self.tally.add(name, self._sentences(texts))

    def profile(self, lessons: Lessons) -> Iterator[Lesson]:
        """Count each lesson, and yield its profile."""
        return map(self._profiler.describe, self.count(lessons))

    def _sentences(self, texts: Iterable[str | Analysis]) -> Iterator[Sentence]:
        for text in texts:
            yield from self.finder.sentences(self.analyse(text) if isinstance(text, str) else text)
