"""The tagger's stages in order: words, sentences, adoption, rejection and the best path."""

from collections.abc import Iterable, Sequence
from copy import copy
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ._adoption import adopt
from ._lattice import Lattice
from ._paths import cheapest
from ._words import records
from .analysis import Analysis
from .atoms import Atoms
from .dictionary import Dictionary
from .guessing import Guesser
from .lexicon import BOUNDARY, Lexicon, Word
from .rules import compile_adoption, compile_preference, compile_rejection
from .sentences import sentence_starts
from .sources import Source, Sources
from .tagset import TagSet
from .tokens import Passage, read_words


class Engine:
    """The tagger's files, compiled. A malformed line raises `InputError`."""

    def __init__(self, sources: Sources) -> None:
        self.tagset = TagSet(sources["tags"])
        dictionary = Dictionary(sources["dictionary"], self.tagset)
        guesser = Guesser(sources["guessing"], self.tagset)
        atoms = Atoms(self.tagset)
        self.adoption = compile_adoption(sources["adoption"], atoms)
        self.rejection = compile_rejection(sources["rejection"], atoms)
        self.preference = compile_preference(sources["preference"], atoms)
        self.lexicon = Lexicon(self.tagset, dictionary, guesser, atoms)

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
        passage = read_words(texts, spaces, marks, self.lexicon)
        looked_up, tokens, boundaries = self._lay_out(passage)
        lattice = Lattice(records(looked_up))

        words = looked_up.copy()
        adoptions = self._adopt(lattice, words)
        adopted = lattice.alive.copy()

        rejections = self.rejection.trie.match(lattice)
        lattice.alive[:] = cheapest(lattice, rejections, single=False)

        # Two survivors may still clash with each other, so the best path heeds the rules too.
        preferences = self.preference.trie.weigh(lattice)
        best = cheapest(lattice, np.concatenate([rejections, preferences]), single=True)
        return Analysis(
            lexicon=self.lexicon,
            texts=texts,
            spaces=spaces,
            boundaries=boundaries,
            tokens=tokens,
            parts=passage.parts,
            looked_up=looked_up,
            words=words,
            adoptions=adoptions,
            adopted=adopted,
            rejections=rejections,
            lattice=lattice,
            preference_trie=self.preference.trie,
            survivors=lattice.alive,
            best=best,
        )

    def _lay_out(self, passage: Passage) -> tuple[list[Word], list[int], list[int]]:
        """Return the word and its first token at each position, and where the boundaries lie."""
        words, tokens, boundaries = [BOUNDARY], [-1], [0]
        for start, end in pairwise([*sentence_starts(passage, self.lexicon), len(passage.words)]):
            sentence = passage.words[start:end]
            first = next((i for i, word in enumerate(sentence) if word.text[0].isalnum()), 0)
            sentence[first] = self.lexicon.initial(sentence[first])
            words += [*sentence, BOUNDARY]
            tokens += [*passage.tokens[start:end], -1]
            boundaries.append(len(words) - 1)
        return words, tokens, boundaries

    def _adopt(self, lattice: Lattice, words: list[Word]) -> NDArray[np.int64]:
        def impose(position: int, atom: int) -> bytes:
            words[position] = self.lexicon.imposed(words[position], atom)
            return words[position].record

        return adopt(lattice, self.adoption.trie, self.adoption.targets, impose)
