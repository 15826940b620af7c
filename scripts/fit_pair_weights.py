"""Fit the weights in spacy_jngram/terms/bilingual/weights.py, and print them.

    python scripts/fit_pair_weights.py --data DIR --fit ja fr

Each memory is used whole and in small samples, since few units give other evidence than many.
The languages that `--fit` does not name are left out of the fit; all are scored.
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from spacy_jngram.pipeline.translating.memory import Memory
from spacy_jngram.terms.bilingual.candidates import AlignedUnits, TargetRuns
from spacy_jngram.terms.bilingual.choosing import elect, probabilities, weighted
from spacy_jngram.terms.bilingual.words import WordRuns

LANGUAGES = ("ja", "zh", "fr")
SAMPLES = {10: 30, 30: 16, 100: 6}  # So many samples of each number of units.
USES_A_TERM = 30  # About so many are kept, which makes the fit quick.
DECAY = 1.0
NOISE = 0.02  # The chance that a listed translation is not the one to find.
ABSTAINING = (
    0.3  # The cost of leaving a term's uses with no translation, beside that of a wrong one.
)


class Task(NamedTuple):
    """The candidates of the listed terms in some units, and which of them are right."""

    units: AlignedUnits
    uses: WordRuns
    found: TargetRuns
    is_right: np.ndarray


def task_of(memory: Memory, listed: dict[str, list[str]]) -> Task | None:
    """Return the task of the terms that have a listed translation in one of their units."""
    units, answers = memory.aligned, [each for row in listed.values() for each in row]
    owners = np.repeat(np.arange(len(listed)), list(map(len, listed.values())))
    right = memory.target.find(answers)
    uses = units.translated(memory.source.find(list(listed)))
    right_units = owners[right.strings] << 32 | memory.target.owners[right.firsts]
    is_answered = np.isin(uses.strings << 32 | memory.source.owners[uses.firsts], right_units)
    uses = uses.take(np.isin(uses.strings, uses.strings[is_answered]))
    if not len(uses.firsts):
        return None
    found = units.candidates(uses)
    shares = USES_A_TERM / np.bincount(uses.strings)[uses.strings]
    is_kept = np.random.default_rng(0).random(len(shares)) < shares
    rows = is_kept[found.uses]
    features = {name: values[rows] for name, values in found.features.items()}
    found = TargetRuns(*(column[rows] for column in found[:-1]), features)
    is_right = np.isin(
        uses.strings[found.uses] << 40 | found.firsts << 8 | (found.ends - found.firsts),
        owners[right.strings] << 40 | right.firsts << 8 | (right.ends - right.firsts),
    )
    return Task(units, uses, found, is_right)


def tasks_of(data: Path, lang: str) -> Iterator[Task]:
    """Yield the task of a whole memory, and then those of its samples."""
    rows = (data / f"translations/en-{lang}.pairs.tsv").read_text("utf-8").splitlines()
    listed = {term: answers for term, *answers in (row.split("\t") for row in rows)}
    whole = Memory.read(data / f"translations/en-{lang}.tmx.xz")
    memories, random = [whole], np.random.default_rng(0)
    for size, count in SAMPLES.items():
        starts = random.integers(len(whole.units) - size, size=count)
        memories += [Memory(whole.units[start : start + size], "en", lang) for start in starts]
    return filter(None, (task_of(memory, listed) for memory in memories))


def fit_candidates(tasks: Sequence[Task]) -> dict[str, float]:
    """Maximize the share of each term's votes that its listed translations get."""
    names = [*tasks[0].found.features, "bias"]
    matrix = np.vstack([_matrix(task.found.features) for task in tasks])
    uses = _numbered([task.found.uses for task in tasks])
    terms = _numbered([task.uses.strings[task.found.uses] for task in tasks])
    is_right = np.concatenate([task.is_right for task in tasks]) + NOISE

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = np.exp((matrix @ weights).clip(-50, 50))
        chances = odds / (np.bincount(uses, odds) + 1)[uses]
        right = np.bincount(terms, chances * is_right) + 1e-3
        cast = np.bincount(terms, chances) + 1e-2
        value = np.sum((1 - ABSTAINING) * np.log(cast) - np.log(right))
        slopes = (1 - ABSTAINING) / cast[terms] - is_right / right[terms]
        gradient = matrix.T @ (chances * (slopes - np.bincount(uses, chances * slopes)[uses]))
        return value + DECAY * weights @ weights, gradient + 2 * DECAY * weights

    return _minimized(loss, names)


def fit_confidence(tasks: Sequence[Task], by: dict[str, float]) -> dict[str, float]:
    """Fit a logistic regression for whether the winner is a listed translation."""
    elected = [_elected(task, by) for task in tasks]
    matrix = np.vstack([_matrix(evidence) for _, evidence in elected])
    is_right = np.concatenate([right for right, _ in elected])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = matrix @ weights
        value = np.sum(np.logaddexp(0, scores) - is_right * scores) + DECAY * weights @ weights
        return value, matrix.T @ (expit(scores) - is_right) + 2 * DECAY * weights

    return _minimized(loss, [*elected[0][1], "bias"])


def _elected(task: Task, by: dict[str, float]) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    is_kept = np.bincount(task.found.uses, minlength=len(task.uses.firsts)) > 0
    is_kept |= np.bincount(task.uses.strings)[task.uses.strings] <= USES_A_TERM
    found = task.found._replace(uses=np.cumsum(is_kept)[task.found.uses] - 1)
    winners, evidence = elect(task.units, task.uses.take(is_kept), found, probabilities(found, by))
    return task.is_right[winners], evidence


def _matrix(features: dict[str, np.ndarray]) -> np.ndarray:
    columns = list(features.values())
    return np.column_stack([*columns, np.ones(len(columns[0]))])


def _numbered(parts: list[np.ndarray]) -> np.ndarray:
    """Number the values of several arrays, so that no two arrays share a number."""
    keys = np.concatenate([number << 32 | part for number, part in enumerate(parts)])
    return np.unique(keys, return_inverse=True)[1]


def _minimized(loss, names: list[str]) -> dict[str, float]:
    best = minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B", tol=1e-6).x
    return dict(zip(names, best.round(2).tolist(), strict=True))


def report(tasks: dict[str, list[Task]], fitted: Sequence[str]) -> None:
    """Fit on some languages, and print the weights and each language's scores."""
    training = [task for lang in fitted for task in tasks[lang]]
    candidate = fit_candidates(training)
    confidence = fit_confidence(training, candidate)
    print(f"CANDIDATE = {candidate}\nCONFIDENCE = {confidence}")
    for lang, (whole, *samples) in tasks.items():
        for name, some in (("whole", [whole]), ("samples", samples)):
            elected = [_elected(task, candidate) for task in some]
            is_right = np.concatenate([right for right, _ in elected])
            chances = expit(np.concatenate([weighted(each, confidence) for _, each in elected]))
            bands = (chances * 5).astype(int)
            calibration = np.bincount(bands, is_right) / np.bincount(bands).clip(1)
            print(
                f"# {lang}, {name}: {is_right.mean():.1%} right; by fifths of confidence", end=" "
            )
            print(calibration.round(2), np.bincount(bands))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--fit", nargs="+", choices=LANGUAGES, default=("ja", "fr"))
    arguments = parser.parse_args()
    report({lang: list(tasks_of(arguments.data, lang)) for lang in LANGUAGES}, arguments.fit)
