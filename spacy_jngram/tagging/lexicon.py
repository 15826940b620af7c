"""Look a word up once, and keep everything that the later stages need to know of it."""

from array import array
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from .atoms import ANY, END, TOP, Atoms
from .dictionary import Dictionary, Sense
from .forms import fold
from .guessing import Guesser
from .tagset import TagSet

MAX_READINGS = 64  # The kernels hold a word's readings in one 64-bit set.
_CACHED_WORDS = 100_000


class Choice(NamedTuple):
    """The outcome for a word: its best row and lemma, and its surviving tags, best first."""

    row: int
    lemma: str
    tags: str


class Word:
    """A form and its readings, each a row of the tag table and a lemma, likeliest first."""

    __slots__ = ("choices", "known", "lemmas", "lower", "opens_phrase", "record", "rows", "text")

    def __init__(
        self, text: str, rows: tuple[int, ...], lemmas: tuple[str, ...], atoms: dict[int, int]
    ) -> None:
        self.text = text
        self.lower = text.lower()
        self.rows = rows
        self.lemmas = lemmas
        self.known = False
        self.opens_phrase = False
        self.choices: dict[tuple[int, int], Choice] = {}
        header = len(atoms), atoms.get(ANY, 1)
        self.record = array("Q", chain(header, *atoms.items())).tobytes()


# One of these stands between sentences. It is no word, so no pattern runs across it.
BOUNDARY = Word("", (0,), ("",), {TOP: 1, END: 1})
BOUNDARY.choices[1, 1] = Choice(0, "", "")


class Lexicon:
    """The dictionary and the guessing rules, behind a cache of bounded size."""

    def __init__(
        self, tagset: TagSet, dictionary: Dictionary, guesser: Guesser, atoms: Atoms
    ) -> None:
        self.tagset = tagset
        self.dictionary = dictionary
        self._guesser = guesser
        self._atoms = atoms
        self._words: dict[str, Word] = {}
        self._variants: dict[tuple[Word, int | str], Word] = {}

    def with_dictionary(self, dictionary: Dictionary) -> "Lexicon":
        """Return a lexicon with the same rules and another dictionary."""
        return Lexicon(self.tagset, dictionary, self._guesser, self._atoms)

    def words(self, texts: Iterable[str]) -> list[Word]:
        """Look up each text, or guess its readings."""
        if len(self._words) + len(self._variants) > _CACHED_WORDS:
            self._words, self._variants = {}, {}
        cached = self._words.get
        return [cached(text) or self._add(text) for text in texts]

    def initial(self, word: Word) -> Word:
        """Return the word as it reads at the start of a sentence, where a capital says nothing."""
        if word.text == word.lower:
            return word
        key = word, TOP
        return self._variants.get(key) or self._variants.setdefault(
            key, self._look_up(word.text, initial=True)
        )

    def imposed(self, word: Word, atom: int) -> Word:
        """Return the word with the tags of `atom`, which the dictionary does not offer for it."""
        key = word, atom
        if key in self._variants:
            return self._variants[key]
        table = self.tagset.rows
        lemmas = {table[r].code: m for r, m in zip(word.rows[::-1], word.lemmas[::-1], strict=True)}
        readings = []
        for row in self.tagset.assign(self._atoms.names[atom][1], word.lower):
            otherwise = word.text if table[row].pos == "PROPN" else word.lemmas[0]
            readings.append((row, lemmas.get(table[row].code, otherwise)))
        return self._variants.setdefault(key, self._word(word.text, readings, known=word.known))

    def without(self, word: Word, penn: str) -> Word:
        """Return the word without its readings of one Penn tag, unless it has no others."""
        key = word, penn
        if key not in self._variants:
            readings = zip(word.rows, word.lemmas, strict=True)
            kept = [reading for reading in readings if self.tagset.rows[reading[0]].penn != penn]
            self._variants[key] = self._word(word.text, kept, known=word.known) if kept else word
        return self._variants[key]

    def senses(self, text: str, *, initial: bool = False) -> list[Sense]:
        """Return what the dictionary says of a folded form and of its other cases, best first."""
        lower = text.lower()
        forms = [text, lower]
        if len(text) > 1 and text.isupper():
            forms.append(text.title())
        if initial:
            forms = [lower, *forms]
        senses = [sense for form in dict.fromkeys(forms) for sense in self.dictionary.senses(form)]
        return sorted(senses, key=lambda sense: sense.rank >= self.dictionary.extra_entries)

    def tags(self, word: Word, readings: int) -> list[str]:
        """Return the distinct tags in a bit set of a word's readings."""
        rows = [row for reading, row in enumerate(word.rows) if readings >> reading & 1]
        return list(dict.fromkeys(self.tagset.rows[row].tag for row in rows))

    def choose(self, word: Word, survivors: int, best: int) -> Choice:
        """Describe the outcome for a word, and keep it in `word.choices`."""
        reading = best.bit_length() - 1
        row = word.rows[reading]
        tags = dict.fromkeys([self.tagset.rows[row].tag, *self.tags(word, survivors)])
        word.choices[survivors, best] = Choice(row, word.lemmas[reading], " ".join(tags))
        return word.choices[survivors, best]

    def _add(self, text: str) -> Word:
        word = self._look_up(fold(text), initial=False)
        start = word.lower
        word.opens_phrase = any(
            self.dictionary.next_phrase(start + joint) for joint in self._joints(start)
        )
        self._words[text] = word
        return word

    def _joints(self, start: str) -> Iterable[str]:
        """What may follow a token inside a longer form. After a mark, anything may."""
        if not self.dictionary.next_phrase(start):
            return ()
        return (*" -.'/,&", "n't") if start[-1].isalnum() else ("",)

    def _look_up(self, text: str, *, initial: bool) -> Word:
        lower, extra = text.lower(), self.dictionary.extra_entries
        readings: dict[tuple[int, str], None] = {}
        own = 0
        for sense in self.senses(text, initial=initial):
            for row in self.tagset.rows_for(sense.tag, lower):
                readings[row, sense.lemma] = None
            own = len(readings) if sense.rank < extra else own
        if not readings:
            return self._word(text, self._guesser.guess(text), known=False)
        further = [] if own else self._guesser.further(text, list(readings))
        return self._word(text, [*readings, *further], known=True, own=own)

    def _word(
        self, text: str, readings: list[tuple[int, str]], *, known: bool, own: int = 0
    ) -> Word:
        rows, lemmas = zip(*list(dict.fromkeys(readings))[:MAX_READINGS], strict=True)
        atoms = self._atoms.satisfied(text, rows, lemmas, known=known, own=own)
        word = Word(text, rows, lemmas, atoms)
        word.known = known
        return word
