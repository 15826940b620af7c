import errno
import json
import os
import subprocess
import sys
import time

import pytest
import spacy

from spacy_jngram import InputError, ReadOptions, SettingError, StorageError, annotate

SMALL = {"format": "jsonl", "shard_bytes": 300}


def records(folder):
    shards = sorted(folder.glob("*.jsonl"))
    return [json.loads(line) for path in shards for line in path.read_bytes().splitlines()]


@pytest.mark.parametrize("format", ["docbin", "conllu"])
def test_any_number_of_workers_writes_the_same(nlp, corpus, tmp_path, contents, format):
    for workers in (1, 2):
        output = tmp_path / str(workers)
        annotate(nlp, corpus, output, format=format, workers=workers, shard_bytes=300)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_it_carries_on_after_a_kill(light, japanese, tmp_path, contents, jngram):
    (tmp_path / "a.txt").write_text("\n".join(japanese * 4), "utf-8")
    arguments = ["annotate", light, tmp_path / "a.txt", "--shard-bytes", "2000", "-o"]
    stopped = tmp_path / "stopped"
    command = [sys.executable, "-m", "spacy_jngram", *arguments, stopped, "--workers", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not any(stopped.glob("part-*")):
            time.sleep(0.002)
        process.kill()
        process.communicate(timeout=60)  # The pipe closes only when the workers have gone too.
    done = len(list(stopped.glob("part-*")))
    assert f"Kept {done} shard" in jngram(*arguments, stopped).stderr
    jngram(*arguments, tmp_path / "whole")
    assert 0 < done < len(list(stopped.glob("part-*")))
    assert contents(stopped) == contents(tmp_path / "whole")


def test_it_carries_on_after_a_full_disk(light, corpus, tmp_path, contents, monkeypatch):
    output = tmp_path / "out"

    def fill_up(descriptor):
        if (output / "part-000001.jsonl").exists():
            os.ftruncate(descriptor, 5)
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(StorageError, match="No space left"):
        patch.setattr(os, "fsync", fill_up)
        annotate(light, corpus, output, **SMALL)
    assert annotate(light, corpus, output, **SMALL).kept == 2
    annotate(light, corpus, tmp_path / "whole", **SMALL)
    assert contents(output) == contents(tmp_path / "whole")


def test_another_job_is_refused(light, corpus, tmp_path, contents):
    output = tmp_path / "out"
    annotate(light, corpus, output, **SMALL)
    before = contents(output)
    os.utime(corpus, (0, 0))
    assert annotate(light, corpus, output, **SMALL).written == 0
    with pytest.raises(StorageError, match="another model"):
        annotate(spacy.blank("xx"), corpus, output, **SMALL)
    with pytest.raises(StorageError, match=r"other options \(unwrap"):
        annotate(light, corpus, output, options=ReadOptions(unwrap=True), **SMALL)
    corpus.write_bytes(corpus.read_bytes().replace(b"d1", b"e1"))
    os.utime(corpus, (0, 0))
    with pytest.raises(StorageError, match=r"changed since \(.*corpus.jsonl"):
        annotate(light, corpus, output, **SMALL)
    assert contents(output) == before


def test_a_pipeline_in_memory_is_known_again(nlp, corpus, tmp_path):
    annotate(nlp, corpus, tmp_path / "out")
    nlp("Quokkas are new here.")
    assert annotate(nlp, corpus, tmp_path / "out").kept == 1


def test_a_users_folder_is_left_alone(light, corpus, tmp_path, contents):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/notes.txt").write_bytes(b"mine")
    with pytest.raises(StorageError, match="holds something else"):
        annotate(light, corpus, tmp_path / "mine")
    with pytest.raises(SettingError, match="the corpus itself"):
        annotate(light, tmp_path / "mine", tmp_path / "mine")
    assert contents(tmp_path / "mine") == {"notes.txt": b"mine"}


def test_the_output_may_lie_in_the_corpus_folder(light, corpus, tmp_path):
    first = annotate(light, tmp_path, tmp_path / "out", **SMALL)
    assert annotate(light, tmp_path, tmp_path / "out", **SMALL).kept == first.written


def test_bad_records_stop_the_run_or_are_listed(light, corpus, sentences, tmp_path, jngram):
    lines = corpus.read_text().splitlines()
    lines[9], lines[19] = "{broken", '{"title": "no text"}'
    corpus.write_text("\n".join(lines))
    output = tmp_path / "out"
    arguments = ["annotate", light, corpus, "-o", output, "--format=jsonl", "--shard-bytes=300"]
    message = jngram(*arguments, "--workers=2", fails=True).stderr
    assert f"{corpus}, line 10: not valid JSON" in message
    for _ in range(2):
        assert "Skipped 2 bad records" in jngram(*arguments, "--skip-bad").stderr
    rows = (output / "skipped.tsv").read_text().splitlines()[1:]
    assert [row.split("\t")[:2] for row in rows] == [[str(corpus), "10"], [str(corpus), "20"]]
    expected = [f"d{number}" for number in range(len(sentences)) if number not in (9, 19)]
    assert [record["id"] for record in records(output)] == expected


def test_standard_input_is_refused(light, tmp_path, jngram):
    result = jngram("annotate", light, "-", "-o", tmp_path / "out", stdin="text", fails=True)
    assert "Save it to a file first" in result.stderr
    assert not (tmp_path / "out").exists()


def test_input_that_changes_during_the_run_is_noticed(light, corpus, tmp_path):
    with pytest.raises(InputError, match="changed during the run"):
        annotate(light, corpus, tmp_path / "out", progress=lambda _: corpus.write_text("{}"))


def test_a_document_may_be_longer_than_max_length(nlp, tmp_path):
    text = "The " + " " * nlp.max_length + "dog ran."
    (tmp_path / "a.txt").write_text(text)
    annotate(nlp, tmp_path / "a.txt", tmp_path / "out", format="jsonl")
    [record] = records(tmp_path / "out")
    assert record["text"] == text
    assert [token["lemma"] for token in record["tokens"]] == ["the", "dog", "run", "."]


def test_the_vocabulary_does_not_grow_with_the_corpus(tmp_path):
    (tmp_path / "a.txt").write_text("\n".join(f"word{number}" for number in range(2000)))
    nlp, sizes = spacy.blank("xx"), set()

    def measure(_):
        sizes.add(len(nlp.vocab.strings))

    tally = annotate(nlp, tmp_path / "a.txt", tmp_path / "out", shard_bytes=2000, progress=measure)
    assert tally.written > 5
    assert len(sizes) == 1


def test_a_workers_note_is_given_once(light, tmp_path, caplog):
    (tmp_path / "a.txt").write_text("表《ひょう》を見る。\n" * 60, "utf-8")
    annotate(light, tmp_path / "a.txt", tmp_path / "out", workers=2, **SMALL)
    assert caplog.text.count("--markup aozora") == 1
