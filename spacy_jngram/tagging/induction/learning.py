"""Induce each kind of rule on top of those before it, and score them on held-out text."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import numpy as np

from ...reading.conllu import Sentence, Word
from ..checking.check import rule_overlaps
from ..checking.findings import Files
from ..engine import Engine
from ..evaluation import is_right, score_tagger
from ..files.sources import Source, Sources
from .examples import DOCUMENT_SENTENCES, Examples, Fold, analyse, documents
from .hard_rules import HardRules
from .naming import ItemNamer, form_of
from .templates import candidates
from .weights import Perceptron

# The benchmark's page shows what fewer rules lose, and what more gain.
MAX_PREFERENCES = 20_000
# Rules are cut in rounds, so that those that stay can take over the work of the others. Each round
# leaves room for so many times their final number, and trains on with a step that gets finer.
_FIRST_STEP = 4
_ROUNDS = ((8, 3), (4, 3), (2.8, 2), (2, 2), (1.4, 2), (1, 1))
_MIN_MISSING = 3  # A tag that the dictionary lacks is added if the corpus has it this often.
_HELD_OUT_EVERY = 10
_HEADER = (
    "' Induced by jngram rules learn. Remove this line to keep the file from being replaced.\n"
)
Rules = dict[str, list[str]]
"""The lines of a file of each kind."""


def induce_rules(
    sources: Sources,
    folds: Sequence[Fold],
    *,
    max_preferences: int = MAX_PREFERENCES,
    extra: bool = True,
) -> Rules:
    """Return rules that lead from `sources` to the tags of a corpus, and pass `rules check`.

    With `extra` they are to lie on top of the other files, and include guessing rules for the
    readings that the dictionary lacks. Otherwise they are to follow the other files.
    """
    rules: Rules = {"guessing": _missing_readings(analyse(sources, folds))} if extra else {}
    hard = HardRules(analyse(with_rules(sources, rules, extra=extra), folds))
    rules |= {"adoption": hard.adoption(), "rejection": hard.rejection()}
    faulty = _faulty(sources, rules, extra=extra)
    rules = {kind: [line for line in lines if line not in faulty] for kind, lines in rules.items()}

    examples = analyse(with_rules(sources, rules, extra=extra), folds)
    groups = candidates(examples)
    patterns = list(groups)
    perceptron = Perceptron(examples, patterns)

    def weighted() -> dict[int, str]:
        numbers = np.flatnonzero(perceptron.weights).tolist()
        return {number: f"{perceptron.weights[number]:+d} {patterns[number]}" for number in numbers}

    def drop_faulty() -> None:
        lines = weighted()
        faulty = _faulty(sources, rules | {"preference": list(lines.values())}, extra=extra)
        perceptron.weights[[number for number, line in lines.items() if line in faulty]] = 0

    perceptron.train(_FIRST_STEP)
    must_cut = np.count_nonzero(perceptron.weights) > max_preferences
    for room, step in _ROUNDS if must_cut else _ROUNDS[-2:]:
        if room == 1:
            drop_faulty()
        perceptron.keep_best(int(room * max_preferences))
        perceptron.train(step)
    drop_faulty()  # A weight that has changed its sign may now pull against another rule.
    rules["preference"] = []
    for group, lines in groupby(weighted().items(), lambda item: groups[patterns[item[0]]]):
        rules["preference"] += ["", f"' {group}", *(line for _, line in lines)]
    return rules


def with_rules(sources: Sources, rules: Rules, *, extra: bool = True) -> Sources:
    """Return the files with these rules on top of them, or else after them."""
    added = {kind: (Source(kind, "\n".join(lines), extra),) for kind, lines in rules.items()}
    return {
        kind: added.get(kind, ()) + files if extra else files + added.get(kind, ())
        for kind, files in sources.items()
    }


def held_out_accuracy(
    sources: Sources, sentences: Sequence[Sentence]
) -> tuple[int, dict[str, tuple[float, float]]]:
    """Learn from nine tenths of the documents, and score the rest without and with the rules.

    Return the number of words that were held out, and both scores for each measure. With fewer
    than ten sentences there are none.
    """
    longest = min(DOCUMENT_SENTENCES, max(1, len(sentences) // _HELD_OUT_EVERY**2))
    parts: tuple[list[Sentence], list[Sentence]] = [], []
    for number, document in enumerate(documents(sentences, longest), 1):
        parts[number % _HELD_OUT_EVERY == 0].extend(document)
    training, held_out = parts
    if not held_out:
        return 0, {}
    learned = with_rules(sources, induce_rules(sources, [Fold(training)]))
    before, after = (score_tagger(Engine(files), held_out).accuracy for files in (sources, learned))
    words = sum(len(sentence.words) for sentence in held_out)
    return words, {name: (before[name], after[name]) for name in before}


def write_rules(rules: Rules, folder: Path, name: str = "{}.txt", header: str = _HEADER) -> None:
    """Write a file for each kind of rule. The kind fills the gap in `name`."""
    for kind, lines in rules.items():
        text = header + "".join(f"{line}\n" for line in lines)
        (folder / name.format(kind)).write_bytes(text.encode("utf-8"))


def holds_induced_rules(folder: Path) -> bool:
    """Tell whether a folder holds nothing but files from `write_rules`."""
    start = _HEADER.encode()
    return all(file.is_file() and file.read_bytes().startswith(start) for file in folder.iterdir())


def _missing_readings(examples: Examples) -> list[str]:
    """Offer a word the tags that the corpus often gives it. Preference rules then weigh them."""
    tagset = examples.engine.tagset
    missing = Counter(
        (form_of(examples.words[at]), Word("", "", gold.upos, gold.xpos))
        for at in np.flatnonzero(examples.right == 0).tolist()
        if (gold := examples.gold[at])
    )
    rules: set[str] = set()
    for (form, gold), count in missing.items():
        if form and count >= _MIN_MISSING:
            named = zip(tagset.rows, ItemNamer(tagset).label, strict=True)
            labels = [label for row, label in named if is_right(gold, row.pos, row.penn)]
            rules.update(f"{form} -> + {label}" for label in labels[:1])
    return sorted(rules)


def _faulty(sources: Sources, rules: Rules, *, extra: bool) -> set[str]:
    """Return those of the new lines that `rules check` would report."""
    given = [f"extra_{kind}" for kind in rules if extra]
    findings = rule_overlaps(Files(with_rules(sources, rules, extra=extra), given))
    return {finding.line.text for finding in findings if finding.line.path in rules}
