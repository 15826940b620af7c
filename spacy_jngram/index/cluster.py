"""Running a function on the workers of a Dask cluster. This module needs Dask."""

import logging
import pickle
import threading
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, TypeVar

import srsly
from distributed import KilledWorker, WorkerPlugin, get_worker
from distributed.comm import CommClosedError

from ..errors import JngramError, SettingError, StorageError

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_PACKAGE = "spacy_jngram"
_UNPACKING = threading.Lock()


class _Delivery(WorkerPlugin):
    """Carries a function once to each worker, also to one that joins or restarts later."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._version = import_module(_PACKAGE).__version__
        self._pickled = srsly.pickle_dumps(function)
        self._function: Callable[[Any], Any] | None = None

    def unpacked(self) -> Callable[[Any], Any]:
        with _UNPACKING:
            if self._function is None:
                _check_version(
                    get_worker().address, import_module(_PACKAGE).__version__, self._version
                )
                self._function, self._pickled = pickle.loads(self._pickled), b""
        return self._function


def cluster_slots(client: Any) -> int:
    """Return how many tasks the workers of a Dask client run at once."""
    with _explaining_failures(client):
        return max(sum(client.nthreads().values()), 1)


@contextmanager
def on_cluster(
    function: Callable[[_Item], _Result], client: Any
) -> Iterator[Callable[[_Item], "Future[_Result]"]]:
    """Yield a function that starts `function(item)` on a worker.

    Dask gives the tasks of a lost worker to the others, so a task may run twice.

    Raises:
        SettingError: A worker has another version of this package, or none.
        StorageError: A worker cannot see a file.
        JngramError: A task ended several workers in turn, or the scheduler has gone.
    """
    name = f"jngram-{uuid.uuid4().hex}"
    with _explaining_failures(client):
        _check_workers(client)
        client.register_plugin(_Delivery(function), name=name)
        executor = client.get_executor(pure=False)
        try:
            # As bytes, or Dask would search every item for futures.
            yield lambda item: executor.submit(_run, name, pickle.dumps(item))
        except JngramError:
            executor.shutdown()  # The cluster is sound, so let the tasks under way end.
            raise
        finally:
            with suppress(Exception):  # A scheduler that has gone needs no tidying.
                executor.shutdown(wait=False)
                client.unregister_worker_plugin(name)


def _run(name: str, item: bytes) -> Any:
    delivery: Any = get_worker().plugins[name]
    try:
        return delivery.unpacked()(pickle.loads(item))
    except FileNotFoundError as error:
        raise StorageError(
            f"A worker cannot see {error.filename}. Every machine needs it under the same path: "
            "put the output and the temporary folder on shared storage."
        ) from None


def _check_workers(client: Any) -> None:
    def version() -> str | None:  # A nested function travels whole, to any installation.
        try:
            return import_module(_PACKAGE).__version__
        except ImportError:
            return None

    found = client.run(version, on_error="ignore")
    if not found:
        logging.getLogger(_PACKAGE).warning("the cluster has no workers; waiting for one.")
    for address, theirs in found.items():
        _check_version(address, theirs, version())


def _check_version(address: str, theirs: str | None, ours: str | None) -> None:
    if theirs != ours:
        has = "no spacy-jngram" if theirs is None else f"spacy-jngram {theirs}"
        raise SettingError(
            f"The Dask worker at {address} has {has}, and this machine has {ours}. "
            "Install the same version on every machine, and restart the workers."
        )


@contextmanager
def _explaining_failures(client: Any) -> Iterator[None]:
    try:
        yield
    except JngramError:
        raise
    except KilledWorker:
        raise JngramError(
            "A Dask worker died each time that it took one task, perhaps for lack of memory. "
            "See the workers' logs, raise their --memory-limit, and run the command again."
        ) from None
    except Exception as error:
        if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
            raise
        raise JngramError(
            "The connection to the Dask scheduler was lost. "
            "Start the scheduler and its workers, and run the command again."
        ) from None
