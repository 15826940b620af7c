import json
from pathlib import Path

import pytest
from sample_documents import packed_files, pdf


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("d").mkdir()
    Path("d/a.md").write_text("# ⼤学の*猫*\n", "utf-8")
    Path("d/b.pdf").write_bytes(packed_files(["犬がいる。", "猫がいる。"])["a.pdf"])
    Path("d/c.png").write_bytes(b"\x89PNG\r\n")


def test_text_prints_what_was_read_and_a_summary(jngram):
    result = jngram("text", "d")
    assert result.stdout == "大学の猫\n犬がいる。\n猫がいる。\n"
    assert "Read 2 files: 1 as Markdown, 1 as PDF.\nLeft out 1: " in result.stderr
    rows = map(json.loads, jngram("text", "d/b.pdf", "--format", "jsonl").stdout.splitlines())
    assert [row["place"] for row in rows] == ["page 1", "page 2"]


def test_one_plain_file_needs_no_summary(jngram, write):
    assert jngram("text", write("a.txt", "猫")).stderr == ""


def test_skip_bad_lists_files_and_records(jngram, write):
    Path("d/scan.pdf").write_bytes(pdf([None]))
    write("d/z.jsonl", '{"text": \n{"text": "猫"}\n')
    assert "--skip-bad" in jngram("count", "d", "猫", fails=True).stderr
    result = jngram("count", "d", "猫", "--skip-bad")
    assert result.stdout == "3\n"
    assert "Read 3 files" in result.stderr
    assert "scan.pdf: this PDF is scanned" in result.stderr
    assert "z.jsonl, line 1: not valid JSON" in result.stderr


def test_kwic_has_a_column_of_places_only_when_a_file_has_no_lines(jngram):
    assert "b.pdf, page 2" in jngram("kwic", "d", "猫").stdout
    assert jngram("kwic", "d", "猫", "--format", "tsv").stdout.endswith("\tpage 2\n")
    assert "place" not in jngram("kwic", "d/a.md", "猫", "--format", "tsv").stdout


def test_a_query_is_folded_with_a_note(jngram):
    result = jngram("count", "d/a.md", "⼤学")
    assert result.stdout == "1\n"
    assert "STRING was folded" in result.stderr
