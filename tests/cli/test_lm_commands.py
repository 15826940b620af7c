import csv
import gzip
import json
import os

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

ENGLISH = "the cat sat on the mat\nthe dog sat on the grass\n" * 5
TAGGED = "猫/N が/P 鳴く/V\n犬/N が/P 走る/V\n" * 10


@pytest.fixture(scope="module")
def train(jngram, tmp_path_factory):
    def run(text, *options):
        model = tmp_path_factory.mktemp("lm") / "model"
        jngram("lm", "train", "-", "-o", model, *options, stdin=text)
        return model

    return run


@pytest.fixture(scope="module")
def score(jngram):
    def run(*arguments, text=None):
        result = jngram("lm", "score", *arguments, "--format", "jsonl", stdin=text)
        return list(map(json.loads, result.stdout.splitlines()))

    return run


@pytest.fixture(scope="module")
def characters(train):
    return train(ENGLISH, "--order", 5, "--smoothing", "kneser-ney")


def test_perplexity_is_pooled_with_the_count_shown(train, score):
    model, text = train(ENGLISH, "--unit", "token"), "the cat\n" + "dog " * 20
    [total], rows = score(model, "-", text=text), score(model, "-", "--by", "document", text=text)
    assert [row["symbols"] for row in rows] == [3, 21]
    assert total["symbols"] == 24
    assert total["perplexity"] == pytest.approx(2 ** (sum(row["bits"] for row in rows) / 24))


@pytest.mark.parametrize("unit", ["char", "token"])
def test_the_command_and_the_loaded_pipeline_agree(train, score, japanese, unit):
    model = train("\n".join(japanese[1:]), "--unit", unit)
    text = japanese[0] + " 　abc d"
    [row] = score("-m", model, "-", text=text)
    assert row["bits"] == pytest.approx(spacy.load(model)(text)._.jngram_bits)


def test_thresholds_filter_documents(characters, score):
    text = "the cat sat on the grass\nxqzj kvw\n"
    assert [row["id"] for row in score(characters, "-", "--max-bits", 4, text=text)] == [
        "<stdin>:1"
    ]
    assert [row["text"] for row in score(characters, "-", "--min-bits", 4, text=text)] == [
        "xqzj kvw"
    ]


RECORDS = [
    {"id": 7, "url": "=a", "text": "the cat sat", "tags": ["x"], "bits": 0.1 + 0.2},
    {"id": 8, "text": "xqzj kvw"},
    {"text": " the dog", "id": None, "new": True},
]


@pytest.mark.parametrize("name", ["kept.jsonl", "kept.json"])
def test_a_filter_passes_each_record_on_whole(characters, jngram, write, tmp_path, name):
    crawl = write("crawl.jsonl", "\n".join(map(json.dumps, RECORDS)))

    def kept(*options):
        jngram("lm", "score", characters, crawl, "--max-bits", 6, "-o", tmp_path / name, *options)
        text = (tmp_path / name).read_text("utf-8")
        return json.loads(text) if name == "kept.json" else list(map(json.loads, text.splitlines()))

    assert kept("--no-scores") == RECORDS[::2]
    scored = kept()
    for record, row in zip(RECORDS[::2], scored, strict=True):
        assert list(row.items())[: len(record)] == list(record.items())
    assert scored[0]["jngram_bits"] > scored[0]["bits_per_character"] > 0


def test_a_filter_keeps_the_columns_of_a_table(characters, jngram, write, tmp_path):
    rows = [["n", "Body", "note"], ["007", "the cat", '=1,"2"'], ["8", "xqzj", ""]]
    with (crawl := tmp_path / "crawl.csv").open("w", newline="") as stream:
        csv.writer(stream).writerows(rows)
    command = "lm", "score", characters, crawl, "--max-bits", 6
    jngram(*command, "--no-scores", "-o", tmp_path / "kept.csv")
    assert list(csv.reader((tmp_path / "kept.csv").open(encoding="utf-8-sig"))) == rows[:2]
    header = jngram(*command).stdout.split("\n")[0].split("\t")
    assert (header[:3], header[-3:]) == (["text", "id", "bits_per_character"], rows[0])
    lines = write("a.txt", "the cat\nxqzj\n")
    assert jngram(*command[:3], lines, *command[4:], "--no-scores").stdout == "the cat\n"


def test_tokenized_text_is_not_cut_again(train, jngram, score, tmp_path):
    text = "私 は 学校 に 行く\n彼 は 　 U.S.A. に 行く\n"
    model = train(text, "--tokenized", "--smoothing", "witten-bell")
    jngram("lm", "export", model, "-o", arpa := tmp_path / "a.arpa.gz")
    assert "\t行く\t" in gzip.decompress(arpa.read_bytes()).decode()
    for path in (model, arpa):
        rows = score(path, "-", "--by", "token", text=text)
        assert [row["token"] for row in rows] == text.replace("\n", " </s> ").split(" ")[:-1]
        assert not any(row["unknown"] for row in rows)
        assert "no spaces" in jngram("lm", "score", path, "-", stdin="私は学校に行く").stderr
    assert [token.text for token in spacy.load(model)("行く U.S.A.!")] == ["行く", "U.S.A.!"]


def test_any_model_of_tokens_scores_tokenized_text(train, jngram, score, characters):
    model = train("I don't know.\n", "--unit", "token")
    assert score(model, "-", text="I don't")[0]["symbols"] == 4
    assert score(model, "-", "--tokenized", text="I don't")[0]["symbols"] == 3
    refused = jngram("lm", "score", characters, "-", "--tokenized", stdin="a", fails=True)
    assert "the unit is char" in refused.stderr


def test_a_pipeline_cuts_raw_text_for_a_model_of_the_users_tokens(train, score, characters):
    model = train("I do n't know\n", "--tokenized", "-m", characters)
    [row] = score(model, "-", text="I don't know")
    assert (row["symbols"], row["unknown"]) == (5, 0)


def test_arpa_files_of_characters_take_tokenized_text_and_mix(train, jngram, score, tmp_path):
    text, arpa, mixed = "猫 が 鳴 く\n", tmp_path / "a.arpa", tmp_path / "mixed"
    jngram("lm", "export", train(text, "--tokenized", "--smoothing", "witten-bell"), "-o", arpa)
    assert "Give --tokenized" in jngram("lm", "score", arpa, "-", stdin=text).stderr
    jngram("lm", "mix", arpa, arpa, "--tokenized", "--held-out", "-", "-o", mixed, stdin=text)
    [alone], [both] = score(arpa, "-", "--tokenized", text=text), score(mixed, "-", text=text)
    assert both["bits"] == pytest.approx(alone["bits"]) and both["unknown"] == 0


def test_a_file_name_in_shift_jis_is_escaped(characters, jngram, write, tmp_path):
    named = write(os.fsdecode("猫.txt".encode("cp932")), "the cat")
    jngram("lm", "score", characters, named, "--by", "document", "-o", tmp_path / "a.jsonl")
    assert json.loads((tmp_path / "a.jsonl").read_text("utf-8"))["id"].endswith("\\x94L.txt:1")


def test_token_rows_add_up_to_the_total(characters, score):
    rows = score(characters, "-", "--by", "token", text="a z")
    assert [(row["token"], row["unknown"]) for row in rows[2:]] == [("z", True), ("</s>", False)]
    [total] = score(characters, "-", text="a z")
    assert sum(row["bits"] for row in rows) == pytest.approx(total["bits"])


def test_passages_are_ranked_and_do_not_overlap(characters, score):
    options = "--by", "passage", "--width", 3, "--top", 2, "--documents", "file"
    rows = score(characters, "-", *options, text="the Qcat\n\nthe dog XYZ on the mat")
    assert (rows[0]["text"], rows[0]["offset"]) == ("XYZ", 18)
    assert "Q" in rows[1]["text"]


def test_a_character_model_scores_without_spacy(characters, python):
    script = (
        "import sys; from spacy_jngram.cli.app import app;"
        "app(['lm', 'score', sys.argv[1], '-'], standalone_mode=False);"
        "print('spacy' in sys.modules)"
    )
    assert python("-c", script, characters, input="a cat").endswith("False\n")


def test_an_export_scores_like_the_model(characters, jngram, score, tmp_path):
    jngram("lm", "export", characters, "-o", tmp_path / "model.arpa")
    [ours], [read] = (score(m, "-", text="a cat!") for m in (characters, tmp_path / "model.arpa"))
    assert read["bits"] == pytest.approx(ours["bits"], abs=1e-4)


def test_a_mixture_is_saved_and_scored(characters, train, jngram, score, tmp_path):
    other, text, mixed = train("猫が鳴く\n" * 5), "the cat sat\n猫が鳴く\n", tmp_path / "mixed"
    result = jngram("lm", "mix", characters, other, "--held-out", "-", "-o", mixed, stdin=text)
    *parts, whole = [float(line.split("\t")[2]) for line in result.stdout.splitlines()[1:]]
    assert whole < min(parts)
    [row] = score(mixed, "-", text=text)
    assert row["bits_per_character"] == pytest.approx(whole, abs=1e-3)
    assert spacy.load(mixed)(text)._.jngram_bits == pytest.approx(row["bits"])


def test_morphemes_are_scored_from_tagged_text_docbin_and_raw_text(train, score, tmp_path):
    model = train(TAGGED, "--unit", "morpheme", "--order", 2)
    (tmp_path / "tagged.txt").write_text("猫/N が/P 走る/V\n", encoding="utf-8")
    doc = Doc(Vocab(), ["猫", "が", "走る"], tags=["N", "P", "V"])
    DocBin(docs=[doc]).to_disk(tmp_path / "tagged.spacy")
    raw = score(model, "-", text="猫が走る")
    assert raw[0]["symbols"] == 4
    assert score(model, tmp_path / "tagged.txt") == score(model, tmp_path / "tagged.spacy") == raw


def test_mistakes_get_a_message(characters, jngram, tmp_path):
    new = tmp_path / "new"
    for arguments, message in [
        (("train", "-", "-o", new), "no text"),
        (("train", "-", "-o", new, "--order", 0), "order is 0"),
        (("score", characters), "Give a model and then the text"),
        (("score", characters, "-"), "no text to score"),
        (("score", tmp_path, "-"), "not a language model"),
        (("score", characters, "-", "--min-bits", 2, "--max-bits", 1), "No score lies"),
        (("mix", characters, "--held-out", "-", "-o", new), "two or more"),
    ]:
        assert message in jngram("lm", *arguments, stdin="", fails=True).stderr
    assert not new.exists()
