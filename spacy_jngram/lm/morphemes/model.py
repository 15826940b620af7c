"""A language model over morphemes.

See Mori and Yamaji, "An Estimate of an Upper Bound for the Entropy of Japanese", section 3.2.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from ...errors import SettingError
from ...index.suffix_array import SuffixArray
from ...storage.bundles import pack_strings, unpack_strings
from ..backoff import SymbolModel
from ..model import LanguageModel, Surprisal
from ..settings import Settings
from ..smoothing.deleted_interpolation import deleted_interpolation
from ..smoothing.estimators import estimate, restore
from ..vocabulary import encode
from .known import Census, Morpheme, by_tag
from .segmenting import MorphemeSegmenter
from .unknown_words import Spellers, UnknownWords

BEAM = 20.0  # Bits: a path a million times less probable than the best is dropped.
_CLASSES = 8  # Tuned discounts tell apart so many of the commonest parts of speech.


class MorphemeModel(LanguageModel):
    """A sentence is a sequence of (form, part of speech) pairs.

    The symbols are the `known` morphemes from 1 up, then one for the unknown words of each of the
    `tags`, whose form is spelled out. The last symbol is for any other part of speech, whose name
    is spelled out too. `listed` holds the unknown words that get the known words' probability.

    Examples:
        >>> model = MorphemeModel.train(read_morphemes("train.conllu"), Settings("morpheme", 2))
        >>> model.segment("猫が鳴く。")
        [('猫', '名詞'), ('が', '助詞'), ('鳴く', '動詞'), ('。', '特殊')]
    """

    def __init__(
        self,
        settings: Settings,
        symbols: SymbolModel,
        spellers: Spellers,
        *,
        known: list[Morpheme],
        tags: list[str],
        listed: list[Morpheme],
    ) -> None:
        if symbols.trie.symbols != len(known) + len(tags) + 2:
            raise ValueError("the morphemes and the n-grams do not agree in size")
        self.settings = settings
        self.symbols = symbols
        self.spellers = spellers
        self.known, self.tags, self.listed = known, tags, listed
        self._numbers = {morpheme: number for number, morpheme in enumerate(known, 1)}
        self._tag_numbers = {tag: number for number, tag in enumerate(tags, len(known) + 1)}
        known_forms, listed_forms = by_tag(known), by_tag(listed)
        self._unknown_words = {
            tag: UnknownWords(spellers[tag], known_forms.get(tag, []), listed_forms.get(tag, []))
            for tag in tags
        }

    @classmethod
    def train(
        cls,
        sentences: Iterable[Iterable[Morpheme]],
        settings: Settings,
        dictionary: Iterable[Morpheme] = (),
    ) -> "MorphemeModel":
        """Learn from sentences, which are read once.

        The words of `dictionary` join the unknown words of the corpus as those that get the known
        words' probability. Those with a part of speech that the corpus lacks are left out.
        Raises `InputError` if there is no text.
        """
        census = Census(sentences, settings.parts)
        known = census.known
        tags, symbols = _train_ngrams(census, settings)
        listed = _listed(census, tags, dictionary, settings)
        spellers = Spellers.train(census, settings)
        return cls(settings, symbols, spellers, known=known, tags=tags, listed=listed)

    def surprisal(self, sentences: Sequence[Sequence[Morpheme]]) -> Surprisal:
        """Score every morpheme and end symbol."""
        text = encode(sentences, self._numbers).copy()
        unknown = text[1:] > len(self.known)
        morphemes = list(chain.from_iterable(sentences))
        unseen = [morphemes[at] for at in np.flatnonzero(unknown[text[1:] != 0]).tolist()]
        other = self.symbols.trie.symbols - 1
        text[1:][unknown] = [self._tag_numbers.get(tag, other) for _, tag in unseen]
        spelling = np.zeros(len(unknown))
        spelling[unknown] = self._spell(unseen)
        return Surprisal(self.symbols.bits(text) + spelling, spelling, unknown)

    def _spell(self, unseen: Sequence[Morpheme]) -> list[float]:
        bits = {}
        for tag, forms in by_tag(unseen).items():
            if tag in self._unknown_words:
                bits[tag] = iter(self._unknown_words[tag].bits(forms))
            else:
                pooled = self.spellers.pooled
                bits[tag] = iter(pooled.bits(forms) + pooled.bits([tag]))
        return [next(bits[tag]) for _, tag in unseen]

    def segment(self, text: str, *, beam: float = BEAM) -> list[Morpheme]:
        """Return the most probable morphemes of raw text, each line of which is a sentence.

        The forms join to the text. A run of white space is a form of its own with the part of
        speech "", and the model does not see it. No cut falls inside a grapheme cluster.
        Paths that fall `beam` bits behind the best are dropped; `math.inf` is exact and slower.
        """
        return self._segmenter.segment(text, beam)

    @cached_property
    def _segmenter(self) -> MorphemeSegmenter:
        return MorphemeSegmenter(self.symbols, self.known, self.listed, self._unknown_words)

    def characters(self, sentence: Sequence[Morpheme]) -> int:
        """Return how many characters the forms of a sentence have."""
        return sum(len(form) for form, _ in sentence)

    def names(self) -> list[str]:
        """Return `form/POS` for each known morpheme, then `<unk>/POS` for each part of speech."""
        return [*map("/".join, self.known), *(f"<unk>/{tag}" for tag in self.tags)]

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        return (
            pack_strings("known", list(chain.from_iterable(self.known)))
            | pack_strings("listed", list(chain.from_iterable(self.listed)))
            | pack_strings("tags", self.tags)
            | self.symbols.to_arrays()
            | self.spellers.to_arrays(self.tags)
        )

    @classmethod
    def from_arrays(cls, settings: Settings, arrays: dict[str, np.ndarray]) -> "MorphemeModel":
        """Restore what `to_arrays` returned."""
        tags = unpack_strings("tags", arrays)
        known, listed = (_pairs(unpack_strings(name, arrays)) for name in ("known", "listed"))
        if not {tag for _, tag in known + listed} <= set(tags):
            raise ValueError("a morpheme has a part of speech that is not listed")
        symbols = restore(settings.smoothing, arrays)
        spellers = Spellers.from_arrays(settings, tags, arrays)
        return cls(settings, symbols, spellers, known=known, tags=tags, listed=listed)


def _train_ngrams(census: Census, settings: Settings) -> tuple[list[str], SymbolModel]:
    """Return the parts of speech, commonest first, and the n-grams of the corpus's symbols."""
    all_tags = np.array([tag for _, tag in census.morphemes], object)
    names, tag_of = np.unique(all_tags, return_inverse=True)
    by_count = np.argsort(-np.bincount(tag_of, np.bincount(census.text)[1:]), kind="stable")
    tag_of = np.argsort(by_count)[tag_of]
    known = int(census.is_known.sum())
    numbers = np.where(census.is_known, np.cumsum(census.is_known), known + 1 + tag_of)
    text = np.append(0, numbers).astype(np.uint32)[census.text]
    array, tags = SuffixArray.build(text, known + len(names) + 1), names[by_count].tolist()
    if settings.smoothing == "deleted-interpolation":
        return tags, deleted_interpolation(array, settings.order, settings.parts)
    ranks = np.concatenate([[_CLASSES], tag_of[census.is_known], np.arange(len(tags))])
    classes = np.minimum(ranks, _CLASSES - 1).astype(np.uint8)
    return tags, estimate(array, settings.order, settings.smoothing, classes)


def _listed(
    census: Census, tags: list[str], dictionary: Iterable[Morpheme], settings: Settings
) -> list[Morpheme]:
    if settings.hand_on == "proportional":
        if any(dictionary):
            raise SettingError('A dictionary has no use unless hand_on is "dictionary".')
        return []
    known, usable = set(census.known), set(tags)
    words = dict.fromkeys(chain(census.morphemes, dictionary))
    return [word for word in words if word not in known and word[1] in usable]


def _pairs(strings: list[str]) -> list[Morpheme]:
    return list(zip(strings[::2], strings[1::2], strict=True))
