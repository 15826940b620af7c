"""The words that a learner has met already: earlier tables, and plain word lists."""

from collections.abc import Callable, Iterable
from os import PathLike

from ...errors import SettingError
from ...reading.lists.reader import read_list
from ...storage.bundles import PathArg
from ..files.forms import fold
from .classes import AssumedWords
from .counts import WordCount
from .occurrences import Occurrence, Sentence

LEMMA_SEPARATOR = ", "

Known = PathArg | Iterable[str | WordCount | PathLike[str]]


class KnownWords:
    """Tells whether an occurrence is known, in a count by `by`.

    `known` is a file, or any mix of words, earlier rows and `Path`s. `read` splits and tags the
    words of plain lists as a text, so that `went` stands for `go`, and `don't` for two words.
    """

    def __init__(
        self,
        known: Known,
        by: str,
        read: Callable[[list[str]], Iterable[Sentence]],
        assumed: AssumedWords,
        lang: str,
    ) -> None:
        self._by, self.assumed, self._lang = by, assumed, lang
        self._listed: list[str] = []
        self._forms: set[str] = set()
        self._lemmas: set[tuple[str, str | None]] = set()
        self._add(known)
        for sentence in read(self._listed):
            for word in (each for whole in sentence for each in (whole, *whole.parts)):
                # Out of context, `left` is a form of `leave` as much as a lemma of its own.
                lemmas = word.surface, word.lemma, word.spelling("headword")
                self._add_form(word.surface, lemmas)

    def _add(self, known: Known) -> None:
        if isinstance(known, str | PathLike):
            self._add_file(known)
            return
        for item in known:
            if isinstance(item, PathLike):
                self._add_file(item)
            elif isinstance(item, WordCount):
                self._add_counted(item.word, item.pos, item.lemmas)
            elif isinstance(item, str):
                self._listed.append(item)
            else:
                raise SettingError(f"known holds {item!r:.40}; give words, WordCounts or Paths.")

    def __bool__(self) -> bool:
        return bool(self._forms or self._lemmas or self.assumed)

    def __call__(self, occurrence: Occurrence) -> bool:
        """Tell whether the learner has met this word, or else every word of this compound."""
        lemma = occurrence.lemma.lower()
        return (
            (lemma, None) in self._lemmas
            or (lemma, occurrence.pos) in self._lemmas
            or occurrence.surface.lower() in self._forms
            or (occurrence.headword.lower(), None) in self._lemmas
            or self.assumed(occurrence)
            or (bool(occurrence.parts) and all(map(self, occurrence.parts)))
        )

    def _add_file(self, path: PathArg) -> None:
        for entry in read_list(path, "known", lang=self._lang):
            if entry.get("first")[:1].isdigit() and entry.get("count")[:1].isdigit():
                cell = " ".join(entry.get("lemmas").split())
                lemmas = cell.split(LEMMA_SEPARATOR) if cell else []
                self._add_counted(entry.word, entry.tag.upper() or None, lemmas)
            else:
                self._listed.append(entry.word)

    def _add_counted(self, word: str, pos: str | None, lemmas: Iterable[str]) -> None:
        """Only a row that was counted by surface has `lemmas`."""
        if lemmas:
            self._add_form(word, lemmas)
        else:
            self._lemmas.add((fold(word).lower(), pos if self._by == "lemma-pos" else None))

    def _add_form(self, form: str, lemmas: Iterable[str]) -> None:
        if self._by == "surface":
            self._forms.add(fold(form).lower())
        else:
            self._lemmas.update((fold(lemma).lower(), None) for lemma in lemmas)
