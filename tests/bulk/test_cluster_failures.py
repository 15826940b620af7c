"""What goes wrong on a cluster ends in one message with its remedy, in `index` and `annotate`."""

import os
import threading
import time

import dask
import distributed
import pytest

import spacy_jngram
from spacy_jngram.bulk.cluster import connect

LOOPBACK = {
    "n_workers": 1,
    "threads_per_worker": 1,
    "host": "127.0.0.1",
    "dashboard_address": None,
    "silence_logs": 50,
    "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
}


@pytest.fixture(params=["index", "annotate"])
def command(request, light, corpus, tmp_path):
    model = [light] if request.param == "annotate" else []
    return [request.param, *model, corpus, "-o", tmp_path / "out"]


def test_a_worker_of_another_version_is_refused(cluster, command, jngram):
    def set_version(version):
        import spacy_jngram

        spacy_jngram.__version__ = version

    with connect(cluster.scheduler_address) as client:
        one = list(client.nthreads())[:1]
        client.run(set_version, "0.0.1", workers=one)
        try:
            result = jngram(*command, "--scheduler", cluster.scheduler_address, fails=True)
        finally:
            client.run(set_version, spacy_jngram.__version__)
    assert f"{one[0]} has spacy-jngram 0.0.1" in result.stderr
    assert "Install the same version" in result.stderr


def test_a_task_that_ends_every_worker_is_reported(command, jngram, tmp_path):
    def die_at_a_task():
        from spacy_jngram.index.cluster import _Delivery

        _Delivery.unpacked = lambda _: os._exit(1)

    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        distributed.LocalCluster(**LOOPBACK) as cluster,
        connect(cluster.scheduler_address) as client,
    ):
        client.run(die_at_a_task)
        result = jngram(*command, "--scheduler", cluster.scheduler_address, fails=True)
    assert "Error: A Dask worker died" in result.stderr
    assert not list(tmp_path.glob(".out*"))


def test_a_scheduler_that_closes_is_reported(command, jngram, tmp_path, monkeypatch, caplog):
    def close_at_the_first_task():
        while not cluster.scheduler.tasks and cluster.status.name == "running":
            time.sleep(0.02)
        cluster.close()

    monkeypatch.setattr("spacy_jngram.bulk.cluster.CONNECT_SECONDS", 3)
    with distributed.LocalCluster(**LOOPBACK | {"n_workers": 0, "processes": True}) as cluster:
        threading.Thread(target=close_at_the_first_task, daemon=True).start()
        result = jngram(*command, "--scheduler", cluster.scheduler_address, fails=True)
    waiting, error = result.stderr.splitlines()
    assert "the cluster has no workers" in waiting
    assert error.startswith("Error: The connection to the Dask scheduler was lost.")
    assert "reconnect" not in caplog.text
    assert not list(tmp_path.glob(".out*"))
