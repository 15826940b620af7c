"""Look a word up once, and keep everything that the later stages need to know of it."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from ..memo import Memo
from .cache_sizes import CACHED_KINDS, CACHED_WORDS
from .files.dictionary import Dictionary, Sense
from .files.forms import SHAPES, fold, reading_traits
from .files.guessing import Guesser
from .files.tagset import TagSet, edited
from .kernels._asides import Aside
from .kernels._fits import Fits
from .kernels._lattice import READINGS_A_WORD
from .kernels._words import HEAD, Choice, Word
from .predicates import COMMON, END, NAME, TOP, Predicates

_JOINTS = (*" -.'/,&", "n't")
_LEMMA_JOINT = re.compile(r"[ -]")
_CLITIC = re.compile(r"(?<=\w)(n't|'ll|'re|'ve|'m|'d)$", re.IGNORECASE)
_INITIALS = re.compile(r"[B-DF-HJ-NP-TV-XZ]{2,5}")  # With no vowel, it is no word in capitals.
_FUNCTION_WORDS = ("DET", "PRON", "ADP", "CCONJ", "SCONJ")
_CACHED_VARIANTS = 8_000  # Mostly words at the start of a sentence, of which few are common.
# The built-in dictionary has about this many entries for words that a tagged corpus has shown.
_COMMON_ENTRIES = 20_000
_ASIDE_TAGS: dict[int, str] = {Aside.LABEL: "LS", Aside.GLOSS: "FW"}


def _with_capitals(lemma: str, text: str, pos: str) -> str:
    """Return a lemma with the capitals of a name or acronym, which its entry may lack: `iphone`."""
    if text.islower() or not lemma.islower():
        return lemma
    if pos == "PROPN" and text.istitle():
        return lemma.title()
    stem = text[: len(lemma)]
    is_name = pos == "PROPN" and SHAPES["<camel>"](stem)
    is_initials = pos in ("NOUN", "PROPN") and _INITIALS.fullmatch(stem)
    return stem if (is_name or is_initials) and stem.lower() == lemma else lemma


def _boundary() -> Word:
    fits = Fits((0,))
    fits.add([(TOP, None), (END, None)], fits.readings)
    return Word("", (0,), ("",), fits.record())


# One of these stands between sentences. It is no word, so no pattern runs across it.
BOUNDARY = _boundary()


class WordLookup:
    """The dictionary and the guessing rules, behind a cache of bounded size.

    `edits` are the changes to features that the feature rules can ask for, by number.
    """

    def __init__(
        self,
        tagset: TagSet,
        dictionary: Dictionary,
        guesser: Guesser,
        predicates: Predicates,
        edits: Sequence[str] = (),
    ) -> None:
        self.tagset = tagset
        self.dictionary = dictionary
        self._guesser = guesser
        self.predicates = predicates
        self._edits = edits
        self._features = Memo(self._edited, CACHED_WORDS)
        self._records: Memo[bytes, bytes] = Memo(lambda record: record, CACHED_KINDS)
        self._reading_traits: Memo[tuple[int, ...], tuple[str, ...]] = Memo(
            lambda rows: reading_traits([tagset.rows[row].penn for row in rows]), CACHED_WORDS
        )
        self.phrases = Memo(self._phrase, CACHED_WORDS)
        self.shares = Memo(self._spread_over_tokens, CACHED_WORDS)
        self.may_be_name = Memo(self._may_be_name, _CACHED_VARIANTS)
        self._words = Memo(self.new_word, CACHED_WORDS)
        self._variants: dict[tuple[Word, int | str], Word] = {}
        self._tag_lists = Memo(self._tag_list, CACHED_WORDS)

    def with_dictionary(self, dictionary: Dictionary) -> "WordLookup":
        """Return a lexicon with the same rules and another dictionary."""
        return WordLookup(self.tagset, dictionary, self._guesser, self.predicates, self._edits)

    def words(self, texts: Iterable[str]) -> list[Word]:
        """Look up each text, or guess its readings."""
        return self._words.each(texts)

    def new_word(self, text: str) -> Word:
        """Look a token up afresh. Whitespace has no readings."""
        if text.isspace():
            return Word(text, (), (), Fits(()).record())
        if len(self._variants) > _CACHED_VARIANTS:
            self._variants = {}
        word = self._look_up(fold(text), initial=False)
        word.written = text
        if self._opens_phrase(word.lower):  # Note how the next token must start, as York after New.
            rests = {rest.lstrip(" ")[:HEAD] for rest in self.dictionary.completions(word.lower)}
            word.sequels = frozenset(rest[: end + 1] for rest in rests for end in range(HEAD))
        return word

    def initial(self, word: Word) -> Word:
        """Return the word as it reads at the start of a sentence, where a capital says nothing."""
        if word.text == word.lower:
            return word
        key = word, TOP
        return self._variants.get(key) or self._variants.setdefault(
            key, self._look_up(word.text, initial=True)
        )

    def aside(self, word: Word, kind: int) -> Word:
        """Return a word of an `Aside`. A label or gloss gets its own tag, if the table has it."""
        penn = _ASIDE_TAGS.get(kind)
        if penn is None or not word.text[0].isalnum() or (word.known and kind == Aside.GLOSS):
            return word
        key = word, f"={penn}"
        if key not in self._variants:
            rows = [number for number, row in enumerate(self.tagset.rows) if row.penn == penn]
            tagged = rows and self._word(word.text, [(rows[0], word.text)], known=word.known)
            self._variants[key] = tagged or word
        return self._variants[key]

    def imposed(self, word: Word, predicate: int) -> Word:
        """Return the word with the tags of `predicate`, which the dictionary does not give it."""
        key = word, predicate
        if key in self._variants:
            return self._variants[key]
        table = self.tagset.rows
        lemmas: dict[str, str] = {}  # The likeliest for each code.
        for row, lemma in zip(word.rows, word.lemmas, strict=True):
            lemmas.setdefault(table[row].code, lemma)
        readings = []
        for row in self.tagset.assign(self.predicates.names[predicate][1], word.lower):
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

    def named(self, word: Word, row: int) -> Word:
        """Return the word as a `<name>` whose only reading as a proper noun is `row`."""
        key = word, f"{NAME}{row}"
        if key not in self._variants:
            table = self.tagset.rows
            readings = [
                (each, lemma)
                for each, lemma in zip(word.rows, word.lemmas, strict=True)
                if each == row or table[each].pos != "PROPN"
            ]
            self._variants[key] = self._word(word.text, readings, known=word.known, usage=(NAME,))
        return self._variants[key]

    def common(self, word: Word) -> Word:
        """Return the word as a `<common>` one."""
        key = word, COMMON
        if key not in self._variants:
            readings = list(zip(word.rows, word.lemmas, strict=True))
            self._variants[key] = self._word(word.text, readings, known=word.known, usage=(COMMON,))
        return self._variants[key]

    def _may_be_name(self, word: Word) -> bool:
        """Tell whether the text's evidence may decide between a proper noun and other readings.

        It may not for a word in the user's dictionary, nor for those like The and American.
        """
        table, extra = self.tagset.rows, self.dictionary.extra_entries
        if len(word.rows) == 1 or all(table[row].pos != "PROPN" for row in word.rows):
            return False
        if table[word.rows[0]].pos in _FUNCTION_WORDS:
            return False
        if extra and any(rank < extra for rank, _, _ in self.senses(word.text)):
            return False
        return not any(
            table[row].penn == "JJ" and lemma[0].isupper()
            for row, lemma in zip(word.rows, word.lemmas, strict=True)
        )

    def senses(self, text: str, *, initial: bool = False) -> list[Sense]:
        """Return what the dictionary says of a folded form and of its other cases, best first."""
        lower, dictionary = text.lower(), self.dictionary
        if text == lower:
            return dictionary.senses(text)
        if len(text) > 1 and text.isupper():
            forms = [text, lower, text.title()]
        else:
            forms = [lower, text] if initial else [text, lower]
        senses = [sense for form in dict.fromkeys(forms) for sense in dictionary.senses(form)]
        extra = dictionary.extra_entries
        if extra:  # The user's entries come first, whatever their case.
            senses.sort(key=lambda sense: sense[0] >= extra)
        return senses

    def tags(self, word: Word, readings: int) -> list[str]:
        """Return the distinct tags in a bit set of a word's readings."""
        return self._tags(word.rows, readings)

    def choose(self, word: Word, survivors: int, best: int, edit: int = -1) -> Choice:
        """Describe the outcome for a word, with an edit to its features unless that is -1."""
        if word is BOUNDARY:
            return Choice(0, "", "")
        reading = best.bit_length() - 1
        tags = self._tag_lists[word.rows, survivors, best]
        row = word.rows[reading]
        return Choice(row, word.lemmas[reading], tags, self._features[row, edit])

    def _edited(self, outcome: tuple[int, int]) -> str:
        row, edit = outcome
        return edited(self.tagset.rows[row].features, self._edits[edit] if edit >= 0 else "_")

    def _tags(self, rows: tuple[int, ...], readings: int) -> list[str]:
        table = self.tagset.rows
        return list({table[row].tag: None for i, row in enumerate(rows) if readings >> i & 1})

    def _tag_list(self, outcome: tuple[tuple[int, ...], int, int]) -> str:
        rows, survivors, best = outcome
        return " ".join(dict.fromkeys(self._tags(rows, best) + self._tags(rows, survivors)))

    def _spread_over_tokens(self, whole: tuple[Any, ...]) -> list[Choice]:
        """Give a word's tags to each of its tokens, except that punctuation keeps its own."""
        choice, *parts = whole
        lettered = [part for part in parts if any(map(str.isalnum, part.text))] or parts
        lemmas = _LEMMA_JOINT.split(choice.lemma)
        if len(lemmas) != len(lettered):
            is_name = self.tagset.rows[choice.row].pos == "PROPN"
            lemmas = [part.text if is_name else part.lemmas[0] for part in lettered]
        shared = (Choice(choice.row, lemma, choice.tags, choice.features) for lemma in lemmas)
        return [next(shared) if part in lettered else self._punctuation(part) for part in parts]

    def _punctuation(self, mark: Word) -> Choice:
        """Return the outcome for a mark inside an entry of several tokens. A dash is a hyphen."""
        penn = [self.tagset.rows[row].penn for row in mark.rows]
        reading = 1 << (penn.index("HYPH") if "HYPH" in penn else 0)
        return self.choose(mark, reading, reading)

    def _phrase(self, text: str) -> tuple[bool, Word | None]:
        """Tell whether an entry starts with this text, and return the entry that it is, if any."""
        phrase = self.dictionary.next_phrase(text.lower())
        word = self._words[text] if phrase == text.lower() else None
        return bool(phrase), word if word and word.known else None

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
        for rank, tag, lemma in self.senses(text, initial=initial):
            for row in self.tagset.rows_for(tag, lower):
                readings[row, _with_capitals(lemma, text, self.tagset.rows[row].pos)] = None
            own = len(readings) if rank < extra else own
        if not readings and (host := _CLITIC.sub("", text)) != text and self.senses(host):
            return self._as_first_word(text, self._look_up(host, initial=initial))
        if not readings:
            return self._guessed(text)
        further = [] if own else self._guesser.further(text, list(readings))
        if " " in text:  # An ending says nothing of a whole entry's lemma: not "United State".
            further = [(row, next(iter(readings))[1]) for row, _ in further]
        return self._word(text, [*readings, *further], known=True, own=own)

    def _guessed(self, text: str) -> Word:
        """Guess a word's readings. One such as e-books takes its lemma from its last part."""
        readings, table = self._guesser.guess(text), self.tagset.rows
        prefix, hyphen, last = text.rpartition("-")
        if not (prefix.isalpha() and last.islower()):
            return self._word(text, readings, known=False)
        lemmas: dict[str, str] = {}
        for _, tag, lemma in self.senses(last):
            for row in self.tagset.rows_for(tag, last):
                lemmas.setdefault(table[row].penn, prefix.lower() + hyphen + lemma)
        readings = [(row, lemmas.get(table[row].penn, lemma)) for row, lemma in readings]
        word = self._word(text, readings, known=False)
        word.known = bool(lemmas)  # Its tags are still guesses, so it stays <unknown> to the rules.
        return word

    def _as_first_word(self, text: str, host: Word) -> Word:
        """Read a contraction that the tokenizer left whole, such as DON'T, as its first word."""
        readings = list(zip(host.rows, host.lemmas, strict=True))
        likely = [each for each in readings if self.tagset.rows[each[0]].pos in ("AUX", "PRON")]
        return self._word(text, likely or readings, known=True)

    def _word(
        self,
        text: str,
        readings: list[tuple[int, str]],
        *,
        known: bool,
        own: int = 0,
        usage: tuple[str, ...] = (),
    ) -> Word:
        rows, lemmas = zip(*list(dict.fromkeys(readings))[:READINGS_A_WORD], strict=True)
        traits = self._reading_traits[rows]
        if not known:
            traits += ("<unknown>",)
        elif text[0].isupper() and text in self.dictionary:
            traits += ("<listed>",)
        elif self.dictionary.first_rank(text.lower()) >= _COMMON_ENTRIES:
            traits += ("<rare>",)
        traits += usage
        record = self.predicates.record(text, rows, lemmas, traits, own)
        word = Word(text, rows, lemmas, self._records[record])
        word.known, word.traits = known, traits
        return word
