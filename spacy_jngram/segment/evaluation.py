"""Word precision, recall and F1 against a gold segmentation."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise


def precision_recall_f(right: int, found: int, wanted: int) -> tuple[float, float, float]:
    """Return the three scores, as shares; each is 0 where it is undefined."""
    return right / max(found, 1), right / max(wanted, 1), 2 * right / max(found + wanted, 1)


def score_words(
    split: Callable[[str], Iterable[str]], sentences: Iterable[Sequence[str]]
) -> dict[str, float]:
    """Split each sentence's words joined with no spaces, and pool the scores.

    A token is right if both its ends match those of a gold word. Whitespace is ignored.
    """
    right = found = wanted = 0
    for words in sentences:
        gold, ours = _spans(words), _spans(split("".join("".join(words).split())))
        right, found, wanted = right + len(gold & ours), found + len(ours), wanted + len(gold)
    scores = precision_recall_f(right, found, wanted)
    return dict(zip(("token_p", "token_r", "token_f"), scores, strict=True))


def _spans(words: Iterable[str]) -> set[tuple[int, int]]:
    lengths = (len("".join(word.split())) for word in words)
    return set(pairwise(accumulate(filter(None, lengths), initial=0)))
