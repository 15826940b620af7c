"""The whole comparison, from texts to rows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ... import progress
from ...errors import InputError, SettingError, check_range
from ...files.streams import note
from ...index.collecting import Texts
from ...index.suffix_index import SuffixIndex
from ..settings import Settings
from .contenders import Contenders
from .gold import Gold
from .holdout import characters, hold_out, lines_of, sample
from .measures import UnitRow, measure

ORDERS = (1, 2, 3)  # Those of Ito and Kohda's Table 1.
MAX_CHARACTERS = 1_000_000  # Each of some 30 rows learns from the text, so more would take long.


@dataclass(frozen=True)
class Comparison:
    """The rows of the table, and what was counted.

    Both measures are over the test characters and one end symbol for each test line.
    """

    rows: list[UnitRow]
    orders: tuple[int, ...]
    smoothing: str
    train_characters: int
    train_lines: int
    test_characters: int
    test_lines: int

    def best(self, measure: str = "bits_per_character") -> tuple[UnitRow, int]:
        """Return the row and order with the least of that measure, or of `adjusted_perplexity`."""
        cells = ((row, order) for row in self.rows for order in self.orders)
        return min(cells, key=lambda cell: getattr(cell[0], measure)[cell[1]])


def compare_units(
    texts: Texts | SuffixIndex,
    *,
    test: Texts | SuffixIndex | None = None,
    gold: Iterable[Sequence[str]] | None = None,
    orders: Sequence[int] = ORDERS,
    smoothing: str = "witten-bell",
    max_units: Sequence[int] = (),
    max_characters: int = MAX_CHARACTERS,
) -> Comparison:
    """Measure n-gram models over characters, every tokenizer method and pattern classes.

    Args:
        texts: The corpus. A tenth of it is held out, unless `test` is given.
        test: Other text to measure on.
        gold: The morphemes of each sentence of the corpus and the test text, in any order.
        orders: The lengths of n-gram.
        smoothing: That of every model.
        max_units: The numbers of patterns to try with each method; by default set by the corpus.
        max_characters: A longer corpus or test text is sampled down to about this.

    Returns:
        A row for each kind of unit, with its measures at each order.

    Raises:
        InputError: There is too little text, or `gold` covers under half of it.
        SettingError: A setting is not allowed.

    Examples:
        >>> row, order = compare_units(texts, orders=[2], smoothing="witten-bell").best()
    """
    _check(orders, smoothing, max_units, max_characters)
    orders = tuple(sorted(set(orders)))
    morphemes = None if gold is None else Gold(gold)
    lines = _lines(texts, "corpus", morphemes, max_characters)
    if test is None:
        train, held_out = hold_out(lines)
    else:
        train, held_out = lines, _lines(test, "test text", morphemes, max_characters)
    every = Contenders(train, held_out, max_units)
    contenders = progress.track(every.all(morphemes), "Comparing", every.count(morphemes), "rows")
    # On a small corpus, several sizes give the same units.
    rows = {row.label: row for row in (measure(each, orders, smoothing) for each in contenders)}
    sizes = characters(train), len(train), characters(held_out), len(held_out)
    return Comparison(list(rows.values()), orders, smoothing, *sizes)


def _check(
    orders: Sequence[int], smoothing: str, max_units: Sequence[int], max_characters: int
) -> None:
    if not orders:
        raise SettingError("orders is empty; give at least one, such as [1, 2, 3].")
    for order in orders:
        check_range("order", order, 1)
        Settings("token", order, smoothing)
    for size in max_units:
        check_range("max_units", size, 1)
    check_range("max_characters", max_characters, 1)


def _lines(texts: Texts | SuffixIndex, name: str, gold: Gold | None, limit: int) -> list[str]:
    every = lines_of(texts)
    if not every:
        raise InputError(f"The {name} holds no text. Give a line that is not blank.")
    lines = sample(every, limit)
    if len(lines) < len(every):
        note(
            name,
            f"comparing on a sample of {characters(lines):,} of its {characters(every):,} "
            "characters. Raise `max_characters=...` to use more.",
        )
    return gold.annotated(lines, name) if gold else lines
