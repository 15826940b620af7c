"""Scoring analyses against gold ones, whether or not the words were cut alike."""

from collections import Counter
from collections.abc import Iterator

from .analyses import Analysis, Example, TaggedWord

# Each score under the name that spaCy gives it, and the field that it is of.
FIELDS = {
    "tag_acc": "tag",
    "pos_acc": "pos",
    "lemma_acc": "lemma",
    "morph_acc": "features",
    "reading_acc": "reading",
}
Counts = Counter[tuple[str, str]]  # By score, and "gold", "found" or "right".


def count_matches(gold: Example, found: Example) -> Counts:
    """Count the words of one text, for each field that some gold word has.

    A word that is cut right, but whose gold lacks the field, is left out.
    """
    counts: Counts = Counter()
    expected, actual = dict(_placed(gold)), dict(_placed(found))
    for name, field in FIELDS.items():
        if not any(getattr(word, field) for word in gold):
            continue
        counts[name, "gold"] += sum(getattr(w, field) is not None for w in expected.values())
        for place, word in actual.items():
            wanted = expected.get(place)
            if wanted is None or getattr(wanted, field) is not None:
                counts[name, "found"] += 1
                counts[name, "right"] += wanted is not None and _agrees(wanted, word, field)
    return counts


def f_scores(counts: Counts) -> dict[str, float]:
    """Return the F1 of each score that has any gold. On gold words it is the accuracy."""
    return {
        name: 2 * counts[name, "right"] / (counts[name, "gold"] + counts[name, "found"])
        for name in FIELDS
        if counts[name, "gold"]
    }


def _placed(words: Example) -> Iterator[tuple[tuple[int, int], TaggedWord]]:
    """Yield each word with its ends, in a text that has no whitespace."""
    end = 0
    for word in words:
        if length := len("".join(word.form.split())):
            end += length
            yield (end - length, end), word


def _agrees(gold: TaggedWord, word: TaggedWord, field: str) -> bool:
    analysis = Analysis(*(value or "" for value in word[1:]))
    return TaggedWord(gold.form, **{field: getattr(gold, field)}).allows(analysis)
