"""Adoption and rejection rules that many documents bear out, and none contradicts.

Nothing later can undo a hard rule, so each is induced from two thirds of the documents and must
then hold in the other third. It names words by their forms, and never gives a word a tag that the
dictionary does not.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

from ..lexicon import BOUNDARY
from .examples import Examples, each_reading
from .naming import ItemNamer, form_of

_CHECKING_EVERY = 3  # Every third document only checks rules.
# A rule must act this often, in so many documents of each part. By the rule of three, it is then
# wrong on under 3% of the words that it acts on. A rule of tags alone must act on many words too.
_MIN_USES = 100
_MIN_DOCUMENTS = 30
_MIN_CHECKING_DOCUMENTS = 10
_MIN_WORDS = 20


class HardRules:
    """Induces both kinds. Ask for `adoption` first, so that `rejection` repeats none of it."""

    def __init__(self, examples: Examples) -> None:
        names = ItemNamer(examples.engine.tagset).label
        words = self._words = examples.words
        self._documents = examples.documents

        @cache
        def labels(rows: tuple[int, ...], readings: int) -> frozenset[str]:
            return frozenset(names[rows[reading]] for reading in each_reading(readings))

        right, survivors = examples.right.tolist(), examples.survivors.tolist()
        # A corpus with Universal tags alone leaves several labels right, and a slip in it none.
        self._right = [labels(word.rows, bits) for word, bits in zip(words, right, strict=True)]
        self._rivals = [
            labels(word.rows, alive) - fitting if alive & bits else frozenset()
            for word, alive, bits, fitting in zip(words, survivors, right, self._right, strict=True)
        ]
        self._forms = list(map(cache(form_of), words))
        # A word that the corpus does not tag speaks against a rule only if it has one label.
        self._labels = [
            sorted(each) if len(each) == 1 or (gold and (gold.upos or gold.xpos)) else []
            for each, gold in zip(self._right, examples.gold, strict=True)
        ]
        self._inner = [at for at, word in enumerate(words) if word is not BOUNDARY]

    def adoption(self) -> list[str]:
        """Return rules for the words that one neighbour always gives one tag, most useful first."""
        places = defaultdict(list)
        for at in self._inner:
            for side in (-1, 1):
                if self._forms[at] and self._forms[at + side]:
                    places[self._forms[at], side, self._forms[at + side]].append(at)
        rules = []
        for (form, side, other), found in sorted(places.items(), key=lambda item: -len(item[1])):
            if len(found) < _MIN_USES:
                break
            always = frozenset.intersection(*(self._right[at] for at in found))
            if len(always) == 1 and self._is_borne_out([at for at in found if self._rivals[at]]):
                (label,) = always
                left, right = [other, f"{form}<p>{label}"][::-side], ["*", label][::-side]
                rules.append(" ".join([*left, "->", *right]))
                for at in found:
                    self._rivals[at] = frozenset()
        return rules

    def rejection(self) -> list[str]:
        """Return the pairs that often fit one wrong reading, and never two right ones."""
        occurring = {
            pattern
            for at in self._inner
            for label in self._labels[at]
            for pattern in self._pairs(at, label)
        }
        wrong = defaultdict(list)
        for at in self._inner:
            for label in sorted(self._rivals[at]):
                for pattern in self._pairs(at, label):
                    if pattern not in occurring:
                        wrong[pattern].append((at, label))
        rules = []
        for pattern in sorted(wrong, key=lambda each: ("<f>" in each, -len(wrong[each]), each)):
            left = [(at, label) for at, label in wrong[pattern] if label in self._rivals[at]]
            places = [at for at, _ in left]
            if self._is_borne_out(places) and ("<f>" in pattern or self._is_general(places)):
                # A quotation mark's tag at the start of a line would make it a comment.
                rules.append(f"<p>{pattern}" if pattern[0] == "'" else pattern)
                for at, label in left:
                    self._rivals[at] -= {label}
        return rules

    def _pairs(self, at: int, label: str) -> Iterator[str]:
        """Yield the patterns of a word with this label and one neighbour as the corpus reads it."""
        own = self._forms[at] and f"{self._forms[at]}<p>{label}"
        for side, edge in ((-1, "<top>"), (1, "<end>")):
            beside = [edge] if self._words[at + side] is BOUNDARY else self._labels[at + side]
            pairs = [*product(beside, (label, own)), (self._forms[at + side], label)]
            yield from (" ".join(pair[::-side]) for pair in pairs if all(pair))

    def _is_borne_out(self, places: Sequence[int]) -> bool:
        inducing = [at for at in places if self._documents[at] % _CHECKING_EVERY]
        if len(inducing) < _MIN_USES:
            return False
        sources = {self._documents[at] for at in inducing}
        checks = {self._documents[at] for at in places} - sources
        return len(sources) >= _MIN_DOCUMENTS and len(checks) >= _MIN_CHECKING_DOCUMENTS

    def _is_general(self, places: Sequence[int]) -> bool:
        return len({self._words[at].lower for at in places}) >= _MIN_WORDS
