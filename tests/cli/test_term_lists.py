import pytest
import spacy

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
    monkeypatch.setattr("spacy_jngram.cli.commands.terms._is_terminal", lambda: True)
    result = jngram("terms", examples / "ja", "--format", "table")
    assert len(result.stdout.splitlines()) == 2 + 15
    assert "best 15 of" in result.stderr


def test_english_gets_spacys_tokenizer_and_our_tagger(jngram, tmp_path):
    jngram("learn", "-", "-o", tmp_path / "model", stdin=ENGLISH)
    nlp = spacy.load(tmp_path / "model")
    assert nlp.pipe_names == ["jngram_tagger", "jngram_terms"]
    assert isinstance(nlp.tokenizer, spacy.tokenizer.Tokenizer)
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
        (["--stop-terms", "missing.txt"], "missing.txt"),
    ],
)
def test_a_mistake_gets_one_message(jngram, options, message):
    (line,) = jngram("terms", "-", *options, stdin="猫", fails=True).stderr.splitlines()
    assert message in line
