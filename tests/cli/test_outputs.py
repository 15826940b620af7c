"""An output never costs the user an edit, and a full disk is named."""

import errno
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from spacy_jngram import StorageError
from spacy_jngram.storage.bundles import Bundle, replacing_folder

TEXT = (
    "逆止弁を開く。逆止弁を閉じる。圧力計を見る。圧力計が動く。安全装置が働く。安全装置を外す。\n"
    * 3
)


@pytest.fixture
def terms(jngram, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("d.txt").write_text(TEXT, "utf-8")
    return lambda *options: jngram(
        "terms", "d.txt", "--method", "nagao", "--thresholds", "2", *options
    )


def files():
    return sorted(path.name for path in Path().iterdir())


def test_a_workbook_with_a_column_of_the_users_is_kept(terms):
    for name in ("g.kept.xlsx", "g.kept2.xlsx"):
        terms("-o", "g.xlsx")
        book = openpyxl.load_workbook("g.xlsx")
        book.active["Z1"], book.active["Z2"] = "英語", "check valve"
        book.save("g.xlsx")
        stderr = terms("-o", "g.xlsx").stderr
        assert f"has the column '英語', so it is kept as {name}" in stderr
        assert openpyxl.load_workbook(name).active["Z2"].value == "check valve"
    assert files() == ["d.txt", "g.kept.xlsx", "g.kept2.xlsx", "g.xlsx"]


@pytest.mark.parametrize(
    "edit",
    [
        lambda lines: [lines[0] + "\tpriority", *(line + "\t1" for line in lines[1:])],
        lambda lines: [lines[0], *lines[2:]],
        lambda lines: [*lines, "減圧弁"],
        lambda lines: [lines[0], lines[1].replace("\t\t\t", "\t\tvalve\t"), *lines[2:]],
        lambda lines: [lines[0], lines[1] + "\tcheck this", *lines[2:]],
    ],
    ids=["a column", "a deleted row", "an added row", "a gloss", "a remark"],
)
def test_an_edited_glossary_is_kept(terms, edit):
    terms("--glossary", "-o", "g.tsv")
    edited = "\n".join(edit(Path("g.tsv").read_text("utf-8").splitlines()))
    Path("g.tsv").write_text(edited, "utf-8")
    terms("--glossary", "-o", "g.tsv")
    assert Path("g.kept.tsv").read_text("utf-8") == edited


@pytest.mark.parametrize("name", ["g.csv", "g.xlsx", "g.jsonl", "g.tsv.gz", "g.tbx", "g.txt"])
def test_our_own_output_is_simply_replaced(terms, name):
    for options in (["--top", 2], [], [], ["--glossary"], ["--top", 1]):
        terms(*options, "-o", name)
    assert files() == ["d.txt", name]


def test_corrected_sentences_are_kept(jngram, terms):
    Path("fix.txt").write_text("逆止弁 を 開く", "utf-8")
    assert "kept as fix.kept.txt" in jngram("review", "ja", "d.txt", "-o", "fix.txt").stderr
    assert Path("fix.kept.txt").read_text("utf-8") == "逆止弁 を 開く"


def test_a_model_inside_its_corpus_is_not_learned_from(jngram, terms):
    jngram("learn", ".", "--no-terms", "-o", "model")
    assert "model: skipped" in jngram("learn", ".", "--no-terms", "-o", "model").stderr


@pytest.mark.parametrize(
    "error",
    [OSError(errno.ENOSPC, "No space left on device"), OSError("9 requested and 3 written")],
)
def test_a_full_disk_names_the_path_and_the_cause(tmp_path, monkeypatch, error):
    def save(*arguments, **keywords):
        raise error

    monkeypatch.setattr(np, "save", save)
    with (
        pytest.raises(StorageError, match="saved cannot be written: No space left"),
        replacing_folder(tmp_path / "saved", bool) as folder,
    ):
        Bundle("thing", 1, {}, {"a": np.zeros(3)}).to_disk(folder / "part")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_output_file_is_named(jngram):
    result = jngram("text", "-", "-o", "/dev/full", stdin="猫", fails=True)
    assert result.stderr.startswith("Error: /dev/full cannot be written: No space left")
