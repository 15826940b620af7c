import errno
import gzip
import json
import os
import stat
import subprocess
import sys
import time
import zipfile
import zlib
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_jngram import (
    InputError,
    ReadOptions,
    SettingError,
    StorageError,
    SuffixIndex,
    annotate,
    read_documents,
)
from spacy_jngram.progress import shown_by

SMALL = {"format": "jsonl", "shard_bytes": 300}
# A header, two good records and three bad ones.
RECORDS = {
    "csv": (b"id,text\n", b"1,Good.", b'2,"Two,\nlines."', b"3,a,b,c", b"4,\xff", b'5,"a"b"c,d,e"'),
    "jsonl": (b"", b'{"text": "Good."}', b'"Bare."', b"{bad", b'{"text": "\xff"}', b'{"id": 1}'),
}


@pytest.fixture(scope="module")
def blank():
    return spacy.blank("xx")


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
        if (output / "part-000001.jsonl").exists() and stat.S_ISREG(os.fstat(descriptor).st_mode):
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


def test_the_vocabulary_does_not_grow_with_the_corpus(tmp_path, monkeypatch):
    monkeypatch.setattr("spacy_jngram.bulk.worker._LASTING_BYTES", 1000)
    (tmp_path / "a.txt").write_text("\n".join(f"word{number}" for number in range(2000)))
    nlp, sizes = spacy.blank("xx"), set()

    def measure(_):
        sizes.add(len(nlp.vocab.strings))

    tally = annotate(nlp, tmp_path / "a.txt", tmp_path / "out", shard_bytes=2000, progress=measure)
    assert tally.written > 5
    assert len(sizes) == 1


def test_a_workers_note_is_given_once(light, tmp_path, caplog):
    (tmp_path / "a.txt").write_text('{"text": "表を見る。"}\n' * 60, "utf-8")
    annotate(light, tmp_path / "a.txt", tmp_path / "out", workers=2, **SMALL)
    assert caplog.text.count("If it is JSONL") == 1


@pytest.mark.parametrize("is_finished", [True, False])
@pytest.mark.parametrize("format", ["docbin", "jsonl", "conllu"])
def test_a_shard_cut_short_is_written_again(light, corpus, tmp_path, contents, format, is_finished):
    options = {"format": format, "shard_bytes": 600}

    def stop(tally):
        if tally.written == 3 and not is_finished:
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt):
        annotate(light, corpus, tmp_path / "out", progress=stop, **options)
    first, second, *whole = sorted((tmp_path / "out").glob("part-*"))
    first.write_bytes(b"")
    second.write_bytes(second.read_bytes().rstrip(b"\n").rpartition(b"\n")[0] + b"\n")
    assert annotate(light, corpus, tmp_path / "out", **options).kept == len(whole)
    annotate(light, corpus, tmp_path / "whole", **options)
    assert contents(tmp_path / "out") == contents(tmp_path / "whole")


def test_a_shard_is_on_the_disk_before_it_has_its_name(light, corpus, tmp_path, monkeypatch):
    synced, sync = {}, os.fsync

    def noting(descriptor):
        sync(descriptor)
        status = os.fstat(descriptor)
        synced[status.st_ino] = status.st_size, [path.name for path in tmp_path.glob("out/part-*")]

    monkeypatch.setattr(os, "fsync", noting)
    annotate(light, corpus, tmp_path / "out", **SMALL)
    for shard in (tmp_path / "out").glob("part-*"):
        size, named = synced[shard.stat().st_ino]
        assert size == shard.stat().st_size and shard.name not in named


def test_a_second_process_is_refused_while_the_first_writes(light, corpus, tmp_path, contents):
    command = [sys.executable, "-m", "spacy_jngram", "annotate", light, corpus, "-o", "out"]
    second = []

    def intrude(_):
        if not second:
            second.append(subprocess.run(command, cwd=tmp_path, capture_output=True, text=True))

    annotate(light, corpus, tmp_path / "out", progress=intrude, **SMALL)
    assert second[0].returncode == 1
    assert "Another process is writing out." in second[0].stderr
    annotate(light, corpus, tmp_path / "alone", **SMALL)
    assert contents(tmp_path / "out") == contents(tmp_path / "alone")


@pytest.mark.parametrize("format", ["docbin", "jsonl", "conllu"])
def test_a_file_name_in_shift_jis_is_escaped(light, tmp_path, jngram, format):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / os.fsdecode("猫.jsonl".encode("cp932"))).write_text('{"text": "a"}\n{bad\n')
    output = tmp_path / "out"
    for _ in range(2):
        jngram("annotate", light, tmp_path / "in", "-o", output, "--skip-bad", "--format", format)
    data = next(output.glob("part-*")).read_bytes()
    assert rb"\x94L.jsonl:1" in (zlib.decompress(data) if format == "docbin" else data)
    assert r"\x94L.jsonl" in (output / "skipped.tsv").read_text("utf-8")


@settings(max_examples=15)
@given(
    st.sampled_from(list(RECORDS)),
    st.lists(st.integers(0, 4), max_size=12),
    st.sampled_from([40, 4000]),
)
def test_every_record_is_written_or_listed(tmp_path_factory, blank, suffix, kinds, shard_bytes):
    folder, (header, *forms) = tmp_path_factory.mktemp("records"), RECORDS[suffix]
    kinds = [0, *kinds]
    (folder / f"a.{suffix}").write_bytes(header + b"".join(forms[kind] + b"\n" for kind in kinds))
    options = {"options": ReadOptions("utf-8"), "shard_bytes": shard_bytes, "format": "jsonl"}
    tally = annotate(blank, folder / f"a.{suffix}", folder / "out", skip_bad=True, **options)
    good = sum(kind < 2 for kind in kinds)
    assert (len(records(folder / "out")), tally.skipped) == (good, len(kinds) - good)


def test_formats_archives_and_bad_files_are_read_as_anywhere(blank, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    page = "".join(f"<p>Paragraph <b>{number}</b> is here.</p>\n" for number in range(30))
    Path("in/page.html").write_text(page)
    Path("in/torn.txt.gz").write_bytes(gzip.compress(page.encode())[:-9])
    with zipfile.ZipFile("in/more.zip", "w") as archive:
        archive.writestr("a/notes.md", "# Title\n\nSee [this](x.md).\n\n" * 20)
    names, errors = ["in/more.zip", "in/page.html", "in/torn.txt.gz"], []
    read = read_documents(names, ReadOptions(skip_bad=True), on_error=errors.append)
    expected = [(document.id, document.text) for document in read]
    with pytest.raises(InputError, match=r"torn\.txt\.gz"):
        annotate(blank, names, "out", **SMALL)
    assert annotate(blank, names, "out", skip_bad=True, **SMALL).skipped == len(errors) == 1
    assert [(record["id"], record["text"]) for record in records(tmp_path / "out")] == expected


def test_each_long_step_reports_its_progress_to_the_end(blank, japanese, tmp_path):
    tasks = {}

    @contextmanager
    def display(description, total, unit):
        steps = []
        yield steps.append
        tasks[description] = total, steps

    corpus = tmp_path / "a.txt.gz"
    corpus.write_bytes(gzip.compress("\n".join(japanese).encode()))
    with shown_by(display):
        annotate(blank, corpus, tmp_path / "out", shard_bytes=9000)
        list(SuffixIndex.build(japanese, memory="100kB").ngrams(2))
    for name in ("Annotating", "Sorting", "Merging", "Counting strings"):
        total, steps = tasks[name]
        assert len(steps) > 1 and sum(steps) == total
