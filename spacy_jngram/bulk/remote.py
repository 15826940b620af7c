"""Workers on a Dask cluster. This module needs Dask."""

from collections.abc import Iterator
from typing import Any

from ..index.cluster import cluster_slots, on_cluster
from .local import Tasks, as_finished
from .worker import Receipt, Worker


def run_on_cluster(worker: Worker, tasks: Tasks, client: Any) -> Iterator[Receipt]:
    """Yield the receipt of each shard. Dask gives the shards of a lost worker to the others."""
    with on_cluster(worker, client) as submit:
        yield from as_finished(submit, tasks, lambda: cluster_slots(client))
