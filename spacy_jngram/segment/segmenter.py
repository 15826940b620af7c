"""A learned model that splits text, apart from spaCy."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from types import MappingProxyType

import numpy as np

from ..index.suffix_index import SuffixIndex
from ..storage import Bundle, pack_strings, unpack_strings
from ..text.scripts import character_classes
from ._decoder import FewestSegments
from ._splitter import Splitter
from ._trie import Trie
from .len_freq import learn_len_freq
from .settings import Settings
from .user_words import checked_words, compile_words

KIND = "tokenizer"
FORMAT = 1


class Segmenter:
    """Units with the rule that splits text into them. It never changes, so threads can share it.

    With `units=None` it has not learned yet, and cuts only where the settings force a cut.
    """

    def __init__(
        self,
        settings: Settings,
        units: Mapping[str, float] | None = None,
        user_words: Iterable[str] = (),
    ) -> None:
        self.settings = settings
        self.is_learned = units is not None
        self.units: Mapping[str, float] = MappingProxyType(dict(units or {}))
        self.user_words = tuple(dict.fromkeys(checked_words(user_words)))
        words = list(self.units)
        self._scores = np.fromiter(self.units.values(), np.float64, len(words))
        decoder = FewestSegments(Trie(words), np.log(self._scores).astype(np.float32))
        protected = compile_words(self.user_words) if self.user_words else None
        self.splitter = Splitter(decoder, words, protected, character_classes(), settings.by_script)

    @classmethod
    def learn(
        cls, index: SuffixIndex, settings: Settings, user_words: Iterable[str] = ()
    ) -> "Segmenter":
        """Learn units from an indexed corpus."""
        index.require_text()
        return cls(settings, learn_len_freq(index, settings), user_words)

    def split(self, text: str) -> list[str]:
        """Return pieces that join to `text`. A run of whitespace is one piece."""
        return self.splitter.split(text)

    def with_words(self, words: Iterable[str]) -> "Segmenter":
        """Return a copy that also keeps these words whole."""
        units = self.units if self.is_learned else None
        return Segmenter(self.settings, units, [*self.user_words, *checked_words(words)])

    def to_bundle(self) -> Bundle:
        """Return everything that `from_bundle` needs."""
        meta = {"settings": asdict(self.settings), "learned": self.is_learned}
        arrays = {
            "scores": self._scores,
            **pack_strings("units", list(self.units)),
            **pack_strings("user_words", self.user_words),
        }
        return Bundle(KIND, FORMAT, meta, arrays)

    @classmethod
    def from_bundle(cls, bundle: Bundle) -> "Segmenter":
        """Restore a saved model."""
        words, scores = unpack_strings("units", bundle.arrays), bundle.arrays["scores"].tolist()
        units = dict(zip(words, scores, strict=True)) if bundle.meta["learned"] else None
        settings = Settings(**bundle.meta["settings"])
        return cls(settings, units, unpack_strings("user_words", bundle.arrays))
