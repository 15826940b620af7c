"""English lessons: how their vocabulary grows, their levels and first sentences."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice, zip_longest
from typing import Any

from ..reading.corpus import Continuation, Document
from ..tagging.words.lessons import Lesson
from ..tagging.words.survey import Survey, lessons_of
from ..text.sentences import sentence_ends
from .levels import Reading, coverage_row, graded_runs
from .names import corpus_title, short_names
from .sentences import explained_sentences
from .terms import within_budget

# What each part may take of a page that must stay under 5 MB.
_LESSON_BYTES, _SENTENCE_BYTES, _TEXT_BYTES = 200_000, 800_000, 1_200_000
# These are shared among the lessons, though each of the first ones gets the least amount.
_SENTENCES, _FEWEST_SENTENCES = 300, 3
_CHARACTERS, _FEWEST_CHARACTERS = 500_000, 1_000
_CHARACTERS_A_SENTENCE = 400  # Few are longer, so this much text gives the sentences asked for.


def describe_lessons(documents: Iterable[Document], survey: Survey) -> dict[str, Any]:
    """Read the lessons once, and return their figures and opening text."""
    openings = _Openings()
    profiles = list(survey.profile(lessons_of(openings.watch(documents))))
    names = short_names(lesson.name for lesson in profiles)
    return {
        "title": corpus_title(names),
        "lesson_count": len(profiles),
        "sentence_count": sum(lesson.sentences for lesson in profiles),
        "tokens": sum(lesson.tokens for lesson in profiles),
        "vocabulary": profiles[-1].vocabulary,
        "has_known": bool(survey.known),
        "levels": survey.levels.names if survey.levels else (),
        "lessons": list(within_budget((_row(each, names) for each in profiles), _LESSON_BYTES)),
        "texts": _fitting_texts(openings, names, survey) if survey.levels else [],
        "sentences": _first_sentences(openings.texts, names, survey),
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


def _fitting_texts(
    openings: "_Openings", names: dict[str, str], survey: Survey
) -> list[dict[str, Any]]:
    """Hard text takes more bytes. Then the longest lessons are cut, so that none is left out."""
    while True:
        texts = list(within_budget(_graded_texts(openings, names, survey), _TEXT_BYTES))
        if len(texts) == len(openings.texts) or not openings.shorten():
            return texts


def _graded_texts(
    openings: "_Openings", names: dict[str, str], survey: Survey
) -> Iterator[dict[str, Any]]:
    """Yield the text of each lesson, with the readings that no earlier one had."""
    readings: dict[Reading, int] = {}
    for name, text in openings.texts.items():
        earlier = len(readings)
        yield {
            "lesson": names[name],
            "runs": graded_runs(text, survey, readings),
            "readings": list(islice(readings, earlier, None)),
            "whole": name not in openings.cut,
        }


def _first_sentences(
    texts: dict[str, str], names: dict[str, str], survey: Survey
) -> list[dict[str, Any]]:
    """Take a sentence from each lesson in turn, so that the last lesson has its share too."""
    share = max(_SENTENCES // len(texts), _FEWEST_SENTENCES)

    def sentences(name: str) -> Iterator[dict[str, Any]]:
        opening = _opening(texts[name], share * _CHARACTERS_A_SENTENCE)
        # The rest of the lesson is evidence for the names in its opening.
        analysis = next(survey.analyse.analyse_parts([opening, texts[name][len(opening) :]]))
        for words in islice(explained_sentences(analysis, survey.analyse.engine), share):
            yield {"lesson": names[name], "words": words}

    in_turn = filter(None, chain.from_iterable(zip_longest(*map(sentences, texts))))
    places = {names[name]: place for place, name in enumerate(texts)}
    return sorted(within_budget(in_turn, _SENTENCE_BYTES), key=lambda each: places[each["lesson"]])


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
            while self._size > _CHARACTERS and self.shorten():
                pass
            yield document

    def shorten(self) -> bool:
        """Cut the longest texts by a quarter, and tell whether they were long enough for that."""
        longest = min(max(map(len, self.texts.values())), self._room)
        self._room = max(longest * 3 // 4, _FEWEST_CHARACTERS)
        for name, text in self.texts.items():
            self._keep(name, text)
        return longest > self._room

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
