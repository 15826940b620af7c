"""A learned model that splits text, apart from spaCy."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict
from types import MappingProxyType

import numpy as np

from ..index.suffix_index import SuffixIndex
from ..storage import Bundle, pack_strings, unpack_strings
from ..text.scripts import character_classes
from .kernels._decoder import Decoder, FewestSegments, LongestMatch
from .kernels._splitter import Splitter
from .kernels._trie import Trie
from .lattices import counting_lattice, weighted_lattice
from .learned import PER_MILLION, Learned, Unseen
from .methods.entropy.learning import learn_entropy
from .methods.ito_kohda.multigram import learn_multigram
from .methods.ito_kohda.string_patterns import learn_distance, learn_frequent
from .methods.len_freq import learn_len_freq
from .settings import Settings
from .user_words import checked_words, compile_words

KIND = "tokenizer"
FORMAT = 1

_LEARNERS: dict[str, Callable[[SuffixIndex, Settings], Learned]] = {
    "len-freq": learn_len_freq,
    "entropy": learn_entropy,
    "frequent": learn_frequent,
    "distance": learn_distance,
    "multigram": learn_multigram,
}
_SCORED_PER_MILLION = ("entropy", "multigram")


class Segmenter:
    """Units with the rule that splits text into them. It never changes, so threads can share it.

    With nothing `learned`, it cuts only where the settings force a cut.
    """

    def __init__(
        self, settings: Settings, learned: Learned | None = None, user_words: Iterable[str] = ()
    ) -> None:
        self.settings = settings
        self.learned = learned
        self.units: Mapping[str, float] = MappingProxyType(learned.units if learned else {})
        self.user_words = tuple(dict.fromkeys(checked_words(user_words)))
        words = list(self.units)
        self._scores = np.fromiter(self.units.values(), np.float64, len(words))
        protected = compile_words(self.user_words) if self.user_words else None
        self.splitter = Splitter(
            self._decoder(Trie(words)), words, protected, character_classes(), settings.by_script
        )

    def _decoder(self, trie: Trie) -> Decoder:
        if not (np.isfinite(self._scores) & (self._scores > 0)).all():
            raise ValueError("a unit's score is not a positive number")
        method, rule = self.settings.method, self.settings.split_rule
        if self.learned is None or (method, rule) == ("len-freq", "fewest"):
            return FewestSegments(counting_lattice(trie, np.log(self._scores)))
        if rule == "likeliest":
            total = PER_MILLION if method in _SCORED_PER_MILLION else self._scores.sum()
            weights = np.log(self._scores / total)
            return Decoder(weighted_lattice(trie, weights, self.learned.unseen))
        lattice = counting_lattice(trie, np.log(self._scores), joins=False)
        return LongestMatch(lattice) if rule == "longest" else Decoder(lattice)

    @classmethod
    def learn(
        cls, index: SuffixIndex, settings: Settings, user_words: Iterable[str] = ()
    ) -> "Segmenter":
        """Learn units from an indexed corpus."""
        index.require_text()
        return cls(settings, _LEARNERS[settings.method](index, settings), user_words)

    def split(self, text: str) -> list[str]:
        """Return pieces that join to `text`. A run of whitespace is one piece."""
        return self.splitter.split(text)

    def with_words(self, words: Iterable[str]) -> "Segmenter":
        """Return a copy that also keeps these words whole."""
        return Segmenter(self.settings, self.learned, [*self.user_words, *checked_words(words)])

    def with_units(self, units: Mapping[str, float]) -> "Segmenter":
        """Return a copy with other units. The user's words and the model of unseen words stay."""
        ranked = dict(sorted(units.items(), key=lambda unit: -unit[1]))
        unseen = self.learned.unseen if self.learned else None
        return Segmenter(self.settings, Learned(ranked, unseen), self.user_words)

    def to_bundle(self) -> Bundle:
        """Return everything that `from_bundle` needs."""
        meta = {"settings": asdict(self.settings), "learned": self.learned is not None}
        arrays = {
            "scores": self._scores,
            **pack_strings("units", list(self.units)),
            **pack_strings("user_words", self.user_words),
        }
        if self.learned and self.learned.unseen:
            arrays |= self.learned.unseen.to_arrays()
        return Bundle(KIND, FORMAT, meta, arrays)

    @classmethod
    def from_bundle(cls, bundle: Bundle) -> "Segmenter":
        """Restore a saved model."""
        settings, arrays = Settings(**bundle.meta["settings"]), bundle.arrays
        units = dict(zip(unpack_strings("units", arrays), arrays["scores"].tolist(), strict=True))
        learned = Learned(units, Unseen.from_arrays(arrays, settings.by_script))
        user_words = unpack_strings("user_words", arrays)
        return cls(settings, learned if bundle.meta["learned"] else None, user_words)
