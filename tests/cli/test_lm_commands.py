import json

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
