"""Using and correcting a guided model on the command line."""

import json
from pathlib import Path

import pytest
import typer

import spacy_jngram
from spacy_jngram.cli.entry import _PLAIN_FLAGS, plain_tokenize
from spacy_jngram.cli.jobs import build_app

TEXT = "彼は量子もつれを調べた。"


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_corpus(tmp_path, monkeypatch, write, japanese):
    monkeypatch.chdir(tmp_path)
    write("corpus.txt", "\n".join([*japanese[:8], TEXT]))


def tokens(jngram, model, text=TEXT):
    return jngram("tokenize", "-", "-m", model, stdin=text).stdout.strip()


def test_reviewed_sentences_come_out_as_mended(jngram, tmp_path, write):
    jngram("review", "ja", "corpus.txt", "-n", 3, "-o", "to-fix.txt")
    lines = (tmp_path / "to-fix.txt").read_text("utf-8").splitlines()
    assert len(lines) == 3
    mended = max(lines, key=len).replace(" ", "", 3)
    write("to-fix.txt", mended)
    jngram(
        "learn",
        "corpus.txt",
        "--base",
        "ja",
        "--examples",
        "to-fix.txt",
        "-o",
        "model",
        "--no-terms",
    )
    assert tokens(jngram, "model", mended.replace(" ", "")) == mended


def test_examples_make_the_method_guided_and_a_base_keeps_them(jngram, write):
    one, two = write("one.txt", "彼は 量子もつれを 調べた。"), write("two.txt", "猫が 走る")
    jngram("learn", "corpus.txt", "--examples", one, "-o", "ja")  # A pipeline of that name wins.
    jngram("learn", "corpus.txt", "--base", "ja", "--examples", two, "-o", "ja")
    jngram("edit", "ja", "--examples", write("three.txt", "[[犬 がい]]る"))
    found = tokens(jngram, "ja", f"{TEXT}\n猫が走る\n犬がいる")
    assert found == "彼は 量子もつれを 調べた。\n猫が 走る\n犬 がい る"
    assert spacy_jngram.load("ja").pipe_names == ["jngram_terms"]


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        ("learn corpus.txt -o m --method entropy --examples corpus.txt", "--method guided"),
        ("learn corpus.txt -o m --base ja --max-units 9", "Leave out"),
        ("learn corpus.txt -o m --examples corpus.txt", "corpus.txt, line"),
        ("edit ja --words corpus.txt", "Give -o"),
        ("review missing corpus.txt", "ready-made one: ja"),
    ],
)
def test_mistakes_name_their_remedy(jngram, arguments, remedy):
    assert remedy in jngram(*arguments.split(), fails=True).stderr


def test_json_is_one_array(jngram):
    found = json.loads(jngram("tokenize", "-", "-m", "ja", "--format", "json", stdin="猫だ").stdout)
    assert [record["tokens"] for record in found] == [["猫", "だ"]]


def test_tokenize_does_not_import_spacy(jngram, python):
    jngram("learn", "corpus.txt", "-o", "model", "--method", "entropy", "--no-terms")
    script = """
import sys
from spacy_jngram.cli.app import app
for model in ("model", "ja"):
    app(["tokenize", "corpus.txt", "-m", model, "-o", f"{model}.conllu"], standalone_mode=False)
print("spacy" in sys.modules)
"""
    assert python("-c", script).strip() == "False"
    assert len(spacy_jngram.read_sentences("ja.conllu")) > 8


@pytest.mark.parametrize(
    ("line", "options"),
    [
        ("tokenize - -m ja", {"corpus": ["-"], "model": "ja"}),
        ("tokenize --model m a b", {"corpus": ["a", "b"], "model": "m"}),
        (
            "tokenize a --format jsonl -m ja -o b",
            {"corpus": ["a"], "model": "ja", "format": "jsonl", "output": Path("b")},
        ),
        *((line, None) for line in ("tokenize a -m ja --unwrap b", "tokenize a --model=ja")),
        *((line, None) for line in ("tokenize -m ja", "tokenize a b -m", "tokenize a -m ja -h")),
        *((line, None) for line in ("tokenize a -o b", "terms a -m ja", "tokenize a b c", "")),
    ],
)
def test_only_the_plainest_tokenize_skips_the_parser(line, options):
    assert plain_tokenize(line.split()) == options


def test_each_plain_flag_is_one_of_the_command():
    options = typer.main.get_command(build_app("tokenize")).commands["tokenize"].params
    names = {flag: option.name for option in options for flag in option.opts}
    assert {flag: name for flag, (name, _) in _PLAIN_FLAGS.items()}.items() <= names.items()


def test_a_command_is_set_up_alone_and_a_mistyped_one_among_all():
    assert list(typer.main.get_command(build_app("lm")).commands) == ["lm"]
    assert {"tag", "lm"} < set(typer.main.get_command(build_app("tagg")).commands)


def test_it_then_does_the_same_and_fails_alike(python):
    script = """
import sys
from spacy_jngram.cli.entry import main
for corpus in ("-", "missing.txt"):
    sys.argv[1:] = ["tokenize", corpus, "-m", "ja"]
    try:
        main()
    except SystemExit as stop:
        print(stop.code)
print("pydantic" in sys.modules)
"""
    assert python("-c", script, input="猫が走る").split() == ["猫", "が", "走る", "1", "False"]


def test_a_preview_lists_changes_and_saves_nothing(jngram, tmp_path, write):
    write("words.txt", "量子もつれ")
    result = jngram("edit", "ja", "--words", "words.txt", "--preview", "corpus.txt", "-o", "model")
    assert result.stdout.splitlines()[1].split("\t") == ["量子 もつれ", "量子もつれ", "1", TEXT]
    assert not (tmp_path / "model").exists()


def test_learning_again_keeps_the_terms_that_the_user_gave(jngram, write):
    jngram("learn", "corpus.txt", "-o", "m")
    assert "replace those of m" in jngram("learn", "corpus.txt", "--base", "m", "-o", "m").stderr
    jngram("edit", "m", "--terms", write("terms.txt", "量子もつれ"))
    assert "Kept the terms" in jngram("learn", "corpus.txt", "--base", "m", "-o", "m").stderr
    assert list(spacy_jngram.load("m").get_pipe("jngram_terms").table.texts) == ["量子もつれ"]


def test_a_small_text_gets_a_note_that_names_the_ready_made_model(jngram):
    assert "give --base ja" in jngram("learn", "corpus.txt", "--no-terms", "-o", "m").stderr
    assert "too few" not in jngram("learn", "corpus.txt", "--lang", "km", "-o", "m").stderr


def test_a_preview_shows_changed_tags_too(jngram, write):
    write("words.csv", "word,pos,lemma\n量子,PROPN,りょうこ\n")
    rows = jngram("edit", "ja", "--words", "words.csv", "--preview", "corpus.txt").stdout
    before, after, count, _ = rows.splitlines()[1].split("\t")
    assert (before.split()[0], count) == ("量子", "1")
    assert {"pos=PROPN", "lemma=りょうこ"} <= set(after.split())
