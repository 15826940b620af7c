"""Choosing the sentences whose correction would teach a guided model most.

This is uncertainty sampling, weighted by density. A gap's uncertainty is the probability that the
model has it wrong. It is weighted by the total uncertainty that the corpus has between the same two
characters, its bigram. Sentences are chosen greedily, for the highest score a character, and each
lowers the weights of the bigrams that it shows.
"""

import heapq
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from .... import progress
from ....batching import batches
from ...kernels._splitter import Splitter
from ...widths import widen
from ._features import UNMARKED
from ._marginals import Splits
from .examples import text_of
from .learning import Learner
from .model import CrfModel

# Round numbers, chosen on training parts of the corpora in docs/benchmarks/tokenizer.md.
_OVERHEAD = 10  # Reading a sentence costs as much as this many further characters.
_SHOWN = 0.3  # The share of a bigram's weight that is left once a sentence has shown it.
_COMMONNESS = 0.5  # The power of a bigram's total uncertainty in its weight.
_LEAST_UNCERTAINTY = 0.01
_MAX_SENTENCE = 200  # Characters. Thai has no stops, so a longer sentence ends at its next space.
_READ_AT_ONCE = 100_000  # Characters.
_CANDIDATES_A_CHOICE, _MIN_CANDIDATES = 20, 10_000
_BIGRAMS = 1 << 20  # They are hashed into so many.


class _Candidate(NamedTuple):
    text: str
    bigrams: np.ndarray
    uncertainty: np.ndarray

    def score(self, weights: np.ndarray | None = None) -> float:
        weighted = self.uncertainty * (1 if weights is None else weights[self.bigrams])
        return float(weighted.sum()) / (len(self.text) + _OVERHEAD)


def least_sure(
    crf: CrfModel, learner: Learner, splitter: Splitter, texts: Iterable[str], count: int
) -> list[str]:
    """Return up to `count` sentences of `texts` that are not yet examples, most useful first.

    `texts` is read once, in memory that does not grow with it.
    """
    assert crf.weights is not None
    trie, (rows, contexts) = crf.weights.kernel.trie, crf.weights.in_nats()
    known = set(map(text_of, crf.examples))
    totals, room = np.zeros(_BIGRAMS), max(_CANDIDATES_A_CHOICE * count, _MIN_CANDIDATES)
    candidates: dict[str, _Candidate] = {}
    with progress.task("Weighing sentences", unit="characters") as advance:
        for sentences in batches(filter(None, _sentences(splitter, texts)), len, _READ_AT_ONCE):
            text = learner.marked(widen(sentence) for sentence in sentences)
            unmarked = np.full(len(text.points), UNMARKED, np.uint8)
            splits = Splits(text.codes, text.matches(trie), rows, contexts)
            cuts = splits.cut_probabilities(unmarked)
            uncertainty = np.minimum(cuts, 1 - cuts)
            places = np.flatnonzero(uncertainty > _LEAST_UNCERTAINTY)
            bigrams = (text.points[places - 1] * np.int64(7919) + text.points[places]) % _BIGRAMS
            np.add.at(totals, bigrams, uncertainty[places])
            is_break = text.points == ord("\n")
            bounds = np.searchsorted(places, np.flatnonzero(is_break & ~np.roll(is_break, -1)))
            parts = (np.split(column, bounds[:-1]) for column in (bigrams, uncertainty[places]))
            for sentence, *columns in zip(sentences, *parts, strict=True):
                if text_of(widen(sentence)) not in known:
                    candidates[sentence] = _Candidate(sentence, *map(np.copy, columns))
            if len(candidates) > 2 * room:
                best = heapq.nlargest(room, candidates.values(), _Candidate.score)
                candidates = {candidate.text: candidate for candidate in best}
            advance(len(text.points))
    return _choose(list(candidates.values()), totals**_COMMONNESS, count)


def _choose(candidates: list[_Candidate], weights: np.ndarray, count: int) -> list[str]:
    """A score only ever falls, so only the candidate on top needs weighing again."""
    heap = [(-candidate.score(weights), number) for number, candidate in enumerate(candidates)]
    heapq.heapify(heap)
    chosen: list[str] = []
    while heap and len(chosen) < count:
        _, number = heapq.heappop(heap)
        entry = -candidates[number].score(weights), number
        if heap and entry > heap[0]:
            heapq.heappush(heap, entry)
        else:
            chosen.append(candidates[number].text)
            weights[candidates[number].bigrams] *= _SHOWN
    return chosen


def _sentences(splitter: Splitter, texts: Iterable[str]) -> Iterator[str]:
    """Yield each sentence, with one space for each run of whitespace."""
    for text in texts:
        sentence = ""
        for word, spaced, (start,) in zip(*splitter.tokens(text, None, None), strict=True):
            if start == 1 or (len(sentence) > _MAX_SENTENCE and sentence[-1] in " 、，"):
                yield " ".join(sentence.split())
                sentence = ""
            sentence += word + " " * spaced
        yield " ".join(sentence.split())
