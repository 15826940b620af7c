"""What a tagged corpus says about each form."""

import lzma
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

_STRAIGHT_QUOTES = str.maketrans("‘’“”", "''\"\"")


class Token(NamedTuple):
    """The columns of a CoNLL-U word that the dictionary needs."""

    form: str
    lemma: str
    upos: str
    penn: str
    is_typo: bool = False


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


def read_sentences(path: Path) -> list[list[Token]]:
    """Read an xz-compressed CoNLL-U file."""
    blocks = lzma.decompress(path.read_bytes()).decode("utf-8").strip().split("\n\n")
    tables = ([line.split("\t") for line in block.split("\n")] for block in blocks)
    return [
        [Token(r[1], r[2], r[3], r[4], "Typo=Yes" in r[5]) for r in rows if r[0].isdigit()]
        for rows in tables
    ]


class Usage:
    """Counts of readings by form.

    A capitalised form has the counts of that spelling alone. A lower-case form also has those of
    its capitalised spellings, where the capital comes from the sentence and not from the word.
    """

    def __init__(self, sentences: Iterable[Sequence[Token]]) -> None:
        self._readings: dict[str, Counter[Reading]] = defaultdict(Counter)
        self._well_spelt: set[tuple[str, Reading]] = set()
        for sentence in sentences:
            for token in sentence:
                self._add(token)

    def _add(self, token: Token) -> None:
        form = token.form.translate(_STRAIGHT_QUOTES)
        lemma = form if token.lemma == "_" else token.lemma
        reading = Reading(token.upos, token.penn, lemma)
        is_common = lemma.islower() and not reading.is_name
        for spelling in {form, form.lower() if is_common else form}:
            self._readings[spelling][reading] += 1
            if not token.is_typo:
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
