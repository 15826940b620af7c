"""Growing and replacing a saved index: other writers, repeats, signals and open maps."""

import mmap
import os
import signal
import subprocess
import sys
import time
import weakref
from pathlib import Path

import pytest

from spacy_jngram import SuffixIndex
from spacy_jngram.index import suffix_index
from spacy_jngram.storage import atomic_replace
from spacy_jngram.storage import bundles as storage

COMMAND = [sys.executable, "-m", "spacy_jngram"]
LONG = "吾輩は猫である。名前はまだ無い。\n" * 10


def test_additions_at_once_all_arrive(tmp_path, write):
    SuffixIndex.build(["猫"], path=tmp_path / "index")
    runs = [
        subprocess.Popen(
            [*COMMAND, "index", write(f"{n}.txt", f"{word}\n" * 500), "-o", "index", "--add"],
            cwd=tmp_path,
        )
        for n, word in enumerate("犬鳥魚")
    ]
    assert [run.wait(120) for run in runs] == [0, 0, 0]
    assert list(map(SuffixIndex.load(tmp_path / "index").count, "猫犬鳥魚")) == [1, 500, 500, 500]


def test_an_old_handle_adds_to_what_is_there_now(tmp_path):
    old = SuffixIndex.build(["猫"], path=tmp_path / "index")
    old.add(["犬"])
    assert list(old.add(["鳥"]).texts()) == ["猫", "犬", "鳥"]
    assert list(old.texts()) == ["猫"]


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.txt", LONG, "its text is already in the index"),
        ("./short.txt", "はい", "its text is already in the index"),
        ("copy.txt", LONG, "its text is already in the index"),
        ("a.txt", LONG + "続き。", "a file of this name is already in the index"),
        ("other.txt", LONG + "続き。", None),
        ("other.txt", "はい", None),
    ],
    ids=range(6),
)
def test_a_file_added_again_gets_a_note(jngram, write, tmp_path, monkeypatch, name, text, expected):
    monkeypatch.chdir(tmp_path)
    jngram("index", write("a.txt", LONG), write("short.txt", "はい"), "-o", "index")
    write(name, text)
    notes = jngram("index", name, "-o", "index", "--add").stderr
    assert f"{name}: {expected}" in notes if expected else "already" not in notes


@pytest.fixture
def maps_at_renames(monkeypatch):
    """Map every index, and list the files that are still mapped whenever a folder is swapped."""
    live, found = weakref.WeakKeyDictionary(), []
    map_file, exchange = storage.np.load, atomic_replace._exchange

    def tracking(path, **options):
        array = map_file(path, **options)
        assert isinstance(array.base, mmap.mmap)
        live[array.base] = Path(path).resolve()
        return array

    def checking(new, target):
        found.append([path for path in live.values() if {new, target} & set(path.parents)])
        return exchange(new, target)

    monkeypatch.setattr(storage, "MAX_READ_BYTES", 0)
    monkeypatch.setattr(suffix_index, "MAPS_BLOCK_RENAMES", True)
    monkeypatch.setattr(storage.np, "load", tracking)
    monkeypatch.setattr(atomic_replace, "_exchange", checking)
    return found


def test_no_map_is_open_when_a_folder_is_renamed(maps_at_renames, jngram, write, tmp_path):
    path, corpus = tmp_path / "index", write("a.txt", LONG)
    jngram("index", corpus, "-o", path)
    jngram("index", corpus, "-o", path, "--memory", "1MB")
    jngram("index", corpus, "-o", path, "--add")
    saved_again = SuffixIndex.load(path)
    saved_again.to_disk(path)
    grown = SuffixIndex.load(path)
    assert grown.add(["猫"]).count("猫") == 21
    assert saved_again.add(["猫"]).count("猫") == 22
    assert (saved_again.count("猫"), grown.count("猫")) == (20, 20)
    assert maps_at_renames == [[]] * 5


@pytest.mark.parametrize("command", [["terms"], ["index", "-o", "index"]])
def test_a_terminated_run_leaves_no_scratch_folder(command, tmp_path):
    arguments = [*COMMAND, *command, "-", "--memory", "1MB"]
    with subprocess.Popen(arguments, cwd=tmp_path, stdin=subprocess.PIPE) as run:
        while not any(tmp_path.rglob("shards")):  # The input stays open, so the work cannot end.
            run.stdin.write(LONG.encode() * 200)
            run.stdin.flush()
            time.sleep(0.01)
        run.send_signal(signal.SIGTERM)
        run.communicate(timeout=60)
    assert run.returncode != 0
    assert not any(tmp_path.iterdir())


def test_a_file_name_in_shift_jis_is_saved_escaped(jngram, write, tmp_path):
    corpus, index = write(os.fsdecode("猫.txt".encode("cp932")), "黒い猫"), tmp_path / "index"
    jngram("index", corpus, "-o", index)
    assert "already in the index" in jngram("index", corpus, "-o", index, "--add").stderr
    jngram("kwic", index, "猫", "-o", tmp_path / "found.csv")
    assert (tmp_path / "found.csv").read_text("utf-8").count(r"\x94L.txt") == 2
