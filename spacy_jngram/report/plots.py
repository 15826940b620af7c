"""Pictures of the tables of `jngram lm compare` and `jngram words`, drawn by matplotlib."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import SettingError
from ..storage.bundles import replacing_file
from .fonts import drawable
from .names import short_names

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..lm.comparing.comparison import Comparison
    from ..tagging.words.counts import WordCount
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


def check_plot(path: Path) -> None:
    """Refuse a plot that could not be drawn. Call it before any long work."""
    if _format(path) not in _FORMATS:
        raise SettingError(f"--plot is {path}; give a name that ends in .png, .svg or .pdf.")
    if find_spec("matplotlib") is None:
        raise SettingError('--plot needs matplotlib. Run: pip install "spacy-jngram[plot]"')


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
