"""The tagger's stages in order: words, sentences, names, adoption, rejection, best path, features.

The stages up to rejection are those of Fukui and Mitsuhira, Section 2 and Figure 3.
"""

from array import array
from collections.abc import Iterable, Sequence
from copy import copy
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from .analysis import Analysis, Stages
from .files.dictionary import Dictionary
from .files.guessing import Guesser
from .files.rules import (
    compile_adoption,
    compile_claims,
    compile_features,
    compile_preference,
    compile_rejection,
)
from .files.sources import Source, Sources
from .files.tagset import TagSet
from .kernels._adoption import adopt
from .kernels._asides import find_asides
from .kernels._features import revise
from .kernels._lattice import Lattice
from .kernels._layout import Layout
from .kernels._paths import cheapest
from .kernels._sentences import sentence_starts
from .kernels._word_run import WordRun
from .kernels._words import Choice, Word, lattice_of
from .lexicon import BOUNDARY, WordLookup
from .names import NameFinder
from .predicates import Predicates

_NO_MATCHES = np.empty(0, np.int64)


class Engine:
    """The tagger's files, compiled. A malformed line raises `InputError`.

    Examples:
        >>> engine = Engine(read_files().sources)
        >>> [choice.lemma for choice in engine.analyse(["We", "ran"], [1, 0], [0, 0]).by_token()]
        ['we', 'run']
    """

    def __init__(self, sources: Sources) -> None:
        self.tagset = TagSet(sources["tags"])
        dictionary = Dictionary(sources["dictionary"], self.tagset)
        guesser = Guesser(sources["guessing"], self.tagset)
        predicates = Predicates(self.tagset)
        self.adoption = compile_adoption(sources["adoption"], predicates)
        self.rejection = compile_rejection(sources["rejection"], predicates)
        self.claims = compile_claims(
            sources["rejection"],
            sources["preference"],
            predicates,
            own=dictionary.extra_entries > 0,
        )
        self.features, edits = compile_features(sources.get("features", ()), predicates)
        # A trie passes over the predicates that come after its own, so the largest set is last.
        self.preference = compile_preference(sources["preference"], predicates)
        self.lexicon = WordLookup(self.tagset, dictionary, guesser, predicates, edits)
        on_top = {line for file in sources["adoption"] if file.extra for line in file.lines()}
        self._own_adoptions = sum(line in on_top for line in self.adoption.lines)

    def with_dictionary(self, sources: Iterable[Source]) -> "Engine":
        """Return an engine with the same rules and another dictionary."""
        other = copy(self)
        other.lexicon = self.lexicon.with_dictionary(Dictionary(sources, self.tagset))
        return other

    def analyse(self, texts: list[str], spaces: Sequence[int], marks: Sequence[int]) -> Analysis:
        """Tag tokens.

        `spaces` is 1 for a token that a space follows. `marks` is 1 for a token that is known to
        start a sentence, -1 for one that is known not to, and 0 where the tagger is to decide.
        """
        flags = bytes(map(bool, spaces)), array("b", marks).tobytes()
        return self.explain(self.lay_out(self.lexicon.words(texts), *flags))

    def lay_out(self, tokens: list[Word], spaces: bytes, marks: bytes) -> Layout:
        """Find the words, sentences and names of a whole text.

        The tokens have been looked up. `spaces` and `marks` are as for `analyse`, as signed bytes.
        """
        layout = self.lay_out_part(tokens, spaces, marks)
        if len(layout.boundaries) > 2:  # A single sentence has no other to learn from.
            self.name_finder().mark([layout], is_whole=True)
        return layout

    def name_finder(self) -> NameFinder:
        """Return what finds the names of a new text."""
        return NameFinder(self.lexicon, self.run)

    def lay_out_part(self, tokens: list[Word], spaces: bytes, marks: bytes) -> Layout:
        """Like `lay_out`, but leave names to a `name_finder` that sees the rest of the text too."""
        run = WordRun(tokens, spaces, marks, self.lexicon)
        asides = find_asides(run, self.lexicon)
        starts = sentence_starts(run, self.lexicon, asides)
        return Layout(run, starts, asides, BOUNDARY, self.lexicon)

    def explain(self, layout: Layout) -> Analysis:
        """Run the rules on one text, and keep what each stage left."""
        return Analysis(**vars(self.run(layout.words.copy())), layout=layout)

    def tag(self, layouts: Sequence[Layout]) -> list[list[Choice]]:
        """Return the outcomes of the tokens of several texts, which each stage takes in one go."""
        words: list[Word] = []
        for layout in layouts:
            words += layout.words
        choices = self.run(words).choices()
        ends = accumulate(len(layout.words) for layout in layouts)
        return [
            layout.by_token(choices[end - len(layout.words) : end], self.lexicon.shares)
            for layout, end in zip(layouts, ends, strict=True)
        ]

    def run(self, words: list[Word]) -> Stages:
        """Run the rules on sentences between boundaries. Imposed tags replace words in the list."""
        lattice = lattice_of(words)

        adoptions = self._adopt(lattice, words)
        adopted = lattice.alive.copy()

        hard = self.rejection.trie.weigh(lattice)
        survivors = cheapest(lattice, hard, single=False)
        if self.claims.lines:  # What the user asks for survives, whatever rule it breaks.
            hard = np.concatenate([hard, self.claims.trie.weigh(lattice)])
            survivors |= cheapest(lattice, hard, single=False)
        lattice.alive[:] = survivors

        lattice.alive[:] = best = self._best_path(lattice, words, hard)
        revisions, edits = revise(lattice, self.features.trie, self.features.targets)
        return Stages(
            lexicon=self.lexicon,
            words=words,
            adoptions=adoptions,
            adopted=adopted,
            survivors=survivors,
            best=best,
            revisions=revisions,
            edits=edits,
            rejection_trie=self.rejection.trie,
            preference_trie=self.preference.trie,
        )

    def _best_path(
        self, lattice: Lattice, words: list[Word], hard: NDArray[np.int64]
    ) -> NDArray[np.uint64]:
        """Return the best reading of each word.

        Two readings that each survived may still break a rule together, so the matches of the
        `hard` rules count here too.
        """
        tables, trie = self.preference.tabulated or (None, self.preference.trie)
        scores = tables.scores(words, lattice) if tables else None
        lattice = scores.lattice if scores else lattice
        matches = np.concatenate([hard, trie.weigh(lattice)])
        return cheapest(lattice, matches, single=True, scores=scores)

    def _adopt(self, lattice: Lattice, words: list[Word]) -> NDArray[np.int64]:
        def impose(position: int, predicate: int) -> bytes:
            words[position] = self.lexicon.imposed(words[position], predicate)
            return words[position].record

        claims = self.claims.trie.match(lattice) if self.claims.lines else _NO_MATCHES
        rules = self.adoption
        return adopt(lattice, rules.trie, rules.targets, impose, claims, self._own_adoptions)
