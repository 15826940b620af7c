import csv
import json
import re
from types import SimpleNamespace

import pytest
import spacy
from typer.testing import CliRunner

import spacy_jngram
from spacy_jngram.cli.app import app
from spacy_jngram.reading.conllu import read_conllu

FILES = {
    "text.txt": "We visit the United\nStates. Visits end.\n",
    "own.dic": "pr,we\nno,visit,visits\nvt,visit,visits\nar,the\npn,United^States\npd,.\nvi,end",
    "adoption.txt": "<q>no -> no",
    "rejection.txt": "pr no",
    "none.txt": "",
}


@pytest.fixture
def tag(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    own = "--dictionary own.dic --adoption adoption.txt --rejection rejection.txt"
    return lambda more="": CliRunner().invoke(app, f"tag text.txt {own} {more}")


def test_the_users_three_files_work_alone(tag):
    assert tag().stdout == (
        "<pr1>We <vt1>visit <ar1>the <pn1>United States <pd1>.\n<no2>Visits <vi1>end <pd1>.\n"
    )


def test_a_terminal_gets_one_tag_a_word(tag, tmp_path, monkeypatch):
    (tmp_path / "text.txt").write_text("1. We visit（訪問） the United States.", "utf-8")
    terminal = SimpleNamespace(stdout=SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr("spacy_jngram.cli.commands.tag.sys", terminal)
    assert tag().stdout == "1. We/PRON visit/VERB（訪問） the/DET United States/PROPN.\n"
    assert "looked up" in tag("--explain").stdout


@pytest.mark.parametrize("size", [1, 150])
@pytest.mark.parametrize("format", ["paper", "conllu", "jsonl", "json", "tsv"])
def test_a_long_paragraph_is_written_as_if_it_were_not_cut(
    tag, tmp_path, monkeypatch, format, size
):
    lines = "We visit\nthe United States.\n1. Visits end.\nKen: We visit Mr.\nLee%d. We end.\n"
    (tmp_path / "text.txt").write_text("".join(lines % n for n in range(9)) + "\nWe end.")
    options = f"--format {format} --preference none.txt"
    whole = tag(options).stdout
    for name, value in {"SHORTEST": 10, "LONGEST": 90}.items():
        monkeypatch.setattr(f"spacy_jngram.tagging.textbook.pieces.{name}", value)
    monkeypatch.setattr("spacy_jngram.pipeline.export.running._BATCH_CHARACTERS", size)
    monkeypatch.setattr("spacy_jngram.writers.jsonl._HELD_BYTES", 300)
    assert tag(options).stdout == whole != ""


def test_an_empty_dictionary_is_pointed_out(tag, tmp_path):
    (tmp_path / "own.dic").write_text("")
    assert "own.dic: this dictionary has no entries" in tag().stderr


def test_explain(tag):
    assert re.search("rejected \\S+ at '\\w+': rejection.txt:1: pr no", tag("--explain").stdout)


def test_conllu_is_chosen_by_the_name_of_the_output(tag):
    tag("-o out.conllu")
    first, second = read_conllu("out.conllu")
    assert first.text == "We visit the United States."
    assert second.words[0][:5] == ("Visits", "visit", "NOUN", "NNS", "Number=Plur")


def test_jsonl_offsets_point_into_the_text(tag):
    record = json.loads(tag("--format jsonl").stdout)
    assert [token["sentence"] for token in record["tokens"]] == [1] * 6 + [2] * 3
    assert all(record["text"].startswith(t["text"], t["start"]) for t in record["tokens"])


@pytest.mark.parametrize(("format", "delimiter"), [("tsv", "\t"), ("csv", ",")])
def test_tables(tag, format, delimiter):
    rows = list(csv.DictReader(tag(f"--format {format}").stdout.splitlines(), delimiter=delimiter))
    assert [rows[6][key] for key in ("text", "lemma", "tags")] == ["Visits", "visit", "no2"]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--lang ja", "--dictionary is for English"),
        ("--lang fr", "with --model"),
        ("--format xml", "choose one of"),
        ("--format csv --explain", "--format paper"),
        ("--extra-rejection own.dic", "own.dic, line 1"),
        ("--extra-dictionary missing.dic", "missing.dic"),
    ],
)
def test_a_mistake_gets_a_message_and_no_output(tag, tmp_path, options, said):
    result = tag(f"{options} -o out.txt")
    assert result.exit_code == 1 and said in result.stderr
    assert not (tmp_path / "out.txt").exists()


JAPANESE = "そう云った。\n本を読んだ。\n"


@pytest.mark.parametrize("format", ["tsv", "csv", "conllu", "jsonl", "json"])
def test_japanese_has_all_its_analysis_in_each_format(jngram, format):
    written = jngram("tag", "-", "--format", format, stdin=JAPANESE).stdout
    expected = ("云う", "言う", "VERB", "動詞-一般", "Inflection=五段-マ行", "Reading=ホン")
    assert all(each in written for each in expected)


def test_japanese_is_a_table_by_default_and_a_line_is_a_document(jngram):
    result = jngram("tag", "-", stdin=JAPANESE)
    rows = {row["text"]: row for row in csv.DictReader(result.stdout.splitlines(), delimiter="\t")}
    assert [rows["読ん"][key] for key in ("lemma", "reading", "start")] == ["読む", "ヨン", "2"]
    assert rows["読ん"]["document"].endswith(":2")
    assert "assumed Japanese" in result.stderr


def test_english_with_japanese_glosses_stays_english(jngram):
    text = "We visited（訪れた）the zoo. 私たちは動物園を訪れました。\nIt was a lot of fun for us."
    assert "visited/VERB" in jngram("tag", "-", "--format", "simple", stdin=text).stdout


def test_a_saved_analyzer_needs_no_spacy(jngram, tmp_path, monkeypatch):
    nlp = spacy_jngram.blank("ja", base="ja")
    nlp.add_pipe("jngram_analyzer", config={"base": "ja"})
    nlp.add_pipe("jngram_terms")
    nlp.to_disk(tmp_path / "model")
    monkeypatch.setattr("spacy.load", None)
    assert "読む" in jngram("tag", "-", "-m", tmp_path / "model", stdin=JAPANESE).stdout


def test_a_pipeline_that_gives_no_tags_is_refused(tmp_path):
    spacy.blank("xx").to_disk(tmp_path / "bare")
    result = CliRunner().invoke(app, ["tag", "-", "-m", str(tmp_path / "bare")], "A text.")
    assert result.exit_code == 1 and "gives no tags" in result.stderr and not result.stdout


@pytest.mark.parametrize("way", ["--format=simple", "--format=conllu", "--explain"])
def test_a_name_has_one_tag_throughout_its_file_and_no_further(way, jngram, write):
    story = write("story.txt", "Rabbit was happy.\n\nThen Rabbit ate.\n")
    other = write("other.txt", "Rabbit was happy.\n")
    printed = jngram("tag", story, other, way).stdout
    best = r"<(\w+)/\w+>(?:<\S+>)?Rabbit" if way == "--explain" else r"Rabbit(?:/|\t\w+\t)(\w+)"
    assert re.findall(best, printed) == ["PROPN", "PROPN", "NOUN"]


@pytest.mark.parametrize(("text", "verb"), [("我们今天去北京。", "去"), ("ฉันชอบกินข้าว", "กิน")])
def test_chinese_and_thai_have_every_key_and_a_tag(jngram, text, verb):
    tokens = json.loads(jngram("tag", "-", "--format=jsonl", stdin=text).stdout)["tokens"]
    assert all({"lemma", "tag", "morph", "tags"} <= set(token) for token in tokens)
    assert {token["text"]: token["pos"] for token in tokens}[verb] == "VERB"
    assert f">{verb}" in jngram("tag", "-", "--format=paper", stdin=text).stdout
