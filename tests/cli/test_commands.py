import json
import os
import subprocess
import sys

import pytest
import spacy


@pytest.fixture(scope="module")
def model(jngram, examples, tmp_path_factory):
    path = tmp_path_factory.mktemp("learn") / "モデル 1"
    jngram("learn", examples / "ja", "-o", path)
    return path


def test_learn_writes_a_pipeline_that_spacy_opens(model):
    nlp = spacy.load(model)
    assert nlp.lang == "ja"
    doc = nlp("モデルを作る")
    assert "モデル" in [span.text for span in doc.spans["terms"]]


def test_tokenize_with_a_model_and_without(jngram, model, examples):
    assert (
        jngram("tokenize", "-", "-m", model, stdin="機械学習のモデル").stdout
        == "機械学習 の モデル\n"
    )
    with_model = jngram("tokenize", examples / "ja", "-m", model).stdout
    assert jngram("tokenize", examples / "ja").stdout == with_model


def test_tokenize_formats(jngram, model):
    def run(format):
        return jngram("tokenize", "-", "-m", model, "--format", format, stdin="AIだ。 次").stdout

    assert json.loads(run("jsonl"))["tokens"] == ["AI", "だ", "。", "次"]
    assert run("conllu").count("# text") == 2
    assert "1\tAI\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n" in run("conllu")


def test_an_empty_corpus_leaves_no_model(jngram, tmp_path):
    (tmp_path / "empty.txt").touch()
    result = jngram("learn", tmp_path / "empty.txt", "-o", tmp_path / "model", fails=True)
    assert "empty.txt: The corpus holds no text" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["empty.txt"]


@pytest.mark.parametrize("command", ["learn", "index"])
def test_output_replaces_only_our_own_folders(jngram, command, tmp_path):
    for _ in range(2):
        jngram(command, "-", "-o", tmp_path / "ours", stdin="猫が走る")
    assert "left alone" in jngram(command, "-", "-o", tmp_path, stdin="猫", fails=True).stderr


def test_a_saved_index_answers_as_its_corpus_does(jngram, examples, japanese, tmp_path):
    jngram("index", examples / "ja", "-o", tmp_path / "index")
    expected = sum(text.count("学習") for text in japanese)
    for command, *rest in (("ngrams", "-n", "3"), ("terms",), ("count", "学習")):
        answer = jngram(command, tmp_path / "index", *rest).stdout
        assert answer == jngram(command, examples / "ja", *rest).stdout
    assert answer == f"{expected}\n"


def test_list_formats(jngram, tmp_path):
    def run(*options):
        return jngram("ngrams", "-", "-n", "2", "--top", "1", *options, stdin="猫猫猫だ").stdout

    assert run() == "text\tcount\n猫猫\t2\n"
    assert json.loads(run("--format", "jsonl")) == {"text": "猫猫", "count": 2}
    assert run("--format", "table") == "text  count\n----  -----\n猫猫      2\n"
    run("-o", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text("utf-8") == "\ufefftext,count\n猫猫,2\n"


def test_a_table_spells_out_escape_codes(jngram):
    table = jngram("ngrams", "-", "-n", "10", "--format", "table", stdin="\x1b[1m[bold]").stdout
    assert r"\x1b[1m[bold]" in table


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["count", "missing.txt", "猫"], "missing.txt"),
        (["tokenize", "-", "-m", "missing"], "jngram learn"),
        (["tokenize", "-", "--method", "bpe"], "len-freq"),
        (["terms", "-", "--thresholds", "1,x"], "10,8,6"),
        (["ngrams", "-", "-n", "2", "--format", "xml"], "tsv"),
    ],
)
def test_a_mistake_gets_one_message(jngram, arguments, message):
    (line,) = jngram(*arguments, stdin="猫", fails=True).stderr.splitlines()
    assert message in line


@pytest.mark.parametrize("arguments", [["--help"], ["count", "examples/ja", "学習"]])
def test_light_commands_start_without_spacy(python, examples, arguments):
    script = """
import sys
from spacy_jngram.cli.app import app
app(sys.argv[1:], standalone_mode=False)
print("spacy" in sys.modules)
"""
    assert python("-c", script, *arguments, cwd=examples.parent).endswith("False\n")


def test_spacy_offers_the_commands(python):
    assert python("-m", "spacy", "jngram", "count", "-", "猫", input="猫と猫") == "2\n"


def test_a_c_locale_and_a_closed_pipe(examples):
    command = [sys.executable, "-m", "spacy_jngram", "ngrams", examples / "ja", "-n", "30"]
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, env=environment, **pipes) as run:
        assert not run.stdout.read(200).isascii()
        run.stdout.close()
        assert run.stderr.read() == b""
