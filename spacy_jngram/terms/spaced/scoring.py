"""The evidence for a term. Each piece is in orders of magnitude, and the score is their sum."""

import re

import numpy as np

from ...index.suffix_array import SuffixArray
from ..cues import Cues
from .candidates import WordSequences, compounds
from .words import Role, Words

# The weight of each feature with tags and without, under the piece of evidence that a list shows
# it in. They are round numbers. None is fitted, but the choices among them were compared on ACTER.
# Without tags, verbs seem to make compounds, and general frequency must do more of the work.
WEIGHTS: dict[str, dict[str, tuple[float, float]]] = {
    "keyness": {"keyness": (1, 1), "weakest_word": (0.25, 0.25), "clustering": (1, 1)},
    "rarity": {"rarity": (0.5, 0.6)},
    "productivity": {"productivity": (1, 0.5)},
    "independence": {
        "recurrence": (1, 1),
        "whole": (1, 1),
        "article": (0, 0.25),
        "relational": (-1, 0),
    },
    "name": {"capitals": (1.25, 1.25), "whole_name": (0.4, 0)},
    "form": {
        "minor_spelling": (-0.25, -0.25),
        "more_words": (-0.5, -0.5),
        "links": (-1, -1),
        "symbol": (-1, -1),
        "label": (-2, -2),
    },
}
_CUES = {"defined": 1.25, "glossed": 1.5, "quoted": 1.0, "heading": 0.25}  # As in unspaced text.
_RECURRING = 3
_PASSAGE = 200  # Words. Clustering is measured over stretches of this length.
# Zipf frequencies: an everyday word, and one so rare that being rarer tells nothing more.
_EVERYDAY, _RARE = 5.0, 2.5
# Added to an expected count, so that one use of an unknown word proves little.
_SMOOTHING = 0.5
# What a formula leaves in text: digits in a word, mixed alphabets, a capital after a small letter.
_SYMBOL = re.compile(r".*\d|.*[A-Za-z][Ͱ-Ͽ]|.*[Ͱ-Ͽ][A-Za-z]|[^A-Z]{1,2}[A-Z]")


class Scorer:
    """Weighs candidates by the words that they hold, and by how the corpus uses them."""

    def __init__(self, array: SuffixArray, words: Words, general: np.ndarray) -> None:
        def ever(marks: np.ndarray) -> np.ndarray:
            return np.bincount(words.symbols[marks], minlength=len(general)) > 0

        expected = 10 ** (general - 9) * len(words.text)
        self._keyness = np.log10(words.counts.clip(1) / (expected + _SMOOTHING))
        self._rarity = _EVERYDAY - general.clip(_RARE)
        self._productivity = _productivity(array, words)
        self._proper = ~ever(words.mark(str.islower))
        self._links = ever(words.roles == Role.LINK)
        self._articles = ever(words.articles & (words.roles == Role.LINK) & ~words.prepositions)
        self._symbols = ever(words.mark(_SYMBOL.match))
        self._counts = words.counts
        self._clustering = _clustering(words)
        self._has_articles = bool(words.language.articles)
        self._column = 0 if words.tagged else 1

    def evidence(self, found: WordSequences, owners: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """Return a row for each piece of evidence, and a column for each spelling.

        A spelling is given by the place of its candidate, and its own count.
        """
        features = self._features(found.take(owners), counts)
        return np.array(
            [
                sum(weights[self._column] * features[name] for name, weights in piece.items())
                for piece in WEIGHTS.values()
            ],
            float,
        )

    def _features(self, found: WordSequences, counts: np.ndarray) -> dict[str, np.ndarray]:
        symbols, totals, whole = found.symbols, found.strings.counts, found.whole
        content, length = ~self._links[symbols], symbols.shape[1]

        def mean(values: np.ndarray) -> np.ndarray:
            return (values[symbols] * content).sum(axis=1) / content.sum(axis=1).clip(1)

        keyness = mean(self._keyness)
        weakest = np.where(content, self._keyness[symbols], keyness[:, None]).min(axis=1)
        # Capitals matter most where there are few occurrences to judge by.
        capitals = found.capitalised / totals * (1 + mean(self._proper)) / (1 + np.log10(totals))
        capitals *= mean(self._rarity).clip(0, 1) / 2 + 0.5  # English and Christmas are no news.
        # Length costs nothing once a phrase recurs and its rarest word has no other use.
        rarest = self._counts[symbols].min(axis=1)
        loose = 1 - (whole >= _RECURRING) * (whole / rarest).clip(max=1)
        return {
            # Key words make a phrase likely, but it must show for itself that it is a unit.
            "keyness": keyness / min(length, 2),
            "weakest_word": weakest - keyness,
            "clustering": mean(self._clustering),
            "rarity": mean(self._rarity),
            "productivity": mean(self._productivity),
            # A phrase recurs by chance far less than a word does.
            "recurrence": 2 * np.log10(1 + whole) if length > 1 else (whole > 0) / 2,
            "whole": np.log10(1 + whole / 10),
            "article": ((found.introduced > 0) - 0.5) * self._has_articles,
            "relational": found.linked / (totals + 1),
            "capitals": capitals,
            "whole_name": found.named / totals / (1 + np.log10(totals)),
            "minor_spelling": np.log10(totals / counts),
            "more_words": (content.sum(axis=1) - 1) * loose,
            "links": (~content & ~self._articles[symbols]).sum(axis=1) * loose,
            "label": (found.numbered - 1).clip(0) / totals,
            "symbol": mean(self._symbols),
        }


def marked_by_authors(cues: Cues) -> np.ndarray:
    """Return what each term gains from being defined, glossed, quoted or made a heading."""
    return np.sum([_CUES[kind] * (counts > 0) for kind, counts in cues.counts.items()], axis=0)


def _clustering(words: Words) -> np.ndarray:
    """Return log10 of the passages that chance would put each word in, over those that hold it."""
    total = len(words.text) / _PASSAGE + 1
    pairs = np.unique(words.symbols.astype(np.int64) << 32 | np.arange(len(words.text)) // _PASSAGE)
    passages = np.bincount(pairs >> 32, minlength=len(words.counts)).clip(1)
    return np.log10(-total * np.expm1(-words.counts.clip(1) / total) / passages).clip(0)


def _productivity(array: SuffixArray, words: Words) -> np.ndarray:
    """Return how many different compounds each word begins and ends.

    This is log10 of LR in Nakagawa and Mori, "Automatic term recognition based on statistics of
    compound nouns and their components" (2003).
    """
    begins, ends = (
        np.bincount(side, minlength=array.symbols) + 1 for side in compounds(array, words).T
    )
    return np.log10(begins * ends) / 2
