"""Fit the priors of the `entropy` method, and write its `priors.txt`.

python scripts/fit_priors.py --data DIR [--leave-out]

The learner is run on the raw text of each task, round by round. Each round's priors are those
under which the known cuts of the tasks are likeliest: a semi-Markov conditional random field, whose
features are the signs. Tasks differ in size and genre, so that priors suit any corpus.
`--leave-out` writes nothing, and scores each test set with priors that were fitted without it.
It needs SciPy, and fugashi with unidic-lite.
"""

import argparse
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise, repeat
from pathlib import Path

import numpy as np
from prior_tasks import DISPUTED, FAMILIES, TESTS, Corpora, Task
from scipy import sparse
from scipy.optimize import minimize

from spacy_jngram import SuffixIndex
from spacy_jngram.segment.evaluation import score_words
from spacy_jngram.segment.gaps import Gap, gaps_of
from spacy_jngram.segment.kernels._expectation import COUNT_SCALE, ExpectedCounts
from spacy_jngram.segment.kernels._trie import Trie
from spacy_jngram.segment.lattices import weighted_lattice
from spacy_jngram.segment.learned import Unseen
from spacy_jngram.segment.methods.entropy.learning import Rounds, learn_entropy
from spacy_jngram.segment.methods.entropy.priors import PRIORS_FILE, Kind, Priors, format_priors
from spacy_jngram.segment.methods.entropy.word_shapes import MAX_UNSEEN_LENGTHS, SHAPES, Pattern
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.text.scripts import Script, code_points

ROUNDS = 2  # A third did not raise the word F1 of corpora that were left out.
STEPS = 40  # Of L-BFGS; 100 gave the same.
PENALTY = 60.0  # On the square of what a sign adds when it is one standard deviation from its mean.
LEAST_PENALTY = 0.3  # For the signs that do not vary.
Key = tuple[str, Kind]
Objective = Callable[[np.ndarray], tuple[float, np.ndarray]]


class Lesson:
    """The learner on one task's raw text, and the task's known cuts as the lattice can make them.

    A word that the lattice cannot make is blanked out, and so teaches nothing. A disputed gap may
    be cut or not.
    """

    def __init__(self, task: Task) -> None:
        self.rounds = Rounds(SuffixIndex.build(task.texts), task.settings)
        vocabulary = self.rounds.vocabulary
        words = [word for sentence in task.known for word in (*sentence, " ")]
        text = "".join(words)
        points = code_points(text + "\n").copy()
        scripts, gaps = gaps_of(points, by_script=vocabulary.by_script)
        is_cut = gaps == Gap.CUT
        is_cut[np.cumsum([len(word) for word in words])] = True
        is_cut &= gaps >= Gap.RUN
        is_open = np.zeros(len(gaps), bool)
        is_open[[match.start() for match in DISPUTED.finditer(text)]] = vocabulary.by_script

        cuts = np.flatnonzero(is_cut)[:-1]
        pieces = [text[start:end] for start, end in pairwise(cuts)]
        patterns, shapes = vocabulary.spelling.shapes(vocabulary.spelling.spell(pieces))
        longest = np.array([MAX_UNSEEN_LENGTHS[pattern] for pattern in Pattern])[patterns]
        candidates = set(vocabulary.words)
        possible = np.array([piece in candidates for piece in pieces])
        possible |= (shapes >= 0) & (shapes % SHAPES[1] <= longest)
        blank = np.flatnonzero(np.repeat(~possible, np.diff(cuts)))
        points[blank], scripts[blank], gaps[blank] = ord(" "), Script.SPACE, Gap.WORD
        gaps[cuts[:-1][~possible]] = gaps[cuts[1:][~possible]] = Gap.CUT

        self._line = points, scripts, gaps
        self._words = np.unique(vocabulary.trie.find_all(points, np.uint8(gaps >= Gap.RUN))[:, 2])
        self._trie = Trie([vocabulary.words[word] for word in self._words])
        known_gaps = np.where(is_open, gaps, np.where(is_cut, Gap.CUT, Gap.WORD))
        self._known_line = points, scripts, known_gaps.astype(np.uint8)

    def _expect(self, weights: np.ndarray, line: Sequence[np.ndarray]) -> tuple[float, np.ndarray]:
        """Return the log weight of all splits, and the expected counts of words and events."""
        words, events = np.split(weights, [len(self._words)])
        unseen = Unseen(self.rounds.vocabulary.spelling, events)
        tally = ExpectedCounts(weighted_lattice(self._trie, words, unseen))
        tally.add(*line)
        return tally.log_total, np.append(tally.units[1:], tally.events) / COUNT_SCALE

    def features(self, kinds: Iterable[Kind], keys: dict[Key, int]) -> sparse.csr_array:
        """Return this round's signs for the words and events in use, numbering new `keys`."""
        vocabulary, size = self.rounds.vocabulary, self.rounds.weigher.size
        in_use = np.zeros(size, bool)
        in_use[self._words] = in_use[len(vocabulary) :] = True
        entries = []
        for sign, places, *rest in self.rounds.terms():
            rows, own_kinds, values = np.broadcast_arrays(np.arange(size)[places], *rest)
            used = np.flatnonzero(in_use[rows] & (values != 0))
            for kind in kinds:
                if len(chosen := used[own_kinds[used] == kind]):
                    column = keys.setdefault((sign, kind), len(keys))
                    entries.append((values[chosen], rows[chosen], np.full(len(chosen), column)))
        values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
        table = sparse.csr_array((values, (rows, columns)), (size, len(keys)), float)
        events, spelt = table[len(vocabulary) :], vocabulary.spelt.take(self._words)
        spelling = sparse.csr_array(
            (np.ones(len(spelt.events)), (spelt.owners, spelt.events)),
            (spelt.words, events.shape[0]),
        )
        return sparse.vstack([table[self._words] + spelling @ events, events]).tocsr()

    def loss(self, features: sparse.csr_array, priors: np.ndarray) -> tuple[float, np.ndarray]:
        """Return minus the log probability of the known cuts, and its gradient."""
        weights = features @ priors
        log_total, expected = self._expect(weights, self._line)
        log_known, known = self._expect(weights, self._known_line)
        return log_total - log_known, (expected - known) @ features

    def curvature(self, features: sparse.csr_array) -> np.ndarray:
        """Return a rough second derivative of the loss, to scale the steps by."""
        _, known = self._expect(np.zeros(features.shape[0]), self._known_line)
        doubt = 0.3 * np.sqrt(known) + 0.01  # Any guess here changes only the number of steps.
        return (features.T @ (features * doubt[:, None])).toarray()


def fit_round(lessons: Sequence[Lesson], kinds: Sequence[Kind], start: Priors) -> Priors:
    """Return the priors of `kinds` for the round that the lessons have reached."""
    keys: dict[Key, int] = {}
    tables = [lesson.features(kinds, keys) for lesson in lessons]
    for table in tables:
        table.resize(table.shape[0], len(keys))
    together = sparse.vstack(tables).tocsc()
    spreads = [np.var(together.data[a:b]) if b > a else 0 for a, b in pairwise(together.indptr)]
    penalties = PENALTY * np.array(spreads) + LEAST_PENALTY
    curvature = sum(map(Lesson.curvature, lessons, tables)) + np.diag(penalties)
    scale = np.linalg.inv(np.linalg.cholesky(curvature)).T
    origin = np.array([start[sign][kind] if sign in start else 0 for sign, kind in keys])

    def objective(step: np.ndarray) -> tuple[float, np.ndarray]:
        priors = origin + scale @ step
        losses, gradients = zip(*map(Lesson.loss, lessons, tables, repeat(priors)), strict=True)
        loss = sum(losses) + penalties @ priors**2 / 2
        return loss, (sum(gradients) + penalties * priors) @ scale

    options = {"maxfun": STEPS, "maxiter": STEPS, "maxcor": STEPS}
    found = minimize(objective, np.zeros(len(keys)), jac=True, method="L-BFGS-B", options=options)
    fitted = {sign: np.zeros(len(Kind)) for sign, _ in keys}
    for (sign, kind), value in zip(keys, origin + scale @ found.x, strict=True):
        fitted[sign][kind] = round(value, 2)
    return fitted


def fit(tasks: Iterable[Task], kinds: Sequence[Kind]) -> list[Priors]:
    """Return a table of the priors of `kinds` for each round."""
    lessons = list(map(Lesson, tasks))
    tables = [fit_round(lessons, kinds, {})]
    while len(tables) < ROUNDS:
        for lesson in lessons:
            lesson.rounds.advance(tables[-1])
        tables.append(fit_round(lessons, kinds, tables[-1]))
    return tables


def merge(tables: Iterable[Priors]) -> Priors:
    """Add up tables that hold different kinds."""
    merged: dict[str, np.ndarray] = {}
    for table in tables:
        for sign, row in table.items():
            merged[sign] = merged.get(sign, 0) + row
    return merged


def report_left_out(corpora: Corpora) -> None:
    """Print the word F1 of each test set, with priors from the tasks that hold none of it.

    For a set that no task draws on, those are the built-in priors.
    """
    scores = []
    for name, family in TESTS.items():
        tasks, test = corpora.tasks(family), corpora.test(name)
        others = [task for task in tasks if task.source != name]
        priors = fit(others, FAMILIES[family]) if len(others) < len(tasks) else None
        learned = learn_entropy(SuffixIndex.build(test.texts), test.settings, priors)
        split = Segmenter(test.settings, learned).split
        scores.append(100 * score_words(split, test.known)["token_f"])
        print(f"{name:<14}{scores[-1]:.1f}", flush=True)
    print(f"{'mean':<14}{np.mean(scores):.1f}")


def main() -> None:
    """Fit each family of scripts on its own tasks."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--leave-out", action="store_true")
    arguments = parser.parse_args()
    corpora = Corpora(arguments.data)
    if arguments.leave_out:
        report_left_out(corpora)
        return
    families = [fit(corpora.tasks(family), kinds) for family, kinds in FAMILIES.items()]
    text = format_priors([merge(tables) for tables in zip(*families, strict=True)])
    PRIORS_FILE.write_text(text, "ascii", newline="\n")


if __name__ == "__main__":
    main()
