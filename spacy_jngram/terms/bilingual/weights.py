"""The weights of the two linear models in `choosing.py`, from `scripts/fit_pair_weights.py`."""

# Whether a run of words translates one use of a term. `candidates.py` describes the features.
CANDIDATE = {
    "given": 0.85,
    "missed": -0.78,
    "drawn": 2.36,
    "uncovered": -1.26,
    "stolen": -1.63,
    "unexplained": -0.3,
    "edges": 1.18,
    "loose": -1.37,
    "share": 3.23,
    "specificity": 0.28,
    "shorter": -1.0,
    "longer": -1.96,
    "verb": -0.76,
    "cuts": -2.52,
    "whole": 0.83,
    "bias": 2.61,
}
# Whether the winner of a term's vote is right. `choosing.elect` describes the features.
CONFIDENCE = {
    "share": 2.02,
    "margin": 1.95,
    "few_votes": -1.42,
    "few_alone": -0.71,
    "dice": 1.25,
    "rare_words": -1.35,
    "edges": 0.52,
    "drawn": 1.11,
    "verb": -0.76,
    "bias": -2.86,
}
