"""Find the words that a text uses as names, so that each gets one tag throughout.

A capital says nothing at the start of a sentence, so "Rabbit was happy" reads as a common noun. But
if the same text has "Then Rabbit ate", it is a name. A few sentences that hold such a word are
tagged first, and its tags there count as votes. The winners then meet the condition `<name>`, and
the preference rules decide what that is worth against the grammar of each sentence.

The reverse holds too: "Smog" at the start of a sentence meets `<common>` if the text has "smog".
"""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from operator import attrgetter

from .analysis import Stages
from .kernels._layout import Layout
from .kernels._words import Word
from .lexicon import BOUNDARY, WordLookup
from .predicates import NAME

Use = tuple[Layout, int]  # A word with a capital, by its position.
Votes = list[int]  # Each is the row of a proper noun in the tag table, or `_NO_NAME`.

_NO_NAME = -1
_MOST_VOTES = 9  # For one form. More would cost time, and seldom change the result.
# Half the votes make a name. One is enough for a title such as "the Judge", which has its capital
# inside sentences this many times, and twice as often as not.
_HABIT = 3
_MOST_FORMS = 100_000  # With more, the counts start afresh, so that memory stays flat.
_SMALL_IN_HEADINGS = {"a", "an", "the", "and", "or", "of", "in", "on", "at", "to", "for", "'s"}


class NameFinder:
    """Gathers the evidence of one text, which may come in several parts.

    `run` is `Engine.run`.
    """

    def __init__(self, lexicon: WordLookup, run: Callable[[list[Word]], Stages]) -> None:
        self._lexicon, self._run = lexicon, run
        self._counts: Counter[str] = Counter()  # Of every form so far.
        self._counts_inside: dict[str, int] = {}  # Of capitals inside sentences.
        self._votes: dict[tuple[str, bool], Votes] = {}  # By form, and whether they are inside.

    def mark(self, layouts: Sequence[Layout], *, is_whole: bool = False) -> None:
        """Replace words in some layouts by their variants that meet `<name>` or `<common>`.

        With `is_whole`, no further part follows, so words that occur once need no votes.
        """
        if not self._lexicon.predicates.asks_for(NAME):
            return
        uses = self._uses(layouts)
        if is_whole and not uses:
            return
        self._count(layouts)
        voters = []
        for form, found in uses.items():
            if len(found) > 1 or not is_whole:
                voters += self._voters(form, found)
        if voters:
            self._vote(voters)
        for form, found in uses.items():
            if form in self._counts_inside or form.lower() not in self._counts:
                self._mark_name(form, found)
            else:
                for layout, position in filter(_is_opening, found):
                    layout.words[position] = self._lexicon.common(layout.words[position])

    def _uses(self, layouts: Sequence[Layout]) -> dict[str, list[Use]]:
        """Return the uses of each possible name. Those of BECKY stand under Becky."""
        uses, may_be_name = defaultdict(list), self._lexicon.may_be_name
        for layout in layouts:
            words = layout.words
            for position in layout.capitals():
                if may_be_name[words[position]] and position not in layout.asides:
                    text = words[position].text
                    uses[text.title() if text.isupper() else text].append((layout, position))
        return uses

    def _count(self, layouts: Sequence[Layout]) -> None:
        if len(self._counts) > _MOST_FORMS:
            for tally in (self._counts, self._counts_inside, self._votes):
                tally.clear()
        for layout in layouts:
            self._counts.update(map(attrgetter("text"), layout.words))

    def _voters(self, form: str, uses: list[Use]) -> list[tuple[Use, Votes]]:
        """Return the uses that must be tagged to vote, each with the votes that it will join."""
        inside = list(filter(_is_inside, uses))
        if inside:
            self._counts_inside[form] = self._counts_inside.get(form, 0) + len(inside)
        elif form in self._counts_inside or form.lower() in self._counts:
            return []
        votes = self._votes.setdefault((form, bool(inside)), [])
        voters, telling = [], inside or list(filter(_is_opening, uses))
        for layout, position in telling[: _MOST_VOTES - len(votes)]:
            word = layout.words[position]
            likeliest = self._as_vote(word.rows[0])
            if inside and likeliest != _NO_NAME and not word.text.isupper():
                votes.append(likeliest)  # The capital and the dictionary agree.
            else:
                voters.append(((layout, position), votes))
        return voters

    def _vote(self, voters: list[tuple[Use, Votes]]) -> None:
        """Tag the voters' sentences in one run."""
        words, positions = [BOUNDARY], []
        shifts: dict[tuple[Layout, int], int] = {}  # From a sentence's positions to `words`.
        for (layout, position), _ in voters:
            sentence = _sentence(layout, position)
            if (layout, sentence.start) not in shifts:
                shifts[layout, sentence.start] = len(words) - sentence.start
                words += layout.words[sentence]
            positions.append(position + shifts[layout, sentence.start])
        stages = self._run(words)
        for (_, votes), position in zip(voters, positions, strict=True):
            reading = int(stages.best[position]).bit_length() - 1
            votes.append(self._as_vote(stages.words[position].rows[reading]))

    def _as_vote(self, row: int) -> int:
        return row if self._lexicon.tagset.rows[row].pos == "PROPN" else _NO_NAME

    def _mark_name(self, form: str, uses: list[Use]) -> None:
        """Mark the uses of a form, if its votes make it a name."""
        inside = self._counts_inside.get(form, 0)
        votes = self._votes.get((form, inside > 0))
        if not votes or sum(self._counts[each] for each in {form, form.upper()}) < 2:
            return
        rows, in_lower_case = [row for row in votes if row != _NO_NAME], self._counts[form.lower()]
        is_habit = inside >= max(_HABIT, 2 * in_lower_case)
        if len(rows) < (1 if is_habit else len(votes) / 2):
            return
        row = max(rows, key=rows.count)
        # "Water is wet" keeps its noun, whatever Water Street suggests, if water is the commoner.
        for layout, position in uses if inside >= in_lower_case else filter(_is_inside, uses):
            if row in layout.words[position].rows:
                layout.words[position] = self._lexicon.named(layout.words[position], row)


def _sentence(layout: Layout, position: int) -> slice:
    """Return the positions of a word's sentence, with the boundary after it."""
    number = bisect(layout.boundaries, position)
    return slice(layout.boundaries[number - 1] + 1, layout.boundaries[number] + 1)


def _is_opening(use: Use) -> bool:
    """Tell whether a word starts a sentence or a quotation, or follows any mark but a comma."""
    layout, position = use
    before = layout.words[position - 1].text
    return before != "," and not before[:1].isalpha()


def _is_inside(use: Use) -> bool:
    """Tell whether a capital is evidence: the word opens nothing, and is not in a heading."""
    if _is_opening(use):
        return False
    layout, position = use
    words = layout.words[_sentence(layout, position)]
    return any(word.text not in _SMALL_IN_HEADINGS for word in words if word.text.islower())
