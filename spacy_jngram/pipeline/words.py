"""Word statistics of English texts, by the tagger's lemmas and parts of speech."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from spacy.language import Language
from spacy.tokens import Doc

from .. import progress
from ..errors import SettingError, check_choice
from ..tagging.analysis import Analysis
from ..tagging.textbook.pieces import document_pieces, pieces
from ..tagging.words.counts import ORDERS, Counted, Tally, WordCount
from ..tagging.words.known import Known, KnownWords
from ..tagging.words.lessons import Lesson, Profiler
from ..tagging.words.level_files import Levels, read_levels
from ..tagging.words.levels import LevelList
from ..tagging.words.occurrences import UNITS, Sentence, WordFinder
from ..text.corpus import Document
from .tagger import Tagger
from .textbook import analyse, english_pipeline

Text = str | Doc | Document
Texts = Text | Iterable[Text]


def count_words(
    texts: Texts | Mapping[str, Texts],
    *,
    by: str = "lemma",
    sort: str = "alphabet",
    known: Known = (),
    nlp: Language | None = None,
    levels: Levels | None = None,
) -> list[WordCount]:
    """Return each word of the texts, with its first sentence, its total, its range and its level.

    texts: strings or Docs, each a lesson; what `read_documents` yields, each file a lesson; or a
        mapping from the names of lessons to their texts. They are read once.
    by: `lemma`, `surface` or `lemma-pos`.
    sort: `alphabet`, `count` or `first`.
    known: words to leave out: a file, or any mix of words, earlier rows and `Path`s.
    nlp: the pipeline whose tokenizer and `jngram_tagger` to use; by default the built-in ones.
    levels: a level list: a file, several files, or a mapping from words to levels.

    Raises `SettingError` for a wrong argument, and `InputError` for a list that cannot be read.

    >>> [(row.word, row.total, row.level) for row in count_words("Go, go!", levels={"go": "A1"})]
    [('go', 2, 'A1')]
    """
    check_choice("sort", sort, ORDERS)
    survey = Survey(by=by, known=known, nlp=nlp, levels=levels)
    for _ in survey.count(texts):
        pass
    return survey.tally.rows(sort)


def profile_lessons(
    texts: Texts | Mapping[str, Texts],
    *,
    by: str = "lemma",
    known: Known = (),
    nlp: Language | None = None,
    levels: Levels | None = None,
) -> list[Lesson]:
    """Return the vocabulary and coverage of each lesson in turn.

    The arguments and errors are those of `count_words`.

    >>> (lesson,) = profile_lessons("Dogs bark.", levels={"dog": "A1", "bark": "B2"})
    >>> lesson.level_coverage, lesson.level_95
    ({'A1': 0.5, 'B2': 1.0}, 'B2')
    """
    return list(Survey(by=by, known=known, nlp=nlp, levels=levels).profile(texts))


class Survey:
    """One reading of some lessons, which gives both their profiles and, in `tally`, their words.

    The arguments are those of `count_words`. Docs are left as they are.
    """

    def __init__(
        self,
        *,
        by: str = "lemma",
        known: Known = (),
        nlp: Language | None = None,
        levels: Levels | None = None,
    ) -> None:
        check_choice("by", by, UNITS)
        listed = None if levels is None else read_levels(levels)
        nlp = english_pipeline() if nlp is None else nlp
        taggers = [pipe for _, pipe in nlp.components if isinstance(pipe, Tagger)]
        if not taggers:
            raise SettingError('nlp has no tagger. Add one with nlp.add_pipe("jngram_tagger").')
        self.tagger, self._tokenizer = taggers[0], nlp.tokenizer
        lexicon = self.tagger.engine.lexicon
        self.levels = LevelList(*listed, lexicon) if listed else None
        self.finder = WordFinder(lexicon, self.levels.join_phrases if self.levels else None)
        self.known = KnownWords(known, by, lambda entry: self.finder.sentences(self.analyse(entry)))
        self.tally = Tally(by, self.known, self.levels)
        self._profiler = Profiler(by, self.known, self.levels)

    def profile(self, texts: Texts | Mapping[str, Texts]) -> Iterator[Lesson]:
        """Count each lesson, and yield its profile."""
        return map(self._profiler.describe, self.count(texts))

    def count(self, texts: Texts | Mapping[str, Texts]) -> Iterator[Counted]:
        """Count each lesson, and yield what it holds."""
        with progress.task("Counting words", unit="characters") as advance:
            for name, lesson in _lessons(texts):
                yield self.tally.add(name, self._sentences(lesson, advance))

    def analyse(self, text: str | Doc) -> Analysis:
        """Run every stage of the tagger on a text."""
        return analyse(text, self._tokenizer, self.tagger)

    def _sentences(self, texts: Texts, advance: progress.Advance) -> Iterator[Sentence]:
        for text in _pieces(texts):
            yield from self.finder.sentences(self.analyse(text))
            advance(len(text) if isinstance(text, str) else 0)


def _lessons(texts: Texts | Mapping[str, Texts]) -> Iterator[tuple[str, Texts]]:
    if isinstance(texts, Mapping):
        return ((str(name), lesson) for name, lesson in texts.items())
    groups = groupby(enumerate(_each(texts), 1), key=lambda item: _lesson_name(*item))
    return ((name, (text for _, text in group)) for name, group in groups)


def _lesson_name(number: int, text: Text) -> str:
    return text.source if isinstance(text, Document) else str(number)


def _pieces(texts: Texts) -> Iterator[str | Doc]:
    for is_read, run in groupby(_each(texts), key=lambda text: isinstance(text, Document)):
        if is_read:
            yield from (piece.text for piece in document_pieces(run))
        else:
            for text in run:
                yield from pieces([text]) if isinstance(text, str) else [text]


def _each(texts: Texts) -> Iterator[Text]:
    for text in [texts] if isinstance(texts, Text) or not isinstance(texts, Iterable) else texts:
        if not isinstance(text, Text):
            raise SettingError(
                f"texts holds {text!r:.40}; give strings, Docs or what read_documents yields."
            )
        yield text
