"""A learned model that splits text, apart from spaCy."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING

from ..errors import SettingError, check_range
from ..storage.bundles import Bundle, PathArg, pack_strings, reporting_damage, unpack_strings
from ..text.scripts import character_classes
from .bases import TOKENIZER_FOLDER, base_folder
from .decoding import Decoding
from .kernels._splitter import Splitter
from .learned import Learned
from .methods.guided.marked_text import compile_corrections
from .methods.guided.model import CrfModel
from .settings import Settings
from .user_words import checked_words, compile_words

if TYPE_CHECKING:
    from ..index.suffix_index import SuffixIndex

KIND = "tokenizer"
FORMAT = 2


class Segmenter:
    """Units with the rule that splits text into them. It never changes, so threads can share it.

    With nothing `learned`, it cuts only where the settings force a cut. With a `crf`, that
    splits, and what is `learned` only gives it hints.
    """

    def __init__(
        self,
        settings: Settings,
        learned: Learned | None = None,
        user_words: Iterable[str] = (),
        crf: CrfModel | None = None,
    ) -> None:
        self.settings = settings
        self.learned = learned
        self.crf = crf
        self.is_learned = learned is not None or crf is not None
        self.user_words = tuple(dict.fromkeys(checked_words(user_words)))
        weights = crf.weights if crf else None
        decoding = Decoding.of(settings, learned) if learned or not weights else None
        self._decoding = decoding
        self.splitter = Splitter(
            decoding.decoder if decoding else None,
            compile_words(self.user_words) if self.user_words else None,
            character_classes(),
            settings.by_script,
            weights.kernel if weights else None,
            compile_corrections(crf.examples) if crf and crf.examples else None,
        )

    @classmethod
    def start(cls, settings: Settings) -> "Segmenter":
        """Return the model that `settings` give before learning: their base, or an empty one."""
        if settings.base is None:
            return cls(settings)
        base = cls.from_disk(base_folder(settings.base) / TOKENIZER_FOLDER)
        if base.crf is None or not base.settings.by_script:
            raise SettingError(
                f"{settings.base} cannot be a base, as it has not learned by the guided method "
                "with script boundaries. Open it with spacy_jngram.load instead."
            )
        return base.with_settings(settings)

    @classmethod
    def learn(
        cls, index: "SuffixIndex", settings: Settings, user_words: Iterable[str] = ()
    ) -> "Segmenter":
        """Learn units from an indexed corpus."""
        return cls.start(settings).with_words(user_words).taught(index)

    @cached_property
    def units(self) -> Mapping[str, float]:
        """The units with their scores, best first. A guided model's scores are counts."""
        if self.crf and self.crf.weights:
            counts = self.crf.weights.counts.tolist()
            return MappingProxyType(dict(zip(self.crf.weights.words, counts, strict=True)))
        return MappingProxyType(self.learned.units if self.learned else {})

    def split(self, text: str) -> list[str]:
        """Return pieces that join to `text`. A run of whitespace is one piece."""
        return self.splitter.split(text)

    def taught(
        self,
        index: "SuffixIndex | None",
        examples: Sequence[str] = (),
        lexicon: Mapping[str, float] | None = None,
    ) -> "Segmenter":
        """Return the model that has learned from raw text, which takes the place of any earlier.

        A guided model adds `examples` and a `lexicon` to those that it has, and for them it needs
        no new raw text.
        """
        from .teaching import teach  # Here, so that splitting starts sooner.

        learned, crf = teach(self.settings, self.learned, self.crf, index, examples, lexicon)
        return Segmenter(self.settings, learned, self.user_words, crf)

    def review(self, texts: Iterable[str], count: int) -> list[list[str]]:
        """Return the words of up to `count` sentences that a guided model is least sure of."""
        from .methods.guided.learning import Learner
        from .methods.guided.review import least_sure

        self.settings.require_guided()
        check_range("count", count, 1)
        assert self.crf is not None
        learner = Learner(self.settings.by_script, self._decoding)
        chosen = least_sure(self.crf, learner, self.splitter, texts, count)
        return [[word for word in self.split(text) if not word.isspace()] for text in chosen]

    def with_settings(self, settings: Settings) -> "Segmenter":
        """Return the same model under settings that differ only in what is `CHANGEABLE`.

        If it has not learned, they may differ in anything.
        """
        if settings == self.settings:
            return self
        if not self.is_learned:
            return Segmenter.start(settings).with_words(self.user_words)
        return Segmenter(settings, self.learned, self.user_words, self.crf)

    def with_words(self, words: Iterable[str]) -> "Segmenter":
        """Return a copy that also keeps these words whole."""
        user_words = [*self.user_words, *checked_words(words)]
        if len(user_words) == len(self.user_words):
            return self
        return Segmenter(self.settings, self.learned, user_words, self.crf)

    def with_units(self, units: Mapping[str, float]) -> "Segmenter":
        """Return a copy with other units. The user's words and the model of unseen words stay.

        A guided model takes the new units as evidence for them, and the dropped ones against.
        """
        if self.settings.is_guided:
            if self.crf is None:
                raise SettingError(
                    "The guided method cannot split by a list alone. Choose another method, or "
                    "learn from text and give the list as a lexicon."
                )
            changes = {unit: 0.0 for unit in self.units if unit not in units}
            changes |= {unit: score for unit, score in units.items() if unit not in self.units}
            return self.taught(None, lexicon=changes) if changes else self
        ranked = dict(sorted(units.items(), key=lambda unit: -unit[1]))
        learned = self.learned._replace(units=ranked) if self.learned else Learned(ranked)
        return Segmenter(self.settings, learned, self.user_words)

    def to_bundle(self) -> Bundle:
        """Return everything that `from_bundle` needs."""
        meta = {"settings": asdict(self.settings), "learned": self.learned is not None}
        arrays = (self.learned or Learned({})).to_arrays()
        arrays |= pack_strings("user_words", self.user_words)
        if self.crf:
            arrays |= self.crf.to_arrays()
        return Bundle(KIND, FORMAT, meta, arrays)

    @classmethod
    def from_bundle(cls, bundle: Bundle) -> "Segmenter":
        """Restore a saved model."""
        settings, arrays = Settings(**bundle.meta["settings"]), bundle.arrays
        learned = Learned.from_arrays(arrays, settings.by_script)
        user_words = unpack_strings("user_words", arrays)
        crf = CrfModel.from_arrays(arrays)
        return cls(settings, learned if bundle.meta["learned"] else None, user_words, crf)

    @classmethod
    def from_disk(cls, path: PathArg) -> "Segmenter":
        """Restore the model that is saved in a folder, or raise `StorageError`."""
        with reporting_damage(KIND, path):
            return cls.from_bundle(Bundle.from_disk(path, KIND, FORMAT))
