"""Atoms: the distinct things that rules ask of one word, each known by a number.

A word is tested against the atoms once, when it is first seen. The kernels then see only numbers.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

from .forms import SHAPES, is_trait, normalise, offers, spellings, traits
from .sources import Line
from .tagset import TagSet

ANY, TOP, END = range(3)
_MARKED = re.compile(r"<\w+>")


class Atoms:
    """The atoms of all rules, indexed by the words and the rows that satisfy them."""

    def __init__(self, tagset: TagSet) -> None:
        self._tagset = tagset
        # The words and the tags that each atom names; "" where it names none.
        self.names = [("", ""), ("<top>", ""), ("<end>", "")]
        self._numbers = {name: atom for atom, name in enumerate(self.names)}
        self._by_row: list[list[int]] = [[ANY] for _ in tagset.rows]
        self._by_word: dict[str, list[tuple[int, frozenset[int] | None]]] = defaultdict(list)
        self._by_trait: dict[str, list[tuple[int, frozenset[int] | None]]] = defaultdict(list)
        self._longest_trait = 0
        self._of_rows: dict[tuple[int, ...], dict[int, int]] = {}

    def number(self, words: str, tags: str, line: Line) -> int:
        """Return the atom for a word among `words` that is read as one of `tags`."""
        name = normalise(words).lower(), tags
        if name not in self._numbers:
            self._index(len(self.names), *name, line)
            self._numbers[name] = len(self.names)
            self.names.append(name)
        return self._numbers[name]

    def satisfied(
        self, text: str, rows: tuple[int, ...], lemmas: Sequence[str], *, known: bool, own: int
    ) -> dict[int, int]:
        """Map each atom that a word satisfies to the bit set of the readings that do.

        The first `own` readings come from a user's dictionary that lies on top.
        """
        if rows not in self._of_rows:
            self._of_rows[rows] = self._tag_atoms(rows)
        found = self._of_rows[rows].copy()
        forms: dict[str, int] = {text.lower(): found[ANY]}
        for reading, lemma in enumerate(lemmas):
            forms[lemma.lower()] = forms.get(lemma.lower(), 0) | 1 << reading
        asked = [(self._by_word.get(form, ()), readings) for form, readings in forms.items()]
        if self._by_trait:
            offered = offers([self._tagset.rows[row].penn for row in rows], known=known)
            held = [*traits(text, self._longest_trait), *map(str.lower, offered)]
            asked.append((self._by_trait.get("<own>", ()), (1 << own) - 1))
            asked += [(self._by_trait.get(trait, ()), found[ANY]) for trait in held]
        for atoms, readings in asked:
            for atom, allowed in atoms:
                fitting = readings if allowed is None else readings & _among(rows, allowed)
                if fitting:
                    found[atom] = found.get(atom, 0) | fitting
        return found

    def _tag_atoms(self, rows: tuple[int, ...]) -> dict[int, int]:
        found: dict[int, int] = {}
        for reading, row in enumerate(rows):
            for atom in self._by_row[row]:
                found[atom] = found.get(atom, 0) | 1 << reading
        return found

    def _index(self, atom: int, words: str, tags: str, line: Line) -> None:
        rows = self._tagset.select(tags, line) if tags else None
        if rows and not words:
            for row in rows:
                self._by_row[row].append(atom)
            return
        for word in words.split("|") if words != "|" else [words]:
            if is_trait(word):
                self._by_trait[word].append((atom, rows))
                if word[0] != "<" or word[-1] != ">":
                    self._longest_trait = max(self._longest_trait, len(word) - 1)
            elif not word or _MARKED.match(word):
                raise line.error(
                    f"{words!r} is not a word. Mark a word with <a> or <b> and a tag with <p> or "
                    f"<q>, join alternatives with |, or ask for one of {' '.join(SHAPES)}."
                )
            else:
                for spelling in spellings(word):
                    self._by_word[spelling].append((atom, rows))


def _among(rows: tuple[int, ...], allowed: frozenset[int]) -> int:
    return sum(1 << reading for reading, row in enumerate(rows) if row in allowed)
