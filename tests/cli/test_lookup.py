import json
import unicodedata

import pytest


def width(text):
    spacing = (char for char in text if not unicodedata.combining(char))
    return sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in spacing)


def test_count_options(jngram):
    counts = [
        jngram("count", "-", "cat", *options, stdin="Cat cat concatenate").stdout
        for options in ([], ["--ignore-case"], ["-i", "--whole-word"])
    ]
    assert counts == ["2\n", "3\n", "2\n"]


def test_keywords_start_in_one_column(jngram):
    text = "猫だ\nか\u3099んこな猫\nabcの猫\ne\u0301\t\x1b[0m\u202e猫\n" + "\n" * 9 + "ｱ猫"
    lines = jngram("kwic", "-", "猫", stdin=text).stdout.splitlines()
    assert len(lines) == 5
    assert len({width(line[: line.index("猫")]) for line in lines}) == 1
    assert r"\t\x1b[0m\u202e" in lines[3]


def test_kwic_formats_and_limit(jngram, tmp_path):
    path = tmp_path / "pets.txt"
    path.write_text("黒猫だ\n\n白猫が\n", "utf-8")
    result = jngram("kwic", path, "猫", "--sort", "right", "--top", 1, "--format", "jsonl")
    row = {"keyword": "猫", "left": "白", "right": "が", "file": str(path), "line": 3}
    assert json.loads(result.stdout) == {**row, "document": 1, "offset": 1}
    assert "1 of 2" in result.stderr
    jngram("kwic", path, "猫", "--top", 1, "--all", "-o", tmp_path / "out.tsv")
    header, *rows = (tmp_path / "out.tsv").read_text("utf-8").splitlines()
    assert header.startswith("keyword\tleft\tright\t")
    assert len(rows) == 2


def test_inspect_as_text_and_json(jngram):
    def run(*arguments):
        return jngram("inspect", "-", *arguments, stdin="情報処理と情報の処理").stdout

    assert "情報処理 = 情報 (2) + 処理 (2)" in run("情報処理")
    found = json.loads(run("情報処理", "--format", "json"))
    assert found["split"]["parts"][0] == {"text": "情報", "count": 2}
    assert run("犬と猫").startswith("犬と猫: 0 occurrences in 0 documents")


@pytest.mark.parametrize("command", ["count", "kwic", "inspect"])
def test_an_empty_string_is_refused(jngram, command):
    assert "STRING is empty" in jngram(command, "-", "", stdin="猫", fails=True).stderr


def test_lookups_start_without_spacy(python, examples):
    script = """
import sys
from spacy_jngram.cli.app import app
for command in ("kwic", "inspect"):
    app([command, sys.argv[1], "the"], standalone_mode=False)
print("spacy" in sys.modules)
"""
    assert python("-c", script, examples / "en").endswith("False\n")
