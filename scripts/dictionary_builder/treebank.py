"""What a tagged corpus says about each form."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from spacy_jngram.reading.conllu import Sentence, Word
from spacy_jngram.tagging.files.forms import fold


class Reading(NamedTuple):
    """One analysis of a form."""

    upos: str
    penn: str
    lemma: str

    @property
    def pair(self) -> tuple[str, str]:
        """The Universal and the Penn tag."""
        return self.upos, self.penn

    @property
    def is_name(self) -> bool:
        """Whether the word is a name or part of one."""
        return self.penn.startswith("NNP")


class Usage:
    """Counts of readings by form.

    A capitalised form has the counts of that spelling alone. A lower-case form also has those of
    its capitalised spellings, where the capital comes from the sentence and not from the word.
    """

    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self._readings: dict[str, Counter[Reading]] = defaultdict(Counter)
        self._well_spelt: set[tuple[str, Reading]] = set()
        for sentence in sentences:
            for word in sentence.words:
                self._add(word)

    def _add(self, word: Word) -> None:
        form = fold(word.form)
        lemma = fold(word.lemma) or form
        reading = Reading(word.upos, word.xpos, lemma)
        is_common = lemma.islower() and not reading.is_name
        for spelling in {form, form.lower() if is_common else form}:
            self._readings[spelling][reading] += 1
            if "Typo=Yes" not in word.feats:
                self._well_spelt.add((spelling, reading))

    def forms(self) -> list[str]:
        """All forms, the lower-case ones first."""
        return sorted(self._readings, key=lambda form: (form != form.lower(), form))

    def readings(self, form: str) -> list[tuple[Reading, int]]:
        """The readings of `form` with their counts, commonest first."""
        return sorted(self._readings.get(form, {}).items(), key=lambda item: (-item[1], item[0]))

    def total(self, form: str) -> int:
        """How often `form` occurs."""
        return sum(self._readings.get(form, {}).values())

    def count(self, form: str, pairs: Sequence[tuple[str, str]], lemma: str) -> int:
        """How often `form` has one of `pairs` and this lemma, in either case."""
        return sum(
            count
            for reading, count in self._readings.get(form, {}).items()
            if reading.pair in pairs and reading.lemma.lower() == lemma.lower()
        )

    def is_typo(self, form: str, reading: Reading) -> bool:
        """Whether `form` has this reading only as a misspelling."""
        return (form, reading) not in self._well_spelt
