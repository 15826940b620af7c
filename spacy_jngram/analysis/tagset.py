"""Which tags go together, and filling in what an example or a word list leaves out."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

from .analyses import Analysis, TaggedWord, common_prefix, spelled_reading

_MIN_SHARE = 0.01  # Of the words with a tag, for a Universal tag to be possible for any of them.

Row = tuple[str, str, str, int]  # A tag, a Universal tag, features, and how often they were seen.


class TagSet:
    """Counts of tags, of the Universal tags that were seen with each, and of their features."""

    def __init__(self, rows: Iterable[Sequence] = ()) -> None:
        self._counts: Counter[tuple[str, str, str]] = Counter()
        for tag, pos, features, count in rows:
            self._counts[tag, pos, features] += count
        self._pos_counts: dict[str, Counter[str]] = defaultdict(Counter)
        self._inflections: dict[str, tuple[str, str]] = {}  # By long tag: the tag, and features.
        for (tag, pos, features), count in self._counts.most_common():
            self._pos_counts[tag][pos] += count if pos else 0
            long_tag = Analysis(tag, pos, features, "", "", "").long_tag
            self._inflections.setdefault(long_tag, (tag, features))
            self._inflections.setdefault(tag, (tag, features))

    def rows(self) -> list[Row]:
        """Return what makes this tag set."""
        return [(*label, count) for label, count in self._counts.items()]

    @cached_property
    def tags(self) -> list[str]:
        """The tags, without the empty one of a language that has only Universal tags."""
        return sorted(filter(None, self._pos_counts))

    def short_tag(self, tag: str) -> str:
        """Return a tag without the type of inflection that a long tag has after it."""
        return self._inflections.get(tag, (tag,))[0]

    def universal_tags(self, tag: str) -> list[str]:
        """Return those that a tag often has, commonest first. A new tag has its nearest one's."""
        counts = +self._pos_counts.get(tag, Counter())
        if not counts:
            known = [each for each, seen in self._pos_counts.items() if seen.total()]
            if not known:
                return [""]
            nearest = max(known, key=lambda each: common_prefix(each, tag))
            return [self._pos_counts[nearest].most_common(1)[0][0]]
        least = _MIN_SHARE * counts.total()
        return [pos for pos, count in counts.most_common() if count >= least]

    def completed(
        self, word: TaggedWord, known: Iterable[Analysis], has_readings: bool
    ) -> list[Analysis]:
        """Return the analyses that have all that a word gives, one for each Universal tag.

        What it leaves out comes from the nearest of its `known` analyses, or else from its tags.
        """
        form = word.form
        blank = Analysis("", "", "", form, spelled_reading(form) if has_readings else "", form)
        nearest = max(known, key=lambda each: _agreement(word, each), default=blank)
        tag, features = nearest.tag, nearest.features
        if word.tag not in (None, nearest.tag, nearest.long_tag):
            tag, features = self._inflections.get(word.tag or "", (word.tag or "", ""))
        elif word.tag is None and word.pos and word.pos not in self._pos_counts.get(tag, ()):
            labels = (label for label, _ in self._counts.most_common() if label[1] == word.pos)
            tag, _, features = next(labels, (tag, "", features))
        lemma = word.lemma or (nearest.lemma if features or not nearest.features else form)
        analysis = Analysis(
            tag,
            "",
            features if word.features is None else word.features,
            lemma,
            nearest.reading if word.reading is None else word.reading,
            word.headword or (nearest.headword if lemma == nearest.lemma else lemma),
        )
        options = [word.pos] if word.pos else self.universal_tags(tag)
        if not word.pos and word.tag is None:
            options = [nearest.pos]
        return [analysis._replace(pos=pos) for pos in options]


def _agreement(word: TaggedWord, analysis: Analysis) -> tuple[bool, ...]:
    return (
        word.tag in (analysis.tag, analysis.long_tag),
        word.lemma == analysis.lemma,
        word.reading == analysis.reading,
        word.pos == analysis.pos,
        word.features == analysis.features,
    )
