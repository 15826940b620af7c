import os

import pytest
import spacy
from spacy.tokenizer import Tokenizer

from spacy_jngram import InputError, annotate
from spacy_jngram.bulk.cluster import connect


def test_a_cluster_writes_the_same(cluster, nlp, corpus, tmp_path, contents, jngram, monkeypatch):
    monkeypatch.chdir(tmp_path)  # The workers stay in another directory.
    nlp.to_disk("model")
    arguments = ["annotate", "model", corpus.name, "--shard-bytes=300", "-o"]
    jngram(*arguments, "here")
    jngram(*arguments, "there", "--scheduler", cluster.scheduler_address)
    assert contents(tmp_path / "here") == contents(tmp_path / "there")


def test_a_bad_record_is_reported_from_a_worker(cluster, light, tmp_path):
    (tmp_path / "a.jsonl").write_text('"good"\n{bad\n')
    with connect(cluster.scheduler_address) as client:
        with pytest.raises(InputError, match=r"a\.jsonl, line 2"):
            annotate(light, tmp_path / "a.jsonl", tmp_path / "out", client=client)
        plugins = client.run(lambda dask_worker: list(dask_worker.plugins))
    assert "jngram" not in str(plugins)


def test_a_lost_worker_loses_nothing(cluster, tmp_path):
    arrivals, fuse = tmp_path / "arrivals", tmp_path / "fuse"

    class Fatal:
        """Notes each process that it reaches, and ends the first that meets line 20."""

        def __init__(self, vocab):
            self.vocab = vocab

        def __call__(self, text):
            if text == "line 20" and not fuse.exists():
                fuse.touch()
                os._exit(1)
            return Tokenizer(self.vocab)(text)

        def __setstate__(self, state):
            vars(self).update(state)
            with arrivals.open("a") as stream:
                print(os.getpid(), file=stream)

        def to_bytes(self, **_):
            return b""

    nlp = spacy.blank("xx")
    nlp.tokenizer = Fatal(nlp.vocab)
    lines = [f"line {number}" for number in range(60)]
    (tmp_path / "a.txt").write_text("\n".join(lines))
    output = tmp_path / "out"
    with connect(cluster.scheduler_address) as client:
        annotate(nlp, tmp_path / "a.txt", output, format="conllu", client=client, shard_bytes=30)
        client.wait_for_workers(2, timeout=60)
    written = "".join(path.read_text() for path in sorted(output.glob("*.conllu")))
    assert fuse.exists()
    assert [line[9:] for line in written.splitlines() if line.startswith("# text")] == lines
    processes = arrivals.read_text().split()
    assert len(processes) == len(set(processes)) >= 2
