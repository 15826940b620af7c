"""Where two models cut a corpus differently."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

_CONTEXT = 10  # The characters of an example on each side of the change.


class Change(NamedTuple):
    """A stretch of text as each model cuts it, with spaces; how often; and where it first is."""

    before: str
    after: str
    count: int  # type: ignore[assignment]
    example: str


def changed_cuts(
    old: Callable[[str], list[str]], new: Callable[[str], list[str]], texts: Iterable[str]
) -> list[Change]:
    """Return the shortest stretches that two ways of splitting cut differently, commonest first.

    Examples:
        >>> changed_cuts(list, lambda text: [text[:2], *text[2:]], ["子猫だ"])
        [Change(before='子 猫', after='子猫', count=1, example='子猫だ')]
    """
    counts: Counter[tuple[str, str]] = Counter()
    examples: dict[tuple[str, str], str] = {}
    for text in texts:
        for start, end, before, after in _differences(old(text), new(text)):
            key = _spaced(before), _spaced(after)
            counts[key] += 1
            if key not in examples:
                examples[key] = " ".join(text[max(start - _CONTEXT, 0) : end + _CONTEXT].split())
    return [Change(*key, count, examples[key]) for key, count in counts.most_common()]


def _differences(old: list[str], new: list[str]) -> Iterator[tuple[int, int, list[str], list[str]]]:
    """Yield the start, end and pieces of each stretch between two cuts that both splits make."""
    if old == new:
        return
    old_pieces, new_pieces, start = iter(old), iter(new), 0
    for piece in old_pieces:
        before, after = [piece], [next(new_pieces)]
        old_length, new_length = len(before[0]), len(after[0])
        while old_length != new_length:
            if old_length < new_length:
                before.append(next(old_pieces))
                old_length += len(before[-1])
            else:
                after.append(next(new_pieces))
                new_length += len(after[-1])
        if before != after:
            yield start, start + old_length, before, after
        start += old_length


def _spaced(pieces: list[str]) -> str:
    """Show the cuts as spaces, and so a space inside a piece as ␣."""
    return " ".join(piece.replace(" ", "␣") for piece in pieces if not piece.isspace())
