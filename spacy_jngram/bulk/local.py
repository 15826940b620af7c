"""Workers on this machine, without Dask."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool

from ..errors import JngramError
from .worker import Receipt, Task, Worker

Tasks = Iterable[Task]
_WORKER_DIED = (
    "A worker died, perhaps for lack of memory. The finished shards are kept: "
    "run the command again to carry on."
)

_worker: Worker


def run_locally(worker: Worker, tasks: Tasks, processes: int) -> Iterator[Receipt]:
    """Yield the receipt of each shard. One worker needs no process of its own."""
    if processes == 1:
        yield from map(worker, tasks)
        return
    pool = ProcessPoolExecutor(processes, initializer=_start, initargs=(worker,))
    try:
        yield from as_finished(lambda task: pool.submit(_run, task), tasks, lambda: processes)
    except BrokenProcessPool:
        raise JngramError(_WORKER_DIED) from None
    finally:
        pool.shutdown(cancel_futures=True)


def as_finished(
    submit: Callable[[Task], "Future[Receipt]"], tasks: Tasks, workers: Callable[[], int]
) -> Iterator[Receipt]:
    """Keep two shards a worker under way. Of several errors, raise the earliest in the corpus."""
    running: list[Future[Receipt]] = []
    for task in tasks:
        running.append(submit(task))
        if len(running) >= 2 * workers():
            done = wait(running, return_when=FIRST_COMPLETED).done
            if any(future.exception() for future in done):
                break
            running = [future for future in running if future not in done]
            yield from (future.result() for future in done)
    yield from (future.result() for future in running)


def _start(worker: Worker) -> None:
    global _worker
    _worker = worker
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A killed parent cannot stop its workers, which would wait for tasks for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(task: Task) -> Receipt:
    return _worker(task)
