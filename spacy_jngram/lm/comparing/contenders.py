"""The units to compare. Each is learned from the training lines alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from ...index.suffix_index import SuffixIndex
from ...segment.learned import Learned
from ...segment.methods.ito_kohda.pattern_classes import learn_classes
from ...segment.segmenter import Segmenter
from ...segment.settings import BOUNDARIES, METHODS, Settings
from .gold import Gold
from .measures import Units

_SETTINGS = [Settings(method, boundaries) for method in METHODS for boundaries in BOUNDARIES]
# Ito and Kohda's Table 1 tries these methods at several sizes and with both splits.
_SWEPT = ("frequent", "distance")
_SWEEP = (0.25, 1, 4)  # Times the default size.
_CLASS_PATTERNS = (2, 8)  # Times the square root of the number of characters.


class Contenders:
    """Splits the same training and test lines in each way."""

    def __init__(self, train: list[str], test: list[str], max_units: Sequence[int] = ()) -> None:
        self._train, self._test = train, test
        self._max_units = max_units
        self._index = SuffixIndex.build(train)

    def all(self, gold: Gold | None = None) -> Iterator[Units]:
        """Yield the units one at a time, in the order of the table."""
        yield Units("characters", self._train, self._test)
        if gold:
            yield from self._morphemes(gold)
        for settings in _SETTINGS:
            yield from self._tokens(settings)
        usual = [round(factor * len(self._index) ** 0.5) for factor in _CLASS_PATTERNS]
        yield from map(self._classes, self._max_units or usual)

    def count(self, gold: Gold | None = None) -> int:
        """Return how many units `all` yields."""
        tokens = sum(len(sizes) * len(splits) for sizes, splits in map(self._variants, _SETTINGS))
        return 1 + 2 * bool(gold) + tokens + len(self._max_units or _CLASS_PATTERNS)

    def _split(self, name: str, segmenter: Segmenter) -> Units:
        train, test = (list(map(segmenter.split, part)) for part in (self._train, self._test))
        settings = segmenter.settings
        extracted = len(segmenter.units)
        return Units(name, train, test, settings.boundaries, settings.split_rule, extracted)

    def _variants(self, settings: Settings) -> tuple[Sequence[int], Sequence[str]]:
        """The numbers of units, and the splits, to try a method with."""
        limit = settings.unit_limit(len(self._index))
        if settings.method not in _SWEPT or settings.by_script:
            return self._max_units or [limit], [settings.split_rule]
        usual = [max(round(factor * limit), 1) for factor in _SWEEP]
        return self._max_units or usual, ["longest", "fewest"]

    def _tokens(self, settings: Settings) -> Iterator[Units]:
        sizes, splits = self._variants(settings)
        for size in sizes:
            learned = Segmenter.learn(self._index, replace(settings, max_units=size)).learned
            for split in splits:
                segmenter = Segmenter(replace(settings, split=split), learned)
                yield self._split(settings.method, segmenter)

    def _morphemes(self, gold: Gold) -> Iterator[Units]:
        train, test = (list(map(gold.split, part)) for part in (self._train, self._test))
        yield Units("gold morphemes", train, test)
        words = dict.fromkeys(filter(str.strip, chain.from_iterable(train)), 1.0)
        yield self._split(
            "listed morphemes", Segmenter(Settings(boundaries="none"), Learned(words))
        )

    def _classes(self, max_patterns: int) -> Units:
        """A class goes by the name of its first pattern, which no unit outside it can have."""
        numbers = learn_classes(self._index, max_patterns)
        matcher = Segmenter(Settings(boundaries="none", split="longest"))
        every = matcher.with_units(dict.fromkeys(numbers, 1.0))
        # A pattern that never wins in training has no probability in its class.
        used = set(chain.from_iterable(map(every.split, self._train)))
        names: dict[int, str] = {}
        classes = {each: names.setdefault(n, each) for each, n in numbers.items() if each in used}
        units = self._split("classes", matcher.with_units(dict.fromkeys(classes, 1.0)))
        return replace(units, extracted=len(numbers), classes=classes)
