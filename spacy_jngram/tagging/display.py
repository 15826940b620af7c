"""Show an analysis as the paper does."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
from rich.cells import cell_len

from .analysis import Analysis
from .engine import Engine
from .files.sources import Line
from .lexicon import BOUNDARY
from .runner_up import contest, each_match

_HEADER = ("word", "looked up", "after adoption", "after rejection", "best")
_REASONS = 3


def tagged_sentences(analysis: Analysis) -> Iterator[str]:
    """Yield each sentence as in Figure 8: every surviving tag, best first, before its word."""
    choices = analysis.choices()
    for sentence in analysis.sentences():
        yield " ".join(
            "".join(f"<{tag}>" for tag in choices[position].tags.split()) + analysis.text(position)
            for position in sentence
        )


def explanations(analysis: Analysis, engine: Engine) -> Iterator[str]:
    """Yield for each sentence the stages of Figure 7, and the file and line of each rule."""
    notes: dict[int, list[str]] = defaultdict(list)
    for rule, start in analysis.adoptions.tolist():
        _note(notes, analysis, "adopted", engine.adoption.lines[rule], start)
    for verb, rule, start in _rejections(analysis):
        _note(notes, analysis, verb, engine.rejection.lines[rule], start)
    for sentence, tagged in zip(analysis.sentences(), tagged_sentences(analysis), strict=True):
        table = _aligned([_HEADER, *(_stages(analysis, position) for position in sentence)])
        acted = [note for position in sentence for note in notes[position]]
        reasons = [line for position in sentence for line in _reasons(analysis, engine, position)]
        yield "\n".join([tagged, *table, *acted, *reasons, ""])


def _note(notes: dict[int, list[str]], analysis: Analysis, verb: str, line: Line, at: int) -> None:
    at += analysis.words[at] is BOUNDARY
    notes[at].append(f"  {verb} at {analysis.text(at)!r}: {line.path}:{line.number}: {line.text}")


def _reasons(analysis: Analysis, engine: Engine, position: int) -> Iterator[str]:
    """Yield by how much the best reading won, and the preference rules that did most for it."""
    found = contest(analysis, engine, position)
    if found is None or not found.weights:
        return
    best = _reading(analysis, position, int(analysis.best[position]).bit_length() - 1)
    yield (
        f"  preferred at {analysis.text(position)!r}: {best} over "
        f"{_reading(analysis, position, found.reading)}, by {sum(found.weights.values())}"
    )
    heaviest = sorted(found.weights.items(), key=lambda item: (-item[1], item[0]))
    for rule, weight in heaviest[:_REASONS]:
        if weight > 0:
            line = engine.preference.lines[rule]
            yield f"    {line.path}:{line.number}: {line.text}"


def _reading(analysis: Analysis, position: int, reading: int) -> str:
    row = analysis.lexicon.tagset.rows[analysis.words[position].rows[reading]]
    return f"{row.tag} {row.pos} {row.penn}"


def _rejections(analysis: Analysis) -> Iterator[tuple[str, int, int]]:
    """Yield the matches that the best path breaks, and those that single out a dropped reading."""
    for rule, start, length, _, *readings in each_match(analysis.rejections):
        covered, span = np.array(readings, np.int64).view(np.uint64), slice(start, start + length)
        dropped = covered & ~analysis.survivors[span]
        if (covered & analysis.best[span]).all():
            yield "broken", rule, start
        elif dropped[covered != analysis.adopted[span]].any():
            yield "rejected", rule, start


def _stages(analysis: Analysis, position: int) -> tuple[str, ...]:
    lexicon, word = analysis.lexicon, analysis.words[position]
    looked_up = " ".join(lexicon.tags(analysis.looked_up[position], ~0))
    reading = int(analysis.best[position]).bit_length() - 1
    return (
        analysis.text(position),
        looked_up if word.known else f"{looked_up} (guessed)",
        " ".join(lexicon.tags(word, int(analysis.adopted[position]))),
        " ".join(lexicon.tags(word, int(analysis.survivors[position]))),
        f"{_reading(analysis, position, reading)} {word.lemmas[reading]}",
    )


def _aligned(rows: list[tuple[str, ...]]) -> Iterable[str]:
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell + " " * (w - cell_len(cell)) for cell, w in zip(row, widths, strict=True))
        yield ("  " + "  ".join(cells)).rstrip()
