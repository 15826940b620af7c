"""Telling a waiting person how far the work has come.

The library names its tasks here. Nothing is shown unless the command line has set a display, so a
task costs a library user one function call for each step.
"""

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import AbstractContextManager, contextmanager
from typing import TypeVar

Advance = Callable[[int], None]
Display = Callable[[str, int | None, str], AbstractContextManager[Advance]]
_Item = TypeVar("_Item")

_displays: list[Display] = []


@contextmanager
def shown_by(display: Display) -> Iterator[None]:
    """Send the tasks that start during the block to `display`."""
    _displays.append(display)
    try:
        yield
    finally:
        _displays.pop()


@contextmanager
def task(description: str, total: int | None = None, unit: str = "") -> Iterator[Advance]:
    """Yield a function to call, from any thread, with each amount of work that is done.

    `total` is the whole amount if it is known, in a `unit` such as "bytes" or "shards".
    """
    if not _displays:
        yield lambda amount: None
        return
    with _displays[-1](description, total, unit) as advance:
        yield advance


def track(
    items: Iterable[_Item], description: str, total: int | None = None, unit: str = ""
) -> Iterator[_Item]:
    """Yield `items`, each of which counts as one step of a task."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    with task(description, total, unit) as advance:
        for item in items:
            yield item
            advance(1)
