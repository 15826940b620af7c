"""Running work side by side: on threads (the kernels release the GIL), in processes, or on Dask."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from ..errors import JngramError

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
    processes: int = 0,
) -> Iterator[_Result]:
    """Like `map`, on threads, `processes` or a Dask client, and never far ahead of the caller."""
    if client is None and processes:
        ahead, workers = processes, _in_processes(function, processes)
    elif client is None:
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


@contextmanager
def _in_processes(
    function: Callable[[_Item], _Result], processes: int
) -> Iterator[Callable[[_Item], "Future[_Result]"]]:
    """The function is pickled once a process. They are spawned, as threads may be running."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    executor = ProcessPoolExecutor(processes, get_context("spawn"), start_worker, (function,))
    try:
        yield lambda item: executor.submit(run_in_worker, item)
    except BrokenExecutor:
        raise JngramError(
            "A worker died, perhaps for lack of memory. To use one process, set OMP_NUM_THREADS=1."
        ) from None
    finally:
        executor.shutdown(cancel_futures=True)


_function: Callable[[Any], Any]


def start_worker(function: Callable[[Any], Any]) -> None:
    """Prepare a process of a pool to call `function` whenever it is given `run_in_worker`."""
    global _function
    _function = function
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def run_in_worker(item: Any) -> Any:
    """Call the function that `start_worker` was given."""
    return _function(item)


def _end_with_parent() -> None:
    """A killed parent cannot stop its workers, which would wait for tasks for ever."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
