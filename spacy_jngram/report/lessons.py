"""English lessons: how their vocabulary grows, their words, their levels and first sentences."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from ..reading.corpus import Continuation, Document
from ..tagging.words.lessons import Lesson
from ..tagging.words.survey import Survey, lessons_of
from ..text.sentences import sentence_ends
from .levels import coverage_row, graded_runs
from .names import corpus_title, short_names
from .sentences import explained_sentences
from .terms import within_budget

# What each part may take of a page that must stay under 5 MB.
_LESSON_BYTES, _WORD_BYTES, _SENTENCE_BYTES, _TEXT_BYTES = 300_000, 800_000, 1_000_000, 700_000
_WORDS = 30_000  # More would not fit in their bytes.
# These are shared among the lessons, though each of the first ones gets the least amount.
_SENTENCES, _FEWEST_SENTENCES = 300, 3
_CHARACTERS, _FEWEST_CHARACTERS = 150_000, 500
_CHARACTERS_A_SENTENCE = 400  # Few are longer, so this much text gives the sentences asked for.


def describe_lessons(documents: Iterable[Document], survey: Survey) -> dict[str, Any]:
    """Read the lessons once, and return their figures, commonest words and opening text."""
    openings = _Openings()
    profiles = list(survey.profile(lessons_of(openings.watch(documents))))
    names = short_names(lesson.name for lesson in profiles)
    counts = survey.tally.rows("count", _WORDS)
    words = (
        [row.word, row.total, row.first, names[row.lesson], row.range, row.level] for row in counts
    )
    texts = [
        {
            "lesson": names[name],
            "runs": graded_runs(text, survey),
            "whole": name not in openings.cut,
        }
        for name, text in (openings.texts.items() if survey.levels else ())
    ]
    sentences = _first_sentences(openings.texts, names, survey)
    return {
        "title": corpus_title(names),
        "lesson_count": len(profiles),
        "sentence_count": sum(lesson.sentences for lesson in profiles),
        "tokens": sum(lesson.tokens for lesson in profiles),
        "types": len(survey.tally),
        "vocabulary": profiles[-1].vocabulary,
        "has_known": bool(survey.known),
        "levels": survey.levels.names if survey.levels else (),
        "lessons": list(within_budget((_row(each, names) for each in profiles), _LESSON_BYTES)),
        "words": list(within_budget(words, _WORD_BYTES)),
        "texts": list(within_budget(texts, _TEXT_BYTES)),
        "sentences": list(within_budget(sentences, _SENTENCE_BYTES)),
    }


def _row(lesson: Lesson, names: dict[str, str]) -> dict[str, Any]:
    return {
        "name": names[lesson.name],
        "tokens": lesson.tokens,
        "types": lesson.types,
        "fresh": len(lesson.new_words),
        "density": round(100 * lesson.new_word_density, 1),
        "vocabulary": lesson.vocabulary,
        **coverage_row(lesson),
    }


def _first_sentences(
    texts: dict[str, str], names: dict[str, str], survey: Survey
) -> Iterator[dict[str, Any]]:
    share = max(_SENTENCES // len(texts), _FEWEST_SENTENCES)
    for name, text in texts.items():
        analysis = survey.analyse(_opening(text, share * _CHARACTERS_A_SENTENCE))
        for words in islice(explained_sentences(analysis, survey.analyse.engine), share):
            yield {"lesson": names[name], "words": words}


class _Openings:
    """The start of each lesson, or all of it. The more lessons come, the less each keeps."""

    def __init__(self) -> None:
        self.texts: dict[str, str] = {}
        self.cut: set[str] = set()
        self._room, self._size = _CHARACTERS, 0

    def watch(self, documents: Iterable[Document]) -> Iterator[Document]:
        for document in documents:
            name, is_full = document.source, len(self.texts) * _FEWEST_CHARACTERS >= _CHARACTERS
            if name not in self.cut and (name in self.texts or not is_full):
                before = self.texts.get(name, "")
                joint = "\n" if isinstance(document, Continuation) else "\n\n"
                self._keep(name, before + joint * bool(before) + document.text[: self._room + 1])
            while self._size > _CHARACTERS and self._room > _FEWEST_CHARACTERS:
                self._room = max(self._room * 3 // 4, _FEWEST_CHARACTERS)
                for each, text in self.texts.items():
                    self._keep(each, text)
            yield document

    def _keep(self, name: str, text: str) -> None:
        kept = _opening(text, self._room)
        self._size += len(kept) - len(self.texts.get(name, ""))
        self.texts[name] = kept
        if len(kept) < len(text):
            self.cut.add(name)


def _opening(text: str, size: int) -> str:
    """Return at most `size` characters, and whole lines or sentences if they fill half of that."""
    if len(text) <= size:
        return text
    last_space = text.rfind(" ", size // 2, size)
    fallback = size if last_space < 0 else last_space + 1
    return text[: max(sentence_ends(text, size // 2, size), default=fallback)]
