import re

import pytest
import spacy
from rich.cells import cell_len

from spacy_jngram.pipeline.textbook import EnglishTokenizer

ENGLISH = "The wind turbine turns a rotor blade.\nA rotor blade of a wind turbine is long.\n" * 6


def column(result):
    return [line.split("\t")[0] for line in result.stdout.splitlines()[1:]]


@pytest.fixture(scope="module")
def model(jngram, examples, tmp_path_factory):
    path = tmp_path_factory.mktemp("terms") / "model"
    jngram("learn", examples / "ja", "-o", path)
    return path


def test_options_change_the_list(jngram, examples, write):
    def run(*options):
        return column(jngram("terms", examples / "ja", *options))

    usual = run()
    assert "機械学習" in usual
    assert run("--stop-terms", write("stop.txt", usual[0])) == usual[1:]
    assert set(run("--no-filter", "all")) > set(usual)
    assert run("--reference", write("general.txt", f"{usual[0]}だ。" * 200))[0] != usual[0]
    assert "機械学習" not in run("--kind", "phrases")
    assert "である。" in run("--thresholds", "A") == run("--method", "nagao")


def test_unspaced_text_needs_no_spacy(python, examples):
    script = """
import sys
from spacy_jngram.cli.app import app
app(sys.argv[1:], standalone_mode=False)
print("spacy" in sys.modules)
"""
    assert python("-c", script, "terms", examples / "ja").endswith("False\n")


def test_a_terminal_gets_a_screenful(jngram, examples, monkeypatch):
    monkeypatch.setenv("LINES", "20")
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr("spacy_jngram.cli.commands.terms._is_terminal", lambda: True)
    result = jngram("terms", examples / "ja", "--format", "table")
    assert len(result.stdout.splitlines()) == 2 + 15
    assert "best 15 of" in result.stderr
    header, _, *rows = result.stdout.splitlines()
    assert header.split() == ["term", "count", "example"]
    assert all(row.count(row.split()[0]) > 1 and cell_len(row) <= 80 for row in rows)
    assert "c_value" in jngram("terms", examples / "ja", "--format", "table", "--evidence").stdout


def test_a_pipe_gets_the_released_columns(jngram):
    assert jngram("terms", "-", stdin="機械学習を使う。").stdout.split()[:12] == [
        *("term", "count", "score", "documents", "c_value", "noun"),
        *("left_entropy", "right_entropy", "cohesion", "flatness", "spread", "機械学習"),
    ]


@pytest.mark.parametrize(
    ("text", "best"),
    [
        (
            "冠動脈の狭窄を調べる。冠動脈を広げる。\n\n量子回路の誤りを直す。",
            ["冠動脈", "量子回路"],
        ),
        ("The nacelle is on the tower.\n\nA stent opens the artery.", ["nacelle", "stent"]),
    ],
)
def test_each_document_gets_its_best_terms(jngram, write, text, best):
    path = write("notes.txt", text)
    rows = jngram("terms", path, "--by", "document", "--top", 1).stdout.splitlines()
    assert [row.split("\t")[:3] for row in rows] == [
        ["document", "source", "term"],
        ["0", f"{path}:1", best[0]],
        ["1", f"{path}:3", best[1]],
    ]


@pytest.mark.parametrize(
    ("corpus", "text", "options", "reason"),
    [
        ("ja", "械学習", [], "fragments"),
        ("ja", "こと", [], "edges"),
        ("ja", "方法", [], "cutoff"),
        ("ja", "音声認識", [], "cutoff"),
        ("ja", "値", [], "fewer than 2 characters"),
        ("ja", "機械学習", ["--min-count", 500], "fewer than 500 times"),
        ("-", "turbine turns", [], "edges"),
    ],
)
def test_why_names_the_filter_and_options_that_work(
    jngram, examples, corpus, text, options, reason
):
    source = corpus if corpus == "-" else examples / corpus
    answer = jngram("terms", source, *options, "--why", text, stdin=ENGLISH).stdout
    assert reason in answer
    advice = answer.partition("To keep it, give ")[2].split()
    assert text in column(jngram("terms", source, *advice, stdin=ENGLISH))


def test_why_gives_the_rank_and_shares_of_the_score(jngram, examples, model):
    third = column(jngram("terms", model))[2]
    first, *shares = jngram("terms", examples / "ja", "--why", third).stdout.splitlines()
    assert first.startswith(f"{third} is number 3 of ")
    score = float(re.search(r"score ([\d.]+)\.", first)[1])
    assert sum(float(line.split()[1]) for line in shares) == pytest.approx(score, abs=0.3)
    assert jngram("terms", model, "--why", third).stdout.startswith(first)
    answer = jngram("terms", examples / "ja", "--why", "量子もつれ", "--why", "は、デ").stdout
    assert "does not occur" in answer
    assert "No setting lists it" in answer


def test_spaced_text_refuses_a_budget_that_it_cannot_keep(jngram, tmp_path):
    arguments = "terms", "-", "--lang", "xx", "--scratch", tmp_path, "--memory"
    assert "Raise --memory" in jngram(*arguments, "20MB", stdin=ENGLISH, fails=True).stderr
    assert "wind turbine" in column(jngram(*arguments, "1GB", stdin=ENGLISH))


def test_english_gets_our_english_tokenizer_and_tagger(jngram, tmp_path):
    jngram("learn", "-", "-o", tmp_path / "model", stdin=ENGLISH)
    nlp = spacy.load(tmp_path / "model")
    assert nlp.pipe_names == ["jngram_tagger", "jngram_terms"]
    assert isinstance(nlp.tokenizer, EnglishTokenizer)
    listed = jngram("terms", "-", stdin=ENGLISH)
    assert "wind turbine" in column(listed)
    assert jngram("terms", tmp_path / "model").stdout == listed.stdout
    jngram("learn", "-", "-o", tmp_path / "model", "--method", "entropy", stdin=ENGLISH)
    assert spacy.load(tmp_path / "model").pipe_names == ["jngram_terms"]


def test_an_edited_list_is_loaded(jngram, model, write, tmp_path):
    header, _, second, *_ = jngram("terms", model).stdout.splitlines()
    edited = write("terms.tsv", f"{header}\n量子もつれ\n{second}\n")
    jngram("edit", model, "--terms", edited, "-o", tmp_path / "new")
    _, kept, added = jngram("terms", tmp_path / "new").stdout.splitlines()
    assert kept == second
    assert added.startswith("量子もつれ\t0\t0.0\t0")
    jngram("edit", tmp_path / "new", "--stop-terms", write("stop.txt", "量子もつれ"))
    assert jngram("terms", tmp_path / "new").stdout.splitlines() == [header, second]


def test_evaluate_scores_a_list_a_model_or_a_corpus(jngram, model, examples, write):
    gold = write("gold.txt", "機械学習\n量子もつれ\n")
    of_model = jngram("evaluate", model, gold).stdout
    assert "recall\t0.5\n" in of_model
    assert jngram("evaluate", gold, "--corpus", examples / "ja").stdout == of_model
    listed = jngram("terms", model).stdout
    assert jngram("evaluate", gold, "--terms", "-", stdin=listed).stdout == of_model
    assert "--terms FILE" in jngram("evaluate", gold, fails=True).stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--no-filter", "noise"], "fragments"),
        (["--kind", "names"], "phrases"),
        (["--kind", "phrases", "--reference", "general.txt"], "reference"),
        (["--method", "auto", "--sides", "either"], "nagao"),
        (["--by", "file"], "document"),
        (["--glossary", "--evidence"], "Leave out one"),
        (["--format", "tbx", "--by", "document"], "Leave out one"),
        (["--stop-terms", "missing.txt"], "missing.txt"),
    ],
)
def test_a_mistake_gets_one_message(jngram, options, message):
    (line,) = jngram("terms", "-", *options, stdin="猫", fails=True).stderr.splitlines()
    assert message in line
