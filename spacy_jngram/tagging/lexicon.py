"""Look a word up once, and keep everything that the later stages need to know of it."""

from collections.abc import Iterable
from typing import NamedTuple

from ._words import Entry, pack
from .atoms import ANY, END, TOP, Atoms
from .dictionary import Dictionary, Sense
from .forms import fold
from .guessing import Guesser
from .memo import Memo
from .tagset import TagSet

MAX_READINGS = 64  # The kernels hold a word's readings in one 64-bit set.
STOPS = ".!?…。！？"
ENDS_IN_STOP, IS_QUOTE = 1, 2  # The bits of `Word.flags`.
_HEAD = 3
_JOINTS = (*" -.'/,&", "n't")
_CACHED_VARIANTS = 50_000


class Choice(NamedTuple):
    """The outcome for a word: its best row and lemma, and its surviving tags, best first."""

    row: int
    lemma: str
    tags: str


class Word(Entry):
    """A form and its readings, each a row of the tag table and a lemma, likeliest first."""

    __slots__ = ("known", "lemmas", "lower", "rows", "text")

    def __init__(
        self, text: str, rows: tuple[int, ...], lemmas: tuple[str, ...], atoms: dict[int, int]
    ) -> None:
        self.text = text
        self.lower = text.lower()
        self.rows = rows
        self.lemmas = lemmas
        self.known = False
        self.head = self.lower[:_HEAD]
        self.flags = ENDS_IN_STOP * (text[-1:] in STOPS) | IS_QUOTE * (text in ('"', "'"))
        self.record = pack(atoms, atoms.get(ANY, 1))


# One of these stands between sentences. It is no word, so no pattern runs across it.
BOUNDARY = Word("", (0,), ("",), {TOP: 1, END: 1})


class Lexicon:
    """The dictionary and the guessing rules, behind a cache of bounded size."""

    def __init__(
        self, tagset: TagSet, dictionary: Dictionary, guesser: Guesser, atoms: Atoms
    ) -> None:
        self.tagset = tagset
        self.dictionary = dictionary
        self._guesser = guesser
        self._atoms = atoms
        self._words = Memo(self._new_word)
        self._variants: dict[tuple[Word, int | str], Word] = {}
        self._tag_lists = Memo(self._tag_list)

    def with_dictionary(self, dictionary: Dictionary) -> "Lexicon":
        """Return a lexicon with the same rules and another dictionary."""
        return Lexicon(self.tagset, dictionary, self._guesser, self._atoms)

    def words(self, texts: Iterable[str]) -> list[Word]:
        """Look up each text, or guess its readings."""
        if len(self._variants) > _CACHED_VARIANTS:
            self._variants = {}
        return self._words.each(texts)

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
        dictionary, extra = self.dictionary, self.dictionary.extra_entries
        listed = [form for form in dict.fromkeys(forms) if form in dictionary]
        senses = [sense for form in listed for sense in dictionary.senses(form)]
        return sorted(senses, key=lambda sense: sense.rank >= extra) if extra else senses

    def tags(self, word: Word, readings: int) -> list[str]:
        """Return the distinct tags in a bit set of a word's readings."""
        return self._tags(word.rows, readings)

    def choose(self, word: Word, survivors: int, best: int) -> Choice:
        """Describe the outcome for a word."""
        if word is BOUNDARY:
            return Choice(0, "", "")
        reading = best.bit_length() - 1
        tags = self._tag_lists[word.rows, survivors, best]
        return Choice(word.rows[reading], word.lemmas[reading], tags)

    def _tags(self, rows: tuple[int, ...], readings: int) -> list[str]:
        table = self.tagset.rows
        return list({table[row].tag: None for i, row in enumerate(rows) if readings >> i & 1})

    def _tag_list(self, outcome: tuple[tuple[int, ...], int, int]) -> str:
        rows, survivors, best = outcome
        return " ".join(dict.fromkeys(self._tags(rows, best) + self._tags(rows, survivors)))

    def _new_word(self, text: str) -> Word:
        word = self._look_up(fold(text), initial=False)
        start = word.lower
        if self._opens_phrase(start):
            rests = {rest.lstrip(" ")[:_HEAD] for rest in self.dictionary.completions(start)}
            word.sequels = frozenset(rest[: end + 1] for rest in rests for end in range(_HEAD))
        return word

    def _opens_phrase(self, start: str) -> bool:
        """Tell whether a token may start a longer form. After a mark, anything may follow."""
        next_phrase = self.dictionary.next_phrase
        if not next_phrase(start):
            return False
        return not start[-1].isalnum() or any(next_phrase(start + joint) for joint in _JOINTS)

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
