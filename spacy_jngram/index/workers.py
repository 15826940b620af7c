"""Running work side by side: on threads, as the kernels release the GIL, or on a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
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


def ordered_map(
    function: Callable[[_Item], _Result],
    items: Iterable[_Item],
    client: Any = None,
    threads: int | None = None,
) -> Iterator[_Result]:
    """Like `map`, on threads or a Dask client, and never far ahead of the caller."""
    if client is None:
        ahead = threads or thread_count()
        workers = _on_threads(function, ahead)
    else:
        from .cluster import cluster_slots, on_cluster

        ahead, workers = 2 * cluster_slots(client), on_cluster(function, client)
    running: deque[Future[_Result]] = deque()
    with workers as submit:
        for item in items:
            running.append(submit(item))
            if len(running) > ahead:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


@contextmanager
def _on_threads(
    function: Callable[[_Item], _Result], threads: int
) -> Iterator[Callable[[_Item], "Future[_Result]"]]:
    """After an error or a signal, only the calls that have begun are waited for."""
    executor = ThreadPoolExecutor(threads)
    try:
        yield lambda item: executor.submit(function, item)
    finally:
        executor.shutdown(cancel_futures=True)
