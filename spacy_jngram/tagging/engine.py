"""The tagger's stages in order: words, sentences, adoption, rejection and the best path."""

from array import array
from collections.abc import Iterable, Sequence
from copy import copy
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from .analysis import Analysis, Stages
from .files.dictionary import Dictionary
from .files.guessing import Guesser
from .files.rules import compile_adoption, compile_preference, compile_rejection
from .files.sources import Source, Sources
from .files.tagset import TagSet
from .kernels._adoption import adopt
from .kernels._lattice import Lattice
from .kernels._layout import Layout
from .kernels._paths import cheapest
from .kernels._sentences import sentence_starts
from .kernels._word_run import WordRun
from .kernels._words import Choice, Word, lattice_of
from .lexicon import BOUNDARY, Lexicon
from .predicates import Predicates


class Engine:
    """The tagger's files, compiled. A malformed line raises `InputError`."""

    def __init__(self, sources: Sources) -> None:
        self.tagset = TagSet(sources["tags"])
        dictionary = Dictionary(sources["dictionary"], self.tagset)
        guesser = Guesser(sources["guessing"], self.tagset)
        predicates = Predicates(self.tagset)
        self.adoption = compile_adoption(sources["adoption"], predicates)
        self.rejection = compile_rejection(sources["rejection"], predicates)
        self.preference = compile_preference(sources["preference"], predicates)
        self.lexicon = Lexicon(self.tagset, dictionary, guesser, predicates)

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
        """Find words and sentences. The tokens are looked up, and the flags are signed bytes."""
        run = WordRun(tokens, spaces, marks, self.lexicon)
        return Layout(run, sentence_starts(run, self.lexicon), BOUNDARY, self.lexicon)

    def explain(self, layout: Layout) -> Analysis:
        """Run the rules on one text, and keep what each stage left."""
        return Analysis(**vars(self._run(layout.words.copy())), layout=layout)

    def tag(self, layouts: Sequence[Layout]) -> list[list[Choice]]:
        """Return the outcomes of the tokens of several texts, which each stage takes in one go."""
        words: list[Word] = []
        for layout in layouts:
            words += layout.words
        choices = self._run(words).choices()
        ends = accumulate(len(layout.words) for layout in layouts)
        return [
            layout.by_token(choices[end - len(layout.words) : end], self.lexicon.shares)
            for layout, end in zip(layouts, ends, strict=True)
        ]

    def _run(self, words: list[Word]) -> Stages:
        lattice = lattice_of(words)

        adoptions = self._adopt(lattice, words)
        adopted = lattice.alive.copy()

        rejections = self.rejection.trie.weigh(lattice)
        lattice.alive[:] = cheapest(lattice, rejections, single=False)
        return Stages(
            lexicon=self.lexicon,
            words=words,
            adoptions=adoptions,
            adopted=adopted,
            survivors=lattice.alive,
            best=self._best_path(lattice, words, rejections),
            rejection_trie=self.rejection.trie,
            preference_trie=self.preference.trie,
        )

    def _best_path(
        self, lattice: Lattice, words: list[Word], rejections: NDArray[np.int64]
    ) -> NDArray[np.uint64]:
        """Two survivors may still clash with each other, so this heeds the rejection rules too."""
        tables, trie = self.preference.tabulated or (None, self.preference.trie)
        scores = tables.scores(words, lattice) if tables else None
        lattice = scores.lattice if scores else lattice
        matches = np.concatenate([rejections, trie.weigh(lattice)])
        return cheapest(lattice, matches, single=True, scores=scores)

    def _adopt(self, lattice: Lattice, words: list[Word]) -> NDArray[np.int64]:
        def impose(position: int, predicate: int) -> bytes:
            words[position] = self.lexicon.imposed(words[position], predicate)
            return words[position].record

        return adopt(lattice, self.adoption.trie, self.adoption.targets, impose)
