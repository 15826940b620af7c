import signal
import subprocess
import sys

import pytest

from spacy_jngram import StorageError, SuffixIndex
from spacy_jngram.storage.bundles import replacing_folder

KILLED_SAVE = """
import os, pathlib, signal, sys
from spacy_jngram import SuffixIndex
from spacy_jngram.storage import bundles as storage
from spacy_jngram.storage import atomic_replace

def die(*arguments, **options):
    os.kill(os.getpid(), signal.SIGKILL)

def rename_and_die(path, to):
    os.rename(path, to)
    die()

if sys.argv[2] == "writing":
    storage.write_manifest = die
elif sys.argv[2] == "between renames":
    atomic_replace._exchange, pathlib.Path.rename = lambda *paths: False, rename_and_die
else:
    atomic_replace.shutil.rmtree = die
SuffixIndex.build(["new"]).to_disk(sys.argv[1])
"""


@pytest.fixture
def saved(tmp_path):
    SuffixIndex.build(["old"]).to_disk(tmp_path / "index [1]")
    return tmp_path / "index [1]"


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
@pytest.mark.parametrize(
    ("moment", "text"), [("writing", "old"), ("between renames", "old"), ("tidying", "new")]
)
def test_a_killed_save_leaves_a_whole_copy_and_the_next_tidies_up(saved, moment, text):
    killed = subprocess.run([sys.executable, "-c", KILLED_SAVE, saved, moment])
    assert killed.returncode == -signal.SIGKILL
    assert list(SuffixIndex.load(saved).texts()) == [text]
    SuffixIndex.build(["next"]).to_disk(saved)
    assert list(saved.parent.iterdir()) == [saved]


def test_a_save_that_is_still_running_is_not_tidied_away(saved):
    with replacing_folder(saved, lambda old: True) as folder:
        (folder / "slow").touch()
        SuffixIndex.build(["quick"]).to_disk(saved)
    assert [file.name for file in saved.iterdir()] == ["slow"]


def test_a_users_array_is_not_taken_for_ours(saved):
    (saved / "mine.npy").touch()
    with pytest.raises(StorageError, match="left alone"):
        SuffixIndex.build(["new"]).to_disk(saved)


@pytest.mark.parametrize("command", [["index"], ["learn"], ["lm", "train"]])
def test_output_never_replaces_a_folder_of_the_users(jngram, tmp_path, command):
    (tmp_path / "a.txt").write_text("mine")
    assert "left alone" in jngram(*command, tmp_path, "-o", tmp_path, fails=True).stderr
    assert (tmp_path / "a.txt").read_text() == "mine"


@pytest.mark.parametrize("command", [["tokenize"], ["terms"], ["tag"], ["ngrams", "-n", "2"]])
@pytest.mark.parametrize("source", ["a.txt", ".", "*.txt"])
def test_output_never_replaces_an_input_file(jngram, tmp_path, command, source):
    (tmp_path / "a.txt").write_text("mine")
    result = jngram(*command, tmp_path / source, "-o", tmp_path / "a.txt", fails=True)
    assert "part of the input" in result.stderr
    assert (tmp_path / "a.txt").read_text() == "mine"


def test_output_replaces_an_earlier_result_in_the_current_folder(jngram, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text("機械学習を学ぶ。", "utf-8")
    (tmp_path / "terms.csv").write_text("earlier")
    jngram("terms", "a.txt", "-o", "terms.csv")
    assert "earlier" not in (tmp_path / "terms.csv").read_text("utf-8")


def test_output_replaces_an_earlier_result(jngram, tmp_path):
    for name in ("a.txt", "out.tsv"):
        (tmp_path / name).write_text("aaa")
    jngram("ngrams", tmp_path / "a.txt", "-n", "2", "-o", tmp_path / "out.tsv")
    assert "aa\t2" in (tmp_path / "out.tsv").read_text()
