"""A learned model that splits text, apart from spaCy."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from types import MappingProxyType

import numpy as np

from ..errors import check_range
from ..index.suffix_index import SuffixIndex
from ..storage import Bundle, PathArg, pack_strings, reporting_damage, unpack_strings
from ..text.scripts import character_classes
from .kernels._decoder import Decoder, FewestSegments, LongestMatch
from .kernels._splitter import Splitter
from .kernels._trie import Trie
from .lattices import counting_lattice, weighted_lattice
from .learned import PER_MILLION, Learned, Unseen
from .methods.entropy.learning import learn_entropy
from .methods.guided.examples import raw_text
from .methods.guided.learning import Adviser, Learner
from .methods.guided.marked_text import compile_corrections
from .methods.guided.model import Guide
from .methods.guided.review import least_sure
from .methods.ito_kohda.multigram import learn_multigram
from .methods.ito_kohda.string_patterns import learn_distance, learn_frequent
from .methods.len_freq import learn_len_freq
from .settings import GUIDED, Settings
from .user_words import checked_words, compile_words
from .widths import widened_index, widened_units

KIND = "tokenizer"
FORMAT = 2
MODELS_FOLDER = Path(__file__).parents[1] / "models"  # It holds a bundle for each ready-made one.

_LEARNERS: dict[str, Callable[[SuffixIndex, Settings], Learned]] = {
    "len-freq": learn_len_freq,
    "entropy": learn_entropy,
    "frequent": learn_frequent,
    "distance": learn_distance,
    "multigram": learn_multigram,
    GUIDED: learn_entropy,  # Its adviser.
}
_SCORED_PER_MILLION = ("entropy", "multigram", GUIDED)


class Segmenter:
    """Units with the rule that splits text into them. It never changes, so threads can share it.

    With nothing `learned`, it cuts only where the settings force a cut. With a `guide`, that
    splits, and what is `learned` only advises it.

    Attributes:
        words: The units as `splitter` numbers them.
    """

    def __init__(
        self,
        settings: Settings,
        learned: Learned | None = None,
        user_words: Iterable[str] = (),
        guide: Guide | None = None,
    ) -> None:
        self.settings = settings
        self.learned = learned
        self.guide = guide
        self.is_learned = learned is not None or guide is not None
        self.user_words = tuple(dict.fromkeys(checked_words(user_words)))
        weights = guide.weights if guide else None
        self._adviser = None if weights and not learned else _adviser(settings, learned)
        self.words = (
            weights.words if weights else list(self._adviser.units if self._adviser else ())
        )
        self.splitter = Splitter(
            self._adviser.decoder if self._adviser else None,
            self.words,
            compile_words(self.user_words) if self.user_words else None,
            character_classes(),
            settings.by_script,
            weights.kernel if weights else None,
            compile_corrections(guide.examples) if guide and guide.examples else None,
        )

    @classmethod
    def start(cls, settings: Settings) -> "Segmenter":
        """Return the model that `settings` give before learning: their base, or an empty one."""
        if settings.base is None:
            return cls(settings)
        return cls.from_disk(MODELS_FOLDER / settings.base).with_settings(settings)

    @classmethod
    def learn(
        cls, index: SuffixIndex, settings: Settings, user_words: Iterable[str] = ()
    ) -> "Segmenter":
        """Learn units from an indexed corpus."""
        return cls.start(settings).with_words(user_words).taught(index)

    @cached_property
    def units(self) -> Mapping[str, float]:
        """The units with their scores, best first. A guided model's scores are counts."""
        if self.guide and self.guide.weights:
            counts = self.guide.weights.counts.tolist()
            return MappingProxyType(dict(zip(self.words, counts, strict=True)))
        return MappingProxyType(self.learned.units if self.learned else {})

    def split(self, text: str) -> list[str]:
        """Return pieces that join to `text`. A run of whitespace is one piece."""
        return self.splitter.split(text)

    def taught(
        self,
        index: SuffixIndex | None,
        examples: Sequence[str] = (),
        lexicon: Mapping[str, float] | None = None,
    ) -> "Segmenter":
        """Return the model that has learned from raw text, which takes the place of any earlier.

        A guided model adds `examples` and a `lexicon` to those that it has, and for them it needs
        no new raw text.
        """
        settings, learned = self.settings, self.learned
        if examples or lexicon:
            settings.require_guided()
        guide = (self.guide or Guide()).with_more(examples, lexicon or {})
        if index is None and not self.is_learned:
            index = SuffixIndex.build(map(raw_text, examples))
        if index is not None:
            index.require_text()
            index = widened_index(index) if settings.by_script or settings.is_guided else index
            learned = None if guide.base else _LEARNERS[settings.method](index, settings)
        if not settings.is_guided:
            return Segmenter(settings, learned, self.user_words)
        learner = Learner(settings.by_script, learned and _adviser(settings, learned))
        guide = learner.refit(guide if index is None else learner.read(guide, index))
        return Segmenter(settings, learned, self.user_words, guide)

    def review(self, texts: Iterable[str], count: int) -> list[list[str]]:
        """Return the words of up to `count` sentences that a guided model is least sure of."""
        self.settings.require_guided()
        check_range("count", count, 1)
        assert self.guide is not None
        learner = Learner(self.settings.by_script, self._adviser)
        chosen = least_sure(self.guide, learner, self.splitter, texts, count)
        return [[word for word in self.split(text) if not word.isspace()] for text in chosen]

    def with_settings(self, settings: Settings) -> "Segmenter":
        """Return the same model under settings that differ only in what is `CHANGEABLE`."""
        if settings == self.settings:
            return self
        return Segmenter(settings, self.learned, self.user_words, self.guide)

    def with_words(self, words: Iterable[str]) -> "Segmenter":
        """Return a copy that also keeps these words whole."""
        user_words = [*self.user_words, *checked_words(words)]
        return Segmenter(self.settings, self.learned, user_words, self.guide)

    def with_units(self, units: Mapping[str, float]) -> "Segmenter":
        """Return a copy with other units. The user's words and the model of unseen words stay.

        A guided model takes the new units as evidence for them, and the dropped ones against.
        """
        if self.settings.is_guided:
            changes = {unit: 0.0 for unit in self.units if unit not in units}
            changes |= {unit: score for unit, score in units.items() if unit not in self.units}
            return self.taught(None, lexicon=changes) if changes else self
        ranked = dict(sorted(units.items(), key=lambda unit: -unit[1]))
        learned = self.learned._replace(units=ranked) if self.learned else Learned(ranked)
        return Segmenter(self.settings, learned, self.user_words)

    def to_bundle(self) -> Bundle:
        """Return everything that `from_bundle` needs."""
        meta = {"settings": asdict(self.settings), "learned": self.learned is not None}
        units = self.learned.units if self.learned else {}
        arrays = {
            "scores": np.fromiter(units.values(), np.float64, len(units)),
            **pack_strings("units", list(units)),
            **pack_strings("user_words", self.user_words),
        }
        if self.learned and self.learned.unseen:
            arrays |= self.learned.unseen.to_arrays()
        if self.guide:
            arrays |= self.guide.to_arrays()
        return Bundle(KIND, FORMAT, meta, arrays)

    @classmethod
    def from_bundle(cls, bundle: Bundle) -> "Segmenter":
        """Restore a saved model."""
        settings, arrays = Settings(**bundle.meta["settings"]), bundle.arrays
        units = dict(zip(unpack_strings("units", arrays), arrays["scores"].tolist(), strict=True))
        learned = Learned(units, Unseen.from_arrays(arrays, settings.by_script))
        user_words = unpack_strings("user_words", arrays)
        guide = Guide.from_arrays(arrays)
        return cls(settings, learned if bundle.meta["learned"] else None, user_words, guide)

    @classmethod
    def from_disk(cls, path: PathArg) -> "Segmenter":
        """Restore the model that is saved in a folder, or raise `StorageError`."""
        with reporting_damage(KIND, path):
            return cls.from_bundle(Bundle.from_disk(path, KIND, FORMAT))


def _adviser(settings: Settings, learned: Learned | None) -> Adviser:
    """Return the decoder of an unsupervised model, and its units as that numbers them."""
    units = learned.units if learned else {}
    units = widened_units(units) if settings.by_script else units
    trie, scores = Trie(list(units)), np.fromiter(units.values(), np.float64, len(units))
    if not (np.isfinite(scores) & (scores > 0)).all():
        raise ValueError("a unit's score is not a positive number")
    method, rule = settings.method, settings.split_rule
    if learned is None or (method, rule) == ("len-freq", "fewest"):
        return Adviser(FewestSegments(counting_lattice(trie, np.log(scores))), units)
    if rule == "likeliest":
        total = PER_MILLION if method in _SCORED_PER_MILLION else scores.sum()
        lattice = weighted_lattice(trie, np.log(scores / total), learned.unseen)
        return Adviser(Decoder(lattice), units)
    lattice = counting_lattice(trie, np.log(scores), joins=False)
    return Adviser(LongestMatch(lattice) if rule == "longest" else Decoder(lattice), units)
