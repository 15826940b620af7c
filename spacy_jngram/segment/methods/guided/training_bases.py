"""Training a base: a CRF that holds all its evidence in its rows, and so needs no other model.

It trains on machine-cut text first, and then on the examples, which set the standard.
"""

from collections.abc import Sequence

import numpy as np

from ....index.suffix_index import SuffixIndex
from ....text.scripts import Script
from ._features import BOUND, COLUMNS, JOINED, TIE_SHIFT
from .evidence import Evidence
from .examples import raw_text
from .learning import Learner
from .marked_text import MarkedText
from .model import FEATURE_WEIGHTS, LENGTHS, RAW_FEATURES, SPELLINGS, USAGE_FEATURES, Base, CrfModel
from .training import Parameters, Rate, Schedule, fit
from .weights import Weights, first_contexts

FIRST = Schedule(6, Rate(0.15, 1), Rate(0.02, 10), Rate(0.2, 10), 0.3, is_local=True)
TUNING = Schedule(8, Rate(0.3, 1), Rate(0.01, 100), Rate(0.2, 10), 0.5, is_local=True)
_ADAPTING = Schedule(3, Rate(0, 1), Rate(0.01, 100), Rate(0, 1), 1, sees_usage=False)
_TRUST_IN_RAW_TEXT = 0.6  # The share that is kept of what `_ADAPTING` learns.
_THOROUGH_RUNS = 5
_TRIAL_SIZE = 600_000  # The most characters that the trial model and `_ADAPTING` see together.


def train_base(
    evidence: Evidence, stages: Sequence[Sequence[str]], thorough: bool = False
) -> CrfModel:
    """Train on each of some lots of examples in turn."""
    weights = _train_thoroughly(evidence, stages) if thorough else _train(evidence, stages)
    return CrfModel(weights, Base(weights, _weigh_raw_text(evidence, stages[-1])))


def _train(evidence: Evidence, stages: Sequence[Sequence[str]]) -> Weights:
    return Weights.rounded(*evidence[:2], *_fit_stages(evidence, stages, FIRST, TUNING))


def _train_thoroughly(evidence: Evidence, stages: Sequence[Sequence[str]]) -> Weights:
    """Average longer runs, as the result of one depends on the order of a small corpus."""
    random = np.random.RandomState(0)
    schedules = FIRST._replace(epochs=15, dropout=0.5), TUNING._replace(epochs=12)
    both = [stages[0], stages[-1]]  # A single lot is tuned on too.
    runs = []
    for _ in range(_THOROUGH_RUNS):
        shuffled = [[lot[at] for at in random.permutation(len(lot))] for lot in both]
        runs.append(_fit_stages(evidence, shuffled, *schedules))
    rows, contexts = (np.mean(parts, axis=0) for parts in zip(*runs, strict=True))
    return Weights.rounded(*evidence[:2], rows, contexts)


def _fit_stages(
    evidence: Evidence, stages: Sequence[Sequence[str]], first: Schedule, later: Schedule
) -> tuple[np.ndarray, np.ndarray]:
    """Return the rows and the contexts."""
    strings, _, features = evidence
    shape = (LENGTHS, SPELLINGS, features.shape[1] + USAGE_FEATURES, COLUMNS)
    rows, contexts = np.zeros((len(strings), COLUMNS), np.float32), first_contexts(has_hints=False)
    for stage, examples in enumerate(stages):
        start = Parameters(strings, rows, features, np.zeros(shape, np.float32), contexts)
        fitted = fit(start, _marked(examples), later if stage else first)
        rows, contexts = fitted.rows, fitted.contexts
    return rows, contexts


def _marked(examples: Sequence[str]) -> MarkedText:
    """Keep numbers, dates, addresses and Latin words whole, whatever the examples do with them."""
    text = MarkedText.of(examples)
    scripts, ties = text.codes & 15, text.codes >> TIE_SHIFT & 3
    is_in_run = np.isin(scripts, (Script.ALPHABET, Script.DIGIT)) & (scripts == np.roll(scripts, 1))
    text.marks[(ties == BOUND) | is_in_run] = JOINED
    return text


def _weigh_raw_text(evidence: Evidence, examples: Sequence[str]) -> np.ndarray:
    """Learn how far to trust the raw text that a user adapts the base to.

    A trial model learns from half of the examples, and the other half stands for that text.
    """
    sample = examples[:: sum(map(len, examples)) // _TRIAL_SIZE + 1]
    seen, unseen = sample[: len(sample) // 2], sample[len(sample) // 2 :]
    trial = _train(evidence, [seen])
    learner = Learner(True, None)
    crf = CrfModel(trial, Base(trial, np.zeros(FEATURE_WEIGHTS, np.float32)))
    crf = learner.read(crf, SuffixIndex.build(map(raw_text, unseen)))
    weights = fit(learner.parts(crf, _marked([])), _marked(unseen), _ADAPTING).feature_weights
    weights[:, :, RAW_FEATURES:] = 0
    return weights * np.float32(_TRUST_IN_RAW_TEXT)
