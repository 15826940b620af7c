"""Word statistics of texts, by the lemmas and parts of speech of a tagger or an analyzer."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, groupby
from typing import Any, Protocol, cast, runtime_checkable

from spacy.language import Language
from spacy.tokens import Doc

from ..analysis.model import AnalyzerModel
from ..errors import SettingError, check_choice
from ..index.suffix_index import SuffixIndex
from ..reading.corpus import Document
from ..tagging.analysis import Analysis
from ..tagging.textbook.analysing import Analyser
from ..tagging.textbook.pieces import document_pieces, pieces
from ..tagging.words.counts import ORDERS, PARTS, WordCount
from ..tagging.words.keywords import Keyword
from ..tagging.words.known import Known
from ..tagging.words.lessons import Lesson
from ..tagging.words.level_files import Levels
from ..tagging.words.survey import BaseSurvey, Lessons, Survey
from ..tagging.words.token_survey import TokenSurvey
from .export.from_nlp import column_pipeline
from .export.opening import ANALYSED, is_english, ready_made_for
from .surveys import index_lessons, open_survey
from .tagger import Tagger
from .textbook import EnglishTokenizer, english_pipeline

_SAMPLE = 100_000  # Characters, from which the language is told.


@runtime_checkable
class _WordIndex(Protocol):
    characters: SuffixIndex


Text = str | Doc | Document
Texts = Text | Iterable[Text]
Corpus = Texts | Mapping[str, Texts] | SuffixIndex | _WordIndex


def count_words(
    texts: Corpus,
    *,
    by: str = "lemma",
    sort: str = "alphabet",
    known: Known = (),
    nlp: Language | None = None,
    levels: Levels | None = None,
    lang: str | None = None,
    pos: str | Iterable[str] = (),
    assume_known: str | Iterable[str] = (),
    per: str | None = None,
) -> list[WordCount]:
    """Return each word of the texts, with its first sentence, total, rate, dispersion and level.

    Args:
        texts: Strings or Docs, each a lesson; what `read_documents` yields, or an index, each file
            a lesson; or a mapping from the names of lessons to their texts. They are read once.
        by: `lemma`, `surface`, `lemma-pos` or `headword`.
        sort: `alphabet`, `count` or `first`.
        known: Words to leave out: a file, or any mix of words, earlier rows and `Path`s.
        nlp: The pipeline that cuts and tags. By default it is the model of an index, or else the
            ready-made one for `lang`.
        levels: A level list: a file, several files, or a mapping from words to levels.
        lang: The language of the texts; by default it is guessed.
        pos: Count only words with one of these tags, such as "NOUN,VERB".
        assume_known: Any of `nationalities`, `numbers` and `interjections`, or `all`.
        per: `file` or `book`, to fill the `counts` of each row.

    Raises:
        SettingError: An argument is not allowed.
        InputError: A list cannot be read.

    Examples:
        >>> (row,) = count_words("Go, go!", levels={"go": "A1"})
        >>> row.word, row.total, row.level
        ('go', 2, 'A1')
        >>> [row.word for row in count_words("本を読んだ。", pos="VERB")]
        ['読む']
    """
    check_choice("sort", sort, ORDERS)
    if per is not None:
        check_choice("per", per, PARTS)
    settings = {"by": by, "known": known, "levels": levels, "pos": pos}
    survey, (lessons,) = _prepare([texts], nlp, lang, assume_known=assume_known, **settings)
    deque(survey.count(lessons), 0)
    return survey.tally.rows(sort, per=per)


def profile_lessons(
    texts: Corpus,
    *,
    by: str = "lemma",
    known: Known = (),
    nlp: Language | None = None,
    levels: Levels | None = None,
    lang: str | None = None,
    pos: str | Iterable[str] = (),
    assume_known: str | Iterable[str] = (),
) -> list[Lesson]:
    """Return the vocabulary and coverage of each lesson in turn.

    The arguments and errors are those of `count_words`.

    Examples:
        >>> (lesson,) = profile_lessons("Dogs bark.", levels={"dog": "A1", "bark": "B2"})
        >>> lesson.level_coverage, lesson.level_95
        ({'A1': 0.5, 'B2': 1.0}, 'B2')
    """
    settings = {"by": by, "known": known, "levels": levels, "pos": pos}
    survey, (lessons,) = _prepare([texts], nlp, lang, assume_known=assume_known, **settings)
    return list(survey.profile(lessons))


def find_keywords(
    texts: Corpus,
    against: Corpus,
    *,
    by: str = "lemma",
    known: Known = (),
    nlp: Language | None = None,
    levels: Levels | None = None,
    lang: str | None = None,
    pos: str | Iterable[str] = (),
    assume_known: str | Iterable[str] = (),
) -> list[Keyword]:
    """Return every word of two corpora with both its counts, by falling log-likelihood.

    The log ratio is positive for a word that is commoner in `texts`, and negative for one that is
    commoner in `against`. The other arguments and the errors are those of `count_words`.

    Examples:
        >>> rows = find_keywords("Dogs bark at dogs.", "Cats look at cats.", pos="NOUN")
        >>> [(row.word, row.total, row.other, row.log_ratio) for row in rows]
        [('cat', 0, 2, -2.0), ('dog', 2, 0, 2.0)]
    """
    settings = {"by": by, "known": known, "levels": levels, "pos": pos}
    survey, both = _prepare([texts, against], nlp, lang, assume_known=assume_known, **settings)
    return survey.keywords(*both)


def survey_of(nlp: Language, **settings: Any) -> BaseSurvey:
    """Return the survey by a pipeline's English tagger, or else by whatever it annotates."""
    parts = [part for _, part in nlp.components]
    if taggers := [part for part in parts if isinstance(part, Tagger)]:
        return Survey(_PipelineAnalyser(nlp, taggers[0]), **settings)
    if nlp.lang == "en" and not parts:
        raise SettingError('nlp has no tagger. Add one with nlp.add_pipe("jngram_tagger").')
    models = (getattr(part, "model", None) for part in parts)
    knows = next((model.knows for model in models if isinstance(model, AnalyzerModel)), None)
    return TokenSurvey(column_pipeline(nlp, ANALYSED).tokens, nlp.lang or "xx", knows, **settings)


def _prepare(
    corpora: list[Corpus], nlp: Language | None, lang: str | None, **settings: Any
) -> tuple[BaseSurvey, list[Lessons]]:
    """Return the survey for the first of some corpora, and the lessons of each."""
    opened = list(map(_opened, corpora))
    model = None
    if nlp is None:
        model, opened[0] = _default_model(opened[0], lang)
    if model is None or is_english(model):
        survey = survey_of(english_pipeline() if nlp is None else nlp, **settings)
    else:
        survey = open_survey(model, **settings)
    return survey, [_lessons(each, survey, model) for each in opened]


_Opened = SuffixIndex | Iterator[tuple[tuple[int, str], Text]]


def _opened(corpus: Corpus) -> _Opened:
    """Return an index, or each text with what tells its lesson from the next, and its name."""
    if isinstance(corpus, SuffixIndex | _WordIndex):
        return corpus if isinstance(corpus, SuffixIndex) else corpus.characters
    if isinstance(corpus, Mapping):
        lessons = enumerate(corpus.items())
        return (
            ((number, str(name)), text)
            for number, (name, texts) in lessons
            for text in _never_empty(_each(texts))
        )
    return (
        ((0, text.source if isinstance(text, Document) else str(number)), text)
        for number, text in enumerate(_each(corpus), 1)
    )


def _never_empty(texts: Iterator[Text]) -> Iterator[Text]:
    return chain([next(texts, "")], texts)


def _default_model(corpus: _Opened, lang: str | None) -> tuple[str, _Opened]:
    if isinstance(corpus, SuffixIndex):
        if corpus.words is not None:
            return corpus.words.model.name, corpus
        return ready_made_for([corpus.decode(corpus.array.text[:_SAMPLE])], lang), corpus
    head, sample, size = [], [], 0
    while lang is None and size < _SAMPLE and (item := next(corpus, None)) is not None:
        head.append(item)
        sample.append(_string(item[1])[:_SAMPLE])
        size += len(sample[-1]) + 1
    return ready_made_for(sample, lang), chain(head, corpus)


def _lessons(corpus: _Opened, survey: BaseSurvey, model: str | None) -> Lessons:
    if isinstance(corpus, SuffixIndex):
        return index_lessons(corpus, survey, model)
    groups = groupby(corpus, lambda item: item[0])
    return ((name, _pieces((text for _, text in group), survey)) for (_, name), group in groups)


def _pieces(texts: Iterable[Text], survey: BaseSurvey) -> Iterator[str | Analysis]:
    """The English tagger keeps the tokens and sentences of a Doc; other models take its text."""
    analyser = survey.analyse if isinstance(survey, Survey) else None
    for is_read, run in groupby(texts, lambda text: isinstance(text, Document)):
        if is_read:
            yield from (piece.text for piece in document_pieces(cast(Iterable[Document], run)))
            continue
        for text in run:
            if isinstance(text, Doc) and isinstance(analyser, _PipelineAnalyser):
                yield analyser.tagger.analyse(text)
            else:
                yield from pieces([_string(text)])


class _PipelineAnalyser(Analyser):
    """Reads texts with a pipeline's tokenizer and tagger."""

    def __init__(self, nlp: Language, tagger: Tagger) -> None:
        self.tagger, self._tokenizer = tagger, nlp.tokenizer
        super().__init__(tagger.engine)

    def __call__(self, text: str) -> Analysis:
        if isinstance(self._tokenizer, EnglishTokenizer):
            return super().__call__(text)
        return self.tagger.analyse(self._tokenizer(text))

    def analyse_parts(self, texts: Iterable[str]) -> Iterator[Analysis]:
        if isinstance(self._tokenizer, EnglishTokenizer):
            return super().analyse_parts(texts)
        return map(self, texts)


def _string(text: Text) -> str:
    return text if isinstance(text, str) else text.text


def _each(texts: Texts) -> Iterator[Text]:
    for text in [texts] if isinstance(texts, Text) or not isinstance(texts, Iterable) else texts:
        if not isinstance(text, Text):
            raise SettingError(
                f"texts holds {text!r:.40}; give strings, Docs or what read_documents yields."
            )
        yield text
