"""The pictures that `--plot` draws, with matplotlib."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import SettingError
from ..storage.bundles import PathArg, replacing_file
from .fonts import drawable
from .names import short_names

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..index.suffix_index import SuffixIndex
    from ..lm.comparing.comparison import Comparison
    from ..search.word_index import WordIndex
    from ..tagging.words.counts import WordCount
    from ..tagging.words.keywords import Keyword
    from ..tagging.words.lessons import Lesson

# The formats, each with the metadata that keeps the date out of the file.
_FORMATS: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}
_STYLE: dict[Any, Any] = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.titlelocation": "left",
    "grid.color": "0.9",
    "svg.hashsalt": "jngram",
    "text.parse_math": False,  # A file name may hold dollar signs.
}
_MAX_BARS = 30
_MAX_TICKS = 30
_MAX_STRIPS = 40
_SLICES = 400  # Of each strip.


def check_plot(path: Path) -> None:
    """Refuse a plot that could not be drawn. Call it before any long work."""
    if _format(path) not in _FORMATS:
        raise SettingError(f"plot is {path}; give a name that ends in .png, .svg or .pdf.")
    if find_spec("matplotlib") is None:
        raise SettingError('A plot needs matplotlib. Run: pip install "spacy-jngram[plot]"')


def plot_comparison(result: "Comparison", path: Path) -> None:
    """Draw bits per character, with a row for each kind of unit and a mark for each order."""
    rows = sorted(result.rows, key=lambda row: min(row.bits_per_character.values()))
    names = [row.label for row in rows]
    with _figure(path, (10, 1.6 + 0.24 * len(rows)), names) as (figure, labels):
        axes = figure.subplots()
        for order, marker in zip(result.orders, cycle("os^Dv"), strict=False):
            bits = [row.bits_per_character[order] for row in rows]
            axes.plot(bits, range(len(rows)), marker, label=f"order {order}")
        axes.set_yticks(range(len(rows)), labels)
        axes.set(ylim=(len(rows) - 0.4, -0.6), xlabel="Bits per character (lower is better)")
        axes.set_title(f"Units compared, with {result.smoothing} smoothing")
        axes.grid()
        figure.legend(loc="outside lower right", ncols=6, frameon=False)


def plot_words(counts: Sequence["WordCount"], path: Path) -> None:
    """Draw the totals of the commonest words."""
    rows = sorted(counts, key=lambda row: -row.total)[:_MAX_BARS]
    names = [f"{row.word} ({row.pos})" if row.pos else row.word for row in rows]
    with _figure(path, (7, 1.6 + 0.22 * len(rows)), names) as (figure, labels):
        axes = figure.subplots()
        axes.bar_label(axes.barh(range(len(rows)), [row.total for row in rows]), padding=3)
        axes.set_yticks(range(len(rows)), labels)
        axes.set(title="Commonest words", xlabel="Occurrences", ylim=(len(rows) - 0.2, -0.8))
        axes.locator_params(axis="x", integer=True)


def plot_lessons(lessons: Sequence["Lesson"], path: Path) -> None:
    """Draw the growth of the vocabulary above the density of new words."""
    short = short_names(lesson.name for lesson in lessons)
    places = range(len(lessons))
    ticks = places[:: len(lessons) // _MAX_TICKS + 1]
    with _figure(path, (8, 6.5), [short[lessons[i].name] for i in ticks]) as (figure, labels):
        growth, density = figure.subplots(2, sharex=True)
        growth.plot(places, [lesson.vocabulary for lesson in lessons], "o-")
        growth.set(title="Vocabulary growth", ylabel="Different words so far")
        growth.update_datalim([(0, 0)])
        density.bar(places, [100 * lesson.new_word_density for lesson in lessons])
        density.set(title="New-word density", ylabel="New words in 100 running words")
        density.set_xticks(ticks, labels, rotation=40, ha="right", rotation_mode="anchor")
        growth.grid(axis="y")
        density.grid(axis="y")


def plot_keywords(keywords: Sequence["Keyword"], corpora: tuple[str, str], path: Path) -> None:
    """Draw the best keywords of each of two corpora, whose names these are, to opposite sides."""
    own = [row for row in keywords if row.per_million > row.other_per_million]
    other = [row for row in keywords if row.per_million < row.other_per_million]
    own, other = own[: _MAX_BARS // 2], other[: _MAX_BARS // 2][::-1]
    names = [f"{row.word} ({row.pos})" if row.pos else row.word for row in own + other]
    with _figure(path, (7, 2 + 0.22 * len(names)), [*corpora, *names]) as (figure, labels):
        axes, places = figure.subplots(), range(len(names))
        axes.barh(places[: len(own)], [row.log_likelihood for row in own], label=labels[0])
        axes.barh(places[len(own) :], [-row.log_likelihood for row in other], label=labels[1])
        axes.set_yticks(places, labels[2:])
        axes.xaxis.set_major_formatter(lambda value, _: f"{abs(value):g}")
        axes.set(title="Keywords", xlabel="Log-likelihood", ylim=(len(names) - 0.2, -0.8))
        axes.grid(axis="x")
        figure.legend(loc="outside lower right", frameon=False)


def plot_places(index: "SuffixIndex | WordIndex", query: str, path: PathArg, **how: Any) -> None:
    """Draw where the matches of a query lie in each file, as PNG, SVG or PDF.

    `how` are the keywords of the index's `count`. More than 40 files are drawn as one strip.

    Examples:
        >>> plot_places(SuffixIndex.build(["猫と犬", "犬"]), "犬", "dog.svg")
    """
    check_plot(path := Path(path))
    starts = index.spans(query, **how).starts
    characters: Any = getattr(index, "characters", index)
    files = characters.origins.file_spans(len(characters.array.text))
    if len(files) > _MAX_STRIPS:
        files = [(f"All {len(files):,} files", 0, len(characters.array.text))]
    short = short_names(name for name, _, _ in files)
    texts = [query, *(short[name] for name, _, _ in files)]
    with _figure(path, (9, 1.5 + 0.35 * len(files)), texts) as (figure, labels):
        axes, rows = figure.subplots(), range(len(files))
        slices = np.array([_by_slice(starts, start, end) for _, start, end in files])
        heights = 0.8 * slices / max(slices.max(initial=0), 1)
        middles = (np.arange(_SLICES) + 0.5) * 100 / _SLICES
        axes.barh(rows, 100, height=0.8, color="0.94")
        for row, height in zip(rows, heights, strict=True):
            axes.vlines(middles[height > 0], row + 0.4, row + 0.4 - height[height > 0], lw=1.2)
            axes.text(101, row, f"{slices[row].sum():,}", va="center")
        axes.set_yticks(rows, labels[1:])
        axes.set(
            title=f"Where {labels[0]} occurs", xlabel="Position in the text (%)", xlim=(0, 100)
        )
        axes.set_ylim(len(files) - 0.4, -0.6)


def _by_slice(starts: np.ndarray, start: int, end: int) -> np.ndarray:
    first, last = np.searchsorted(starts, [start, end])
    return np.bincount((starts[first:last] - start) * _SLICES // (end - start), minlength=_SLICES)


def _format(path: Path) -> str:
    return path.suffix.lower().lstrip(".")


@contextmanager
def _figure(
    path: Path, inches: tuple[float, float], labels: list[str]
) -> Iterator[tuple["Figure", list[str]]]:
    """Yield a figure and the labels as it can draw them, and then save it."""
    import matplotlib
    from matplotlib.figure import Figure

    families, labels = drawable(labels, path)
    with matplotlib.rc_context(_STYLE | {"font.family": families}):
        figure = Figure(inches, dpi=150, layout="constrained")
        yield figure, labels
        with replacing_file(path) as new:
            figure.savefig(new, format=_format(path), metadata=_FORMATS[_format(path)])
