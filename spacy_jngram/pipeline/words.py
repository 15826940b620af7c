"""Word statistics of English texts, by the tagger's lemmas and parts of speech."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from ..errors import SettingError, check_choice
from ..tagging.words.counts import ORDERS, WordCount, count
from ..tagging.words.known import Known, KnownWords
from ..tagging.words.lessons import Lesson, profile
from ..tagging.words.occurrences import UNITS, Lessons, Sentence, read_sentences
from ..text.corpus import Document
from .tagger import Tagger

Text = str | Doc | Document
Texts = Text | Iterable[Text]


def count_words(
    texts: Texts | Mapping[str, Texts],
    *,
    by: str = "lemma",
    sort: str = "alphabet",
    known: Known = (),
    nlp: Language | None = None,
) -> list[WordCount]:
    """Return each word of the texts, with its first sentence and its total.

    texts: strings or Docs, each a lesson; what `read_documents` yields, each file a lesson; or a
        mapping from the names of lessons to their texts.
    by: `lemma`, `surface` or `lemma-pos`.
    sort: `alphabet`, `count` or `first`.
    known: words to leave out: a file, or any mix of words, earlier rows and `Path`s.
    nlp: the pipeline whose tokenizer and `jngram_tagger` to use; by default the built-in ones.
    """
    check_choice("by", by, UNITS)
    check_choice("sort", sort, ORDERS)
    reader = _Reader(nlp)
    return count(reader.lessons(texts), by, sort, KnownWords(known, by, reader.sentences))


def profile_lessons(
    texts: Texts | Mapping[str, Texts],
    *,
    by: str = "lemma",
    known: Known = (),
    nlp: Language | None = None,
) -> list[Lesson]:
    """Return the vocabulary of each lesson in turn. The arguments are those of `count_words`."""
    check_choice("by", by, UNITS)
    reader = _Reader(nlp)
    return list(profile(reader.lessons(texts), by, KnownWords(known, by, reader.sentences)))


class _Reader:
    """Turns texts into sentences of words, and leaves Docs as they are."""

    def __init__(self, nlp: Language | None) -> None:
        if nlp is None:
            nlp = spacy.blank("en")
            nlp.add_pipe("jngram_tagger")
        taggers = [pipe for _, pipe in nlp.components if isinstance(pipe, Tagger)]
        if not taggers:
            raise SettingError('nlp has no tagger. Add one with nlp.add_pipe("jngram_tagger").')
        self._tagger = taggers[0]
        self._tokenizer = nlp.tokenizer

    def lessons(self, texts: Texts | Mapping[str, Texts]) -> Lessons:
        if isinstance(texts, Mapping):
            return ((str(name), self.sentences(lesson)) for name, lesson in texts.items())
        groups = groupby(enumerate(_each(texts), 1), key=lambda item: _lesson_name(*item))
        return ((name, self.sentences(text for _, text in group)) for name, group in groups)

    def sentences(self, texts: Texts) -> Iterator[Sentence]:
        for text in _each(texts):
            content = text.text if isinstance(text, Document) else text
            doc = content if isinstance(content, Doc) else self._tokenizer(content)
            yield from read_sentences(self._tagger.analyse(doc))


def _lesson_name(number: int, text: Text) -> str:
    return text.source if isinstance(text, Document) else str(number)


def _each(texts: Texts) -> Iterator[Text]:
    for text in [texts] if isinstance(texts, Text) or not isinstance(texts, Iterable) else texts:
        if not isinstance(text, Text):
            raise SettingError(
                f"texts holds {text!r:.40}; give strings, Docs or what read_documents yields."
            )
        yield text
