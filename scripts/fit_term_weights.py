"""Fit the weights that rank unspaced terms, and score each set with weights from the others.

The model is logistic regression, with an intercept for each set. `--write` puts the weights that
all sets give into spacy_jngram/terms/unspaced/weights.py.
"""

import argparse
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spacy_jngram import SuffixIndex, read_documents
from spacy_jngram.terms.settings import Settings
from spacy_jngram.terms.unspaced import weights
from spacy_jngram.terms.unspaced.extraction import judge
from spacy_jngram.terms.unspaced.screening import Corpus

SETS = ("ja-ods", "ja-law", "zh-aljabr", "zh-csl")
# The list of ja-law was made by looking for these cues, so they are hidden there.
HIDDEN = {"ja-law": ("defined", "glossed", "quoted")}
# An index leaves out most good terms as it does all broken strings, so it says little about what
# is broken. Weights are drawn towards these model-written guesses, and the others towards 0.
PRIORS = {
    **dict.fromkeys(("clustering", "repetition", "noun", "aligned"), 1.0),
    **dict.fromkeys(("defined", "glossed", "quoted"), 1.0),
    **dict.fromkeys(("heading", "information", "flatness", "closed", "object"), 0.5),
    **dict.fromkeys(("many_words", "two_characters"), -0.3),
    **dict.fromkeys(("verb_last", "modifier_last", "kana", "genitive"), -0.5),
    **dict.fromkeys(("verb", "verb_first", "verbal", "after_adverb", "only_kana"), -1.0),
    **dict.fromkeys(("grammar_first", "grammar_last", "digit"), -1.0),
    "latin": -1.5,  # Only entries with kana or Han are scored, so this one stays as it is.
}
PULL = 15  # Towards the priors, where each set weighs as much as `TERMS_A_SET` terms.
TERMS_A_SET = 200
NEWTON_STEPS = 10
SCORED = re.compile("[ぁ-ヺ一-鿿]")


class Examples(NamedTuple):
    """The candidates of one set: a row of features each, and whether the list has them."""

    names: list[str]
    features: np.ndarray
    right: np.ndarray
    wanted: int


def examples(folder: Path) -> Examples:
    """Read one set."""
    lines = (folder / "terms.txt").read_text("utf-8").splitlines()
    gold = {line.lower() for line in lines if SCORED.search(line)}
    corpus = Corpus(SuffixIndex.build(read_documents([folder / "texts"])))
    judged = judge(corpus, Settings(), None, rare=False)
    hidden = HIDDEN.get(folder.name, ())
    columns = [column * (name not in hidden) for name, column in judged.features.items()]
    texts = judged.screened.texts
    scored = np.array([bool(SCORED.search(text)) for text in texts])
    right = np.array([text.lower() in gold for text in texts])
    return Examples(list(judged.features), np.array(columns).T[scored], right[scored], len(gold))


def fit(sets: list[Examples]) -> np.ndarray:
    """Return the weights with the highest posterior, by Newton's method."""
    names = sets[0].names
    owners = np.repeat(np.eye(len(sets)), [len(each.right) for each in sets], axis=0)
    rows = np.hstack([np.vstack([each.features for each in sets]), owners])
    right = np.concatenate([each.right for each in sets])
    shares = owners @ [TERMS_A_SET / each.right.sum() for each in sets]
    priors = np.array([PRIORS.get(name, 0.0) for name in names] + [0.0] * len(sets))
    pull = np.diag([PULL] * len(names) + [0] * len(sets))
    found = np.zeros(len(priors))
    for _ in range(NEWTON_STEPS):
        chance = 1 / (1 + np.exp(-rows @ found))
        slope = rows.T @ (shares * (right - chance)) - pull @ (found - priors)
        found += np.linalg.solve((rows.T * (shares * chance * (1 - chance))) @ rows + pull, slope)
    return found[: len(names)].round(2)


def r_precision(tested: Examples, fitted: np.ndarray) -> float:
    """Return the percentage right among as many best candidates as the list has terms."""
    best = np.argsort(-tested.features @ fitted, kind="stable")[: tested.wanted]
    return 100 * tested.right[best].sum() / tested.wanted


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    sets = {name: examples(arguments.data / "terms" / name) for name in SETS}
    names = next(iter(sets.values())).names
    shipped = np.array([weights.WEIGHTS.get(name, 0) for name in names])
    if arguments.write:
        shipped = fit(list(sets.values()))
    print("R-precision   fitted on the others   as shipped")
    for name, tested in sets.items():
        apart = fit([each for each in sets.values() if each is not tested])
        print(f"{name:<14}{r_precision(tested, apart):<23.1f}{r_precision(tested, shipped):.1f}")
    if arguments.write:
        path, pairs = Path(weights.__file__), zip(names, shipped.tolist(), strict=True)
        lines = "".join(f'    "{name}": {weight},\n' for name, weight in pairs)
        head = path.read_text("utf-8").partition("WEIGHTS = ")[0]
        path.write_text(f"{head}WEIGHTS = {{\n{lines}}}\n", "utf-8")


if __name__ == "__main__":
    main()
