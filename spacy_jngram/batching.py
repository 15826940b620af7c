"""Gathering a stream into lists that are large enough to be quick, and small enough to hold."""

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

_Item = TypeVar("_Item")
USUAL_SIZE = 1 << 17  # Tokens or characters: NumPy's cost for each call no longer shows.


def batches(
    items: Iterable[_Item],
    size: Callable[[_Item], int],
    limit: int = USUAL_SIZE,
    most: int = sys.maxsize,
) -> Iterator[list[_Item]]:
    """Yield runs of items. A run ends once its sizes reach `limit`, or it has `most` items.

    Each item counts one more than its `size`, so that empty ones cannot pile up.
    """
    yield from filter(None, _filling(items, size, limit, most))


def staggered(
    items: Iterable[_Item],
    process: Callable[[list[_Item]], object],
    size: Callable[[_Item], int],
    limit: int = USUAL_SIZE,
    most: int = sys.maxsize,
) -> Iterator[_Item]:
    """Call `process` on the runs that `batches` gives, and yield what it leaves in each.

    One finished item goes out for each that comes in, so a new one takes memory that has just
    been freed. For Docs, that saves the garbage collector's passes and most misses of the cache.
    """
    done: deque[_Item] = deque()
    try:
        for batch in _filling(items, size, limit, most):
            if batch:
                while done:
                    yield done.popleft()
                process(batch)
                done.extend(batch)
            if done:
                yield done.popleft()
    except Exception:  # What is finished comes out before an error in the input.
        yield from done
        raise
    yield from done


def _filling(
    items: Iterable[_Item], size: Callable[[_Item], int], limit: int, most: int
) -> Iterator[list[_Item] | None]:
    """After each item, yield the run that it ends, or else None.

    What is left over comes last, and so before any error in the input.
    """
    batch, total = [], 0
    try:
        for item in items:
            batch.append(item)
            total += size(item) + 1
            if total >= limit or len(batch) >= most:
                yield batch
                batch, total = [], 0
            else:
                yield None
    except Exception:
        yield batch
        raise
    if batch:
        yield batch
