import socket
import sys

import pytest

from spacy_jngram import SettingError
from spacy_jngram.bulk.cluster import connect


def test_no_address_needs_no_dask(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with connect(None) as client:
        assert client is None
    with pytest.raises(SettingError, match=r"spacy-jngram\[dask\]"), connect("127.0.0.1:0"):
        pass


def test_a_client_reaches_the_workers(cluster):
    with connect(cluster.scheduler_address) as client:
        assert client.submit(abs, -3).result() == 3


def test_nothing_answers(monkeypatch):
    monkeypatch.setattr("spacy_jngram.bulk.cluster.CONNECT_SECONDS", 0.3)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        with pytest.raises(SettingError, match="No Dask scheduler answers"), connect(address):
            pass
