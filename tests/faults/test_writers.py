"""Several real processes at one saved thing."""

import os
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

from spacy_jngram import StorageError
from spacy_jngram.storage import atomic_replace
from spacy_jngram.storage import bundles as storage
from spacy_jngram.storage.bundles import Bundle, replacing_file, writing

COUNT_UP = """
import sys
import numpy as np
from spacy_jngram.storage import atomic_replace
from spacy_jngram.storage.bundles import Bundle, writing

if sys.argv[2] == "two renames":
    atomic_replace._exchange = lambda *paths: False
for _ in range(25):
    with writing(sys.argv[1]):
        n = Bundle.from_disk(sys.argv[1], "counter", 1).meta["n"] + 1
        arrays = {name: np.full(50, n) for name in "abcdef"}
        Bundle("counter", 1, {"n": n}, arrays).to_disk(sys.argv[1])
"""
HOLD = """
import os, sys
from spacy_jngram.storage.locking import writing

with writing(sys.argv[1]):
    if os.fork():
        os.wait()
    print("held", flush=True)
    sys.stdin.read()
"""


def save_counter(path, n=0):
    Bundle("counter", 1, {"n": n}, {"a": np.full(50, n)}).to_disk(path)
    return path


def mapped_files():
    return Path("/proc/self/maps").read_text()


@pytest.mark.parametrize("swap", ["exchange", "two renames"])
def test_writers_take_turns_and_a_reader_sees_one_whole_version(tmp_path, swap):
    path = save_counter(tmp_path / "counter")
    writers = [subprocess.Popen([sys.executable, "-c", COUNT_UP, path, swap]) for _ in range(3)]
    while any(writer.poll() is None for writer in writers):
        seen = Bundle.from_disk(path, "counter", 1, verify=False)
        assert {array[0] for array in seen.arrays.values()} == {seen.meta["n"]}
    assert [writer.returncode for writer in writers] == [0, 0, 0]
    assert Bundle.from_disk(path, "counter", 1).meta["n"] == 75
    assert list(tmp_path.iterdir()) == [path]


def test_a_lock_dies_with_its_process_though_a_forked_worker_lives(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HOLD, tmp_path / "out"], **pipes) as holder:
        assert holder.stdout.readline() == b"held\n"
        with pytest.raises(StorageError, match="Another process is writing"):
            writing(tmp_path / "out", wait=False).__enter__()
        holder.send_signal(signal.SIGKILL)
        holder.wait()
        with writing(tmp_path / "out", wait=False):
            save_counter(tmp_path / "out")
    assert [file.name for file in tmp_path.iterdir()] == ["out"]


def test_a_second_thread_waits_with_a_note_under_any_name_of_the_path(tmp_path, caplog):
    (tmp_path / "link").symlink_to(tmp_path / "counter")
    second = threading.Thread(target=save_counter, args=(tmp_path / "link", 2))
    with writing(tmp_path / "counter"):
        second.start()
        while "waiting for another process" not in caplog.text:
            assert second.is_alive()
        save_counter(tmp_path / "counter", 1)
    second.join()
    assert Bundle.from_disk(tmp_path / "counter", "counter", 1).meta == {"n": 2}


def test_everything_reaches_the_disk_before_it_gets_its_name(tmp_path, monkeypatch):
    synced, fsync = {}, os.fsync

    def record(descriptor):
        name = Path(f"/proc/self/fd/{descriptor}").readlink()
        synced[os.fstat(descriptor).st_ino] = name.relative_to(tmp_path)
        fsync(descriptor)

    monkeypatch.setattr(os, "fsync", record)
    save_counter(tmp_path / "counter")
    with replacing_file(tmp_path / "list.tsv") as new:
        new.write_text("a")
    assert all(str(synced[file.stat().st_ino]).startswith(".") for file in tmp_path.rglob("*"))
    assert synced[tmp_path.stat().st_ino] == Path()


def test_copying_over_a_small_saved_thing_leaves_the_loaded_one_alone(tmp_path):
    live = Bundle.from_disk(save_counter(tmp_path / "live", 1), "counter", 1)
    shutil.copytree(save_counter(tmp_path / "other", 2), tmp_path / "live", dirs_exist_ok=True)
    assert str(tmp_path) not in mapped_files()
    assert live.arrays["a"].tolist() == [1] * 50


def test_a_large_thing_is_mapped_unless_it_is_about_to_be_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(storage, "MAX_READ_BYTES", 0)
    part = save_counter(tmp_path / "pipeline" / "part")
    with writing(tmp_path / "pipeline"):
        read = Bundle.from_disk(part, "counter", 1)
    assert str(part) not in mapped_files()
    mapped = Bundle.from_disk(part, "counter", 1)
    assert str(part) in mapped_files()
    assert mapped.arrays["a"].tolist() == read.arrays["a"].tolist()


def test_a_replaced_file_keeps_its_permissions(tmp_path):
    (tmp_path / "private.tsv").touch(0o600)
    with replacing_file(tmp_path / "private.tsv") as new:
        new.write_text("a")
    assert (tmp_path / "private.tsv").stat().st_mode & 0o777 == 0o600


def test_a_failed_rename_names_the_users_path_and_keeps_the_old_copy(tmp_path, monkeypatch):
    def refuse(path, to):
        raise PermissionError(13, "The file is in use", str(path), None, str(to))

    path = save_counter(tmp_path / "counter", 1)
    monkeypatch.setattr(atomic_replace, "_exchange", lambda *paths: False)
    monkeypatch.setattr(Path, "rename", refuse)
    with pytest.raises(StorageError, match="counter cannot be written: The file is in use"):
        save_counter(path, 2)
    assert Bundle.from_disk(path, "counter", 1).meta == {"n": 1}
