"""Workers on this machine, without Dask."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool

from ..errors import JngramError
from ..index.workers import run_in_worker, start_worker
from .worker import Receipt, Task, Worker

Tasks = Iterable[Task]
_WORKER_DIED = (
    "A worker died, perhaps for lack of memory. The finished shards are kept: "
    "run the command again to carry on."
)


def run_locally(worker: Worker, tasks: Tasks, processes: int) -> Iterator[Receipt]:
    """Yield the receipt of each shard. One worker needs no process of its own."""
    if processes == 1:
        yield from map(worker, tasks)
        return
    pool = ProcessPoolExecutor(processes, initializer=start_worker, initargs=(worker,))
    try:
        yield from as_finished(
            lambda task: pool.submit(run_in_worker, task), tasks, lambda: processes
        )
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
