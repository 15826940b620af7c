"""Predicates: the distinct things that rules ask of one word, each known by a number.

A word is tested against the predicates once, when it is first seen. The kernels see only numbers.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

from .files.forms import SHAPES, affixes, is_trait, normalise, offers, shapes, spellings
from .files.sources import Line
from .files.tagset import TagSet
from .kernels._words import add_fitting
from .memo import Memo

ANY, TOP, END = range(3)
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
        self._by_row: list[list[int]] = [[ANY] for _ in tagset.rows]
        self._by_word: dict[str, list[_Limited]] = defaultdict(list)
        self._by_trait: dict[str, list[_Limited]] = defaultdict(list)
        self._longest_trait = 0
        self._of_kind = Memo(self._kind_predicates)

    def number(self, words: str, tags: str, line: Line) -> int:
        """Return the predicate for a word among `words` that is read as one of `tags`."""
        name = normalise(words).lower(), tags
        if name not in self._numbers:
            self._index(len(self.names), *name, line)
            self._numbers[name] = len(self.names)
            self.names.append(name)
        return self._numbers[name]

    def satisfied(
        self, text: str, rows: tuple[int, ...], lemmas: Sequence[str], *, known: bool, own: int
    ) -> dict[int, int]:
        """Map each predicate that a word satisfies to the bit set of the readings that do.

        The first `own` readings come from a user's dictionary that lies on top.
        """
        found = self._of_kind[rows, shapes(text), known].copy()
        for affix in affixes(text, self._longest_trait):
            if affix in self._by_trait:
                add_fitting(found, self._by_trait[affix], rows, found[ANY])
        forms: dict[str, int] = {text.lower(): found[ANY]}
        for reading, lemma in enumerate(map(str.lower, lemmas)):
            forms[lemma] = forms.get(lemma, 0) | 1 << reading
        for form, readings in forms.items():
            add_fitting(found, self._by_word.get(form, ()), rows, readings)
        if own:
            add_fitting(found, self._by_trait.get("<own>", ()), rows, (1 << own) - 1 & found[ANY])
        return found

    def _kind_predicates(
        self, kind: tuple[tuple[int, ...], tuple[str, ...], bool]
    ) -> dict[int, int]:
        """The predicates that all words with the same rows and shapes share."""
        rows, held, known = kind
        found: dict[int, int] = {}
        for reading, row in enumerate(rows):
            for predicate in self._by_row[row]:
                found[predicate] = found.get(predicate, 0) | 1 << reading
        offered = offers([self.tagset.rows[row].penn for row in rows], known=known)
        for trait in (*held, *map(str.lower, offered)):
            add_fitting(found, self._by_trait.get(trait, ()), rows, found[ANY])
        return found

    def _index(self, predicate: int, words: str, tags: str, line: Line) -> None:
        rows = self.tagset.select(tags, line) if tags else None
        if rows and not words:
            self.rows_asked[predicate] = rows
            for row in rows:
                self._by_row[row].append(predicate)
            return
        for word in words.split("|") if words != "|" else [words]:
            if is_trait(word):
                self._by_trait[word].append((predicate, rows))
                if word[0] != "<" or word[-1] != ">":
                    self._longest_trait = max(self._longest_trait, len(word) - 1)
            elif not word or _MARKED.match(word):
                raise line.error(
                    f"{words!r} is not a word. Mark a word with <a> or <b> and a tag with <p> or "
                    f"<q>, join alternatives with |, or ask for one of {' '.join(SHAPES)}."
                )
            else:
                for spelling in spellings(word):
                    self._by_word[spelling].append((predicate, rows))
