"""Workers on a Dask cluster. This module needs Dask."""

import logging
import pickle
import threading
import uuid
from collections.abc import Iterator
from concurrent.futures import Future
from typing import Any

import srsly
from distributed import KilledWorker, WorkerPlugin, get_worker

from ..errors import JngramError
from ..index.cluster import cluster_slots
from .local import WORKER_DIED, Tasks, as_finished
from .planning import Shard
from .worker import Receipt, Worker

# The threads of a Dask worker take turns, as a pipeline has one memory zone at a time.
_TURN = threading.Lock()


class _Delivery(WorkerPlugin):
    """Carries the model once to each Dask worker, also to one that joins or restarts later."""

    def __init__(self, worker: Worker) -> None:
        self._pickled = srsly.pickle_dumps(worker)
        self._worker: Worker | None = None

    def unpacked(self) -> Worker:
        if self._worker is None:
            self._worker, self._pickled = pickle.loads(self._pickled), b""
        return self._worker


def run_on_cluster(worker: Worker, tasks: Tasks, client: Any) -> Iterator[Receipt]:
    """Yield the receipt of each shard. Dask gives the shards of a lost worker to the others."""
    name = f"jngram-{uuid.uuid4().hex}"
    if not client.nthreads():
        logging.getLogger("spacy_jngram").warning("the cluster has no workers; waiting for one.")
    client.register_plugin(_Delivery(worker), name=name)
    try:
        with client.get_executor(pure=False) as executor:

            def submit(number: int, shard: Shard) -> "Future[Receipt]":
                # As bytes, or Dask would search every record for futures.
                return executor.submit(_annotate_shard, name, number, pickle.dumps(shard))

            yield from as_finished(submit, tasks, lambda: cluster_slots(client))
    except KilledWorker:
        raise JngramError(WORKER_DIED) from None
    finally:
        client.unregister_worker_plugin(name)


def _annotate_shard(name: str, number: int, shard: bytes) -> Receipt:
    delivery: Any = get_worker().plugins[name]
    with _TURN:
        return delivery.unpacked()(number, pickle.loads(shard))
