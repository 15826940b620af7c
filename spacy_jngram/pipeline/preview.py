"""What a correction would change in a corpus: its cuts, and its tags, lemmas and readings."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from ..segment.segmenter import Segmenter

if TYPE_CHECKING:
    from ..analysis.model import AnalyzerModel

_CONTEXT = 10  # The characters of an example on each side of the change.
_Place = tuple[int, int, str, str]  # The start and end of a change, and its before and after.


class Change(NamedTuple):
    """A stretch of text before and after a correction, how often it is so, and its first context.

    Cuts show as spaces, and an analysis as the word with those of its fields that change.
    """

    before: str
    after: str
    count: int  # type: ignore[assignment]
    example: str


class Models(NamedTuple):
    """The models of a pipeline's tokenizer, and of its analyzer if it has one."""

    segmenter: Segmenter
    analyzer: "AnalyzerModel | None"


def changes(old: Models, new: Models, texts: Iterable[str]) -> list[Change]:
    """Return how the `new` models differ from the `old` on some texts, commonest first."""
    counts: Counter[tuple[str, str]] = Counter()
    examples: dict[tuple[str, str], str] = {}
    for text in texts:
        pieces = new.segmenter.split(text)
        places = list(_changed_cuts(old.segmenter.split(text), pieces))
        if old.analyzer and new.analyzer and old.analyzer is not new.analyzer:
            places += _changed_analyses(old.analyzer, new.analyzer, pieces)
        for start, end, before, after in places:
            counts[before, after] += 1
            context = text[max(start - _CONTEXT, 0) : end + _CONTEXT]
            examples.setdefault((before, after), " ".join(context.split()))
    return [Change(*key, count, examples[key]) for key, count in counts.most_common()]


def _changed_analyses(
    old: "AnalyzerModel", new: "AnalyzerModel", pieces: list[str]
) -> Iterator[_Place]:
    spans = pairwise(accumulate(map(len, pieces), initial=0))
    words = {span: word for span, word in zip(spans, pieces, strict=True) if not word.isspace()}
    forms = list(words.values())
    for span, before, after in zip(words, old.analyze(forms), new.analyze(forms), strict=True):
        if before != after:
            yield *span, _fields(words[span], before, after), _fields(words[span], after, before)


def _fields(word: str, analysis: Any, other: Any) -> str:
    """Show a word with the fields of its analysis that the `other` one has otherwise."""
    fields = analysis._asdict().items()
    return " ".join([word, *(f"{k}={value}" for k, value in fields if value != getattr(other, k))])


def _changed_cuts(old: list[str], new: list[str]) -> Iterator[_Place]:
    """Yield each stretch that differs, between two cuts that both splits make."""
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
            yield start, start + old_length, _spaced(before), _spaced(after)
        start += old_length


def _spaced(pieces: list[str]) -> str:
    """Show the cuts as spaces, and so a space inside a piece as ␣."""
    return " ".join(piece.replace(" ", "␣") for piece in pieces if not piece.isspace())
