"""Word statistics of English texts, by the tagger's lemmas and parts of speech."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import cast

from spacy.language import Language
from spacy.tokens import Doc

from ..errors import SettingError, check_choice
from ..reading.corpus import Document
from ..tagging.analysis import Analysis
from ..tagging.textbook.analysing import Analyser
from ..tagging.textbook.pieces import document_pieces, pieces
from ..tagging.words.counts import ORDERS, WordCount
from ..tagging.words.known import Known
from ..tagging.words.lessons import Lesson
from ..tagging.words.level_files import Levels
from ..tagging.words.survey import Lessons, Survey
from .tagger import Tagger
from .textbook import EnglishTokenizer, english_pipeline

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

    Examples:
        >>> (row,) = count_words("Go, go!", levels={"go": "A1"})
        >>> row.word, row.total, row.level
        ('go', 2, 'A1')
    """
    check_choice("sort", sort, ORDERS)
    reader = _Reader(nlp)
    survey = Survey(reader, by=by, known=known, levels=levels)
    deque(survey.count(reader.lessons(texts)), 0)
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

    Examples:
        >>> (lesson,) = profile_lessons("Dogs bark.", levels={"dog": "A1", "bark": "B2"})
        >>> lesson.level_coverage, lesson.level_95
        ({'A1': 0.5, 'B2': 1.0}, 'B2')
    """
    reader = _Reader(nlp)
    return list(Survey(reader, by=by, known=known, levels=levels).profile(reader.lessons(texts)))


class _Reader(Analyser):
    """Reads texts with a pipeline's tokenizer and tagger, and leaves Docs as they are."""

    def __init__(self, nlp: Language | None) -> None:
        nlp = english_pipeline() if nlp is None else nlp
        taggers = [pipe for _, pipe in nlp.components if isinstance(pipe, Tagger)]
        if not taggers:
            raise SettingError('nlp has no tagger. Add one with nlp.add_pipe("jngram_tagger").')
        self._tagger, self._tokenizer = taggers[0], nlp.tokenizer
        super().__init__(self._tagger.engine)

    def __call__(self, text: str) -> Analysis:
        if isinstance(self._tokenizer, EnglishTokenizer):
            return super().__call__(text)
        return self._tagger.analyse(self._tokenizer(text))

    def lessons(self, texts: Texts | Mapping[str, Texts]) -> Lessons:
        if isinstance(texts, Mapping):
            return ((str(name), self._pieces(lesson)) for name, lesson in texts.items())
        groups = groupby(enumerate(_each(texts), 1), key=lambda item: _lesson_name(*item))
        return ((name, self._pieces(text for _, text in group)) for name, group in groups)

    def _pieces(self, texts: Texts) -> Iterator[str | Analysis]:
        for is_read, run in groupby(_each(texts), key=lambda text: isinstance(text, Document)):
            if is_read:
                yield from (piece.text for piece in document_pieces(cast(Iterable[Document], run)))
                continue
            for text in run:
                yield from (
                    [self._tagger.analyse(text)] if isinstance(text, Doc) else pieces([str(text)])
                )


def _lesson_name(number: int, text: Text) -> str:
    return text.source if isinstance(text, Document) else str(number)


def _each(texts: Texts) -> Iterator[Text]:
    for text in [texts] if isinstance(texts, Text) or not isinstance(texts, Iterable) else texts:
        if not isinstance(text, Text):
            raise SettingError(
                f"texts holds {text!r:.40}; give strings, Docs or what read_documents yields."
            )
        yield text
