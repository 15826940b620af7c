"""Predicates: the distinct things that rules ask of one word, each known by a number.

A word is tested against the predicates once, when it is first seen, and the result is its record:
for each predicate, the set of its readings that satisfy it. The kernels see only records. A trait
is a condition on the whole word, such as `<cap>` or `<unknown>`.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

from ..memo import Memo
from .cache_sizes import CACHED_WORDS
from .files.forms import SHAPES, is_affix, is_trait, normalise, shapes, spellings
from .files.sources import Line
from .files.tagset import TagSet
from .kernels._fits import Fits

ANY, TOP, END = range(3)
FORM = "<f>"  # Marks words that are to match as forms, and not as lemmas.
OWN = "<own>"
NAME, COMMON = "<name>", "<common>"
_Limited = tuple[int, frozenset[int] | None]  # A predicate, and the only rows that it allows.
_MARKED = re.compile(r"<\w+>")


class Predicates:
    """The predicates of all rules, indexed by the words and the rows that satisfy them."""

    def __init__(self, tagset: TagSet) -> None:
        self.tagset = tagset
        # The words and the tags that each predicate names; "" where it names none.
        self.names = [("", ""), ("<top>", ""), ("<end>", "")]
        self._numbers = {name: predicate for predicate, name in enumerate(self.names)}
        self.rows_asked: dict[int, frozenset[int]] = {}  # By the predicates that name only tags.
        self._by_row: list[list[_Limited]] = [[(ANY, None)] for _ in tagset.rows]
        self._by_word: dict[str, list[_Limited]] = defaultdict(list)
        self._by_form: dict[str, list[_Limited]] = defaultdict(list)
        self._by_trait: dict[str, list[_Limited]] = defaultdict(list)
        self._by_ending: dict[str, list[_Limited]] = {}
        self._by_start: dict[str, list[_Limited]] = {}
        # Each (predicate, what it asks for, what it rules out) that rules out more than tags.
        self.exceptions: list[tuple[int, int, tuple[int, ...]]] = []
        self._narrowed: dict[object, int] = {}
        self._longest_affix = 0
        self._of_kind = Memo(self._kind_record, CACHED_WORDS)

    @cached_property
    def name_only_codes(self) -> bool:
        """Whether the rules name readings by the codes of the dictionary, and in no other way."""
        names = {name for _, tags in self.names for name in tags.split("|") if name}
        codes = {name for row in self.tagset.rows for name in (row.code, row.tag)}
        return bool(names) and names <= codes

    def asks_for(self, trait: str) -> bool:
        """Tell whether any rule has this condition, such as `<name>`."""
        return trait in self._by_trait

    def number(self, words: str, tags: str, line: Line) -> int:
        """Return the predicate for a word among `words` that is read as one of `tags`."""
        name = normalise(words).lower(), tags
        if name not in self._numbers:
            self._index(len(self.names), *name, line)
            self._numbers[name] = len(self.names)
            self.names.append(name)
        return self._numbers[name]

    def without(self, wanted: int, unwanted: Iterable[int]) -> int:
        """Return the predicate for a reading that satisfies `wanted` and none of `unwanted`."""
        others = []
        for other in unwanted:
            if other in self.rows_asked and (wanted == ANY or wanted in self.rows_asked):
                rows = self.rows_asked.get(wanted, frozenset(range(len(self._by_row))))
                wanted = self._of_rows(rows - self.rows_asked[other])
            else:
                others.append(other)
        key = wanted, tuple(others)
        if others and key not in self._narrowed:
            self._narrowed[key] = len(self.names)
            self.exceptions.append((len(self.names), *key))
            self.names.append(("", ""))
        return self._narrowed[key] if others else wanted

    def record(
        self,
        text: str,
        rows: tuple[int, ...],
        lemmas: Sequence[str],
        traits: tuple[str, ...],
        own: int,
    ) -> bytes:
        """Return the predicates that a word satisfies, each with the readings that do.

        `traits` are the conditions on look-up that hold. The first `own` readings come from a
        user's dictionary that lies on top.
        """
        lower, fits = text.lower(), Fits(rows, self._of_kind[rows, shapes(text) + traits])
        fits.add(self._by_form.get(lower, ()), fits.readings)
        fits.add_affixes(lower, self._by_ending, self._by_start, self._longest_affix)
        fits.add(self._by_word.get(lower, ()), fits.readings)
        for reading, lemma in enumerate(map(str.lower, lemmas)):
            if lemma != lower and lemma in self._by_word:
                fits.add(self._by_word[lemma], 1 << reading)
        if own:
            fits.add(self._by_trait.get(OWN, ()), (1 << own) - 1 & fits.readings)
        fits.add_exceptions(self.exceptions)
        return fits.record()

    def _kind_record(self, kind: tuple[tuple[int, ...], tuple[str, ...]]) -> bytes:
        """The predicates that all words with the same rows and traits share."""
        rows, traits = kind
        fits = Fits(rows)
        for reading, row in enumerate(rows):
            fits.add(self._by_row[row], 1 << reading)
        for trait in traits:
            fits.add(self._by_trait.get(trait.lower(), ()), fits.readings)
        return fits.record()

    def _of_rows(self, rows: frozenset[int]) -> int:
        if rows not in self._narrowed:
            self._narrowed[rows] = len(self.names)
            self._index_rows(len(self.names), rows)
            self.names.append(("", ""))
        return self._narrowed[rows]

    def _index_rows(self, predicate: int, rows: frozenset[int]) -> None:
        self.rows_asked[predicate] = rows
        for row in rows:
            self._by_row[row].append((predicate, None))

    def _index(self, predicate: int, words: str, tags: str, line: Line) -> None:
        rows = self.tagset.select(tags, line) if tags else None
        if rows and not words:
            self._index_rows(predicate, rows)
            return
        by_spelling = self._by_form if words.startswith(FORM) else self._by_word
        words = words.removeprefix(FORM)
        for word in words.split("|") if words != "|" else [words]:
            if is_affix(word):
                by_affix = self._by_ending if word[0] == "*" else self._by_start
                by_affix.setdefault(word.strip("*"), []).append((predicate, rows))
                self._longest_affix = max(self._longest_affix, len(word) - 1)
            elif is_trait(word):
                self._by_trait[word].append((predicate, rows))
            elif not word or _MARKED.match(word):
                raise line.error(
                    f"{words!r} is not a word. Mark a word with <a>, <b> or <f> and a tag with "
                    "<p> or <q>, join alternatives with |, or ask for <gap>, <not> or one of "
                    f"{' '.join(SHAPES)}."
                )
            else:
                for spelling in spellings(word):
                    by_spelling[spelling].append((predicate, rows))
