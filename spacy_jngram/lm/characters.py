"""A language model over characters."""

import math
from collections.abc import Sequence

import numpy as np

from ..errors import SettingError
from ..index.suffix_index import SuffixIndex
from ..storage.bundles import check_column
from ..text.scripts import CODE_POINTS, Script, code_points, from_code_points, scripts_of
from .backoff import SymbolModel
from .model import LanguageModel, Surprisal
from .settings import Settings
from .smoothing.estimators import estimate, restore

_CLASSES = [
    [Script.SYMBOL],
    [Script.SPACE],
    [Script.DIGIT, Script.ALPHABET, Script.LETTER],
    [Script.KATAKANA, Script.KANA_SIGN],
    [Script.HIRAGANA],
    [Script.HAN, Script.NUMERAL, Script.UNSPACED],
]


def classes_of(points: np.ndarray) -> np.ndarray:
    """Return a small number for the script of each code point."""
    numbers = {script: number for number, scripts in enumerate(_CLASSES) for script in scripts}
    return np.array([numbers[script] for script in Script], np.uint8)[scripts_of(points)]


class CharacterModel(LanguageModel):
    """A sentence is a `str`. An unseen character is the unknown symbol, then any of the unseen."""

    def __init__(self, settings: Settings, alphabet: np.ndarray, symbols: SymbolModel) -> None:
        known = len(alphabet) - 1
        if settings.alphabet_size <= known:
            raise SettingError(
                f"alphabet_size is {settings.alphabet_size:,}, but the text has {known:,} "
                "characters. Give a larger one."
            )
        if symbols.trie.symbols != known + 2:
            raise ValueError("the alphabet and the n-grams do not agree in size")
        self.settings = settings
        self.symbols = symbols
        self._alphabet = alphabet
        self._unknown_bits = math.log2(settings.alphabet_size - known)
        self._numbers = np.full(CODE_POINTS, known + 1, np.uint32)
        self._numbers[alphabet[1:]] = np.arange(1, known + 1)

    @classmethod
    def train(cls, index: SuffixIndex, settings: Settings) -> "CharacterModel":
        """Learn from the lines of an indexed corpus."""
        symbols = estimate(
            index.array, settings.order, settings.smoothing, classes_of(index.alphabet)
        )
        return cls(settings, np.array(index.alphabet), symbols)

    def surprisal(self, sentences: Sequence[Sequence[str]]) -> Surprisal:
        """Score every character and end symbol."""
        text = self._numbers[code_points("\n".join(["", *map(_joined, sentences), ""]))]
        text[np.cumsum([0, *(len(sentence) + 1 for sentence in sentences)])] = 0
        unknown = text[1:] == len(self._alphabet)
        spelling = unknown * self._unknown_bits
        return Surprisal(self.symbols.bits(text) + spelling, spelling, unknown)

    def characters(self, sentence: Sequence[str]) -> int:
        """Return the length of a sentence."""
        return len(sentence)

    def names(self) -> list[str]:
        """Return the known characters."""
        return list(from_code_points(self._alphabet[1:]))

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        return {"alphabet": self._alphabet, **self.symbols.to_arrays()}

    @classmethod
    def from_arrays(cls, settings: Settings, arrays: dict[str, np.ndarray]) -> "CharacterModel":
        """Restore what `to_arrays` returned."""
        check_column(arrays["alphabet"], np.uint32, below=CODE_POINTS)
        return cls(settings, arrays["alphabet"], restore(settings.smoothing, arrays))


def _joined(sentence: Sequence[str]) -> str:
    return sentence if isinstance(sentence, str) else "".join(sentence)
