"""Running work side by side: on threads, as the kernels release the GIL, or on a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_MAX_THREADS = 8  # The kernels wait on memory, so more threads only cost more of it.


def thread_count() -> int:
    """Return OMP_NUM_THREADS, which the suffix sorter obeys too, or else the number of cores."""
    wanted = os.environ.get("OMP_NUM_THREADS", "")
    if wanted.isdecimal() and int(wanted) > 0:
        return int(wanted)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MAX_THREADS)


def cluster_slots(client: Any) -> int:
    """Return how many tasks the workers of a Dask client run at once."""
    return max(sum(client.nthreads().values()), 1)


def ordered_map(
    function: Callable[[_Item], _Result],
    items: Iterable[_Item],
    client: Any = None,
    threads: int | None = None,
) -> Iterator[_Result]:
    """Like `map`, on threads or a Dask client, and never far ahead of the caller."""
    if client is None:
        ahead = threads or thread_count()
        executor = ThreadPoolExecutor(ahead)
    else:
        ahead, executor = 2 * cluster_slots(client), client.get_executor(pure=False)
    running: deque[Future[_Result]] = deque()
    with executor:
        for item in items:
            running.append(executor.submit(function, item))
            if len(running) > ahead:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
