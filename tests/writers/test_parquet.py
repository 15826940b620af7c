import datetime
import decimal
import json

import pytest
import spacy

import spacy_jngram

pa = pytest.importorskip("pyarrow")
pq = pytest.importorskip("pyarrow.parquet")

TEXTS = ["本を読んだ。猫だ。", "", None, " ", "走る"]


@pytest.fixture
def run(jngram, tmp_path):
    """Return the table that a command writes, as Arrow reads it."""

    def run(command, corpus, *options):
        output = tmp_path / f"{command}.parquet"
        if command == "annotate":
            jngram("annotate", "ja", corpus, "-o", output, "--format", "parquet", *options)
        else:
            jngram(command, corpus, "-m", "ja", "-o", output, *options)
        return pq.read_table(output)

    return run


def jsonl(records):
    return "".join(json.dumps(record) + "\n" for record in records)


@pytest.mark.parametrize("command", ["tokenize", "tag", "annotate"])
def test_every_row_keeps_its_columns_and_their_types(run, tmp_path, command):
    table = pa.table(
        {
            "stars": pa.array([1, None, 3, 4, 5], pa.int8()),
            "text": TEXTS,
            "at": pa.array([datetime.datetime(2020, 1, 2, 3)] * 5, pa.timestamp("ms", "UTC")),
            "image": [{"bytes": b"\xff\0", "path": None}] * 5,
            "price": [decimal.Decimal("1.50")] * 5,
            "vector": pa.array([[0.1], [], None, [1], [2]], pa.list_(pa.float32())),
            "unused": pa.nulls(5, pa.int32()),
        }
    )
    pq.write_table(table, tmp_path / "in.parquet")
    found = run(command, tmp_path / "in.parquet")
    assert found.select(range(table.num_columns)).equals(table)
    words = ["本", "を", "読ん", "だ", "。", "猫", "だ", "。"]
    assert found["tokens"].to_pylist() == [words, [], [], [], ["走る"]]
    first = found.to_pylist()[0]
    assert (first["token_start"][3], first["token_sentence"][4:6]) == (4, [1, 2])
    if command != "tokenize":
        assert (first["token_lemma"][2], first["token_pos"][2]) == ("読む", "VERB")


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        (
            "a.csv",
            "zip,text\n007,猫\n008,\n",
            [{"zip": "007", "text": "猫"}, {"zip": "008", "text": ""}],
        ),
        ("a.txt", "猫\n\n犬\n", [{"text": "猫"}, {"text": ""}, {"text": "犬"}]),
        ("empty.txt", "", []),
    ],
)
def test_blank_rows_of_text_files(run, write, name, content, expected):
    rows = run("tag", write(name, content)).to_pylist()
    assert [{key: row[key] for key in expected[0]} for row in rows] == expected
    assert [row["tokens"] for row in rows] == [list(row["text"]) for row in expected]


@pytest.mark.parametrize("command", ["tokenize", "annotate"])
def test_later_rows_may_bring_columns_and_wider_types(run, write, monkeypatch, command):
    monkeypatch.setattr("spacy_jngram.pipeline.export.running._BATCH_CHARACTERS", 1)
    records = [
        {"text": "猫", "n": 1, "mixed": 1, "inner": {"a": 1}, "late": None, "big": 2**70},
        {"text": "犬", "n": 0.5, "mixed": "x", "inner": {"b": "c"}, "late": [1], "none": {}},
        {"text": "鳥", "tokens": "theirs"},
    ]
    options = ["--shard-bytes", "10"] * (command == "annotate")
    found = run(command, write("a.jsonl", jsonl(records)), *options).to_pydict()
    assert (found["n"], found["mixed"]) == ([1, 0.5, None], ["1", "x", None])
    assert found["inner"] == [{"a": 1, "b": None}, {"a": None, "b": "c"}, None]
    assert (found["late"][1], found["big"][0], found["none"][1]) == ([1], str(2**70), "{}")
    assert found["tokens"] == [None, None, "theirs"]
    assert found["jngram_tokens"] == [["猫"], ["犬"], ["鳥"]]


def test_cleaned_text_stands_beside_the_original(run, write):
    records = [{"body": "<p>猫が<b>走る</b></p>"}, {"body": "<br>"}, {"body": "犬"}]
    found = run("tokenize", write("a.jsonl", jsonl(records)), "--markup", "html").to_pydict()
    assert found["body"] == [each["body"] for each in records]
    assert found["tokenized_text"] == ["猫が走る", None, None]
    assert found["token_start"] == [[0, 1, 2], [], [0]]


def test_a_job_keeps_spans_and_bits_and_its_revised_shards(write, tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_lm", config={"order": 2, "smoothing": "witten-bell"})
    spacy_jngram.learn(nlp, ["a wind turbine"])
    nlp.add_pipe("jngram_terms").load_terms(write("terms.txt", "wind turbine\n"))
    records = [{"text": "No."}, {"text": "a wind turbine", "new": 1}]
    corpus, output = write("a.jsonl", jsonl(records) + "{bad\n"), tmp_path / "out"
    options = {"format": "parquet", "shard_bytes": 10, "skip_bad": True}
    written = spacy_jngram.annotate(nlp, corpus, output, **options).written
    first, second = pq.read_table(output).to_pylist()
    assert (first["spans"], first["new"]) == ([], None)
    assert [(each["key"], each["start"], each["text"]) for each in second["spans"]] == [
        ("terms", 2, "wind turbine")
    ]
    assert second["bits"] > sum(second["token_bits"]) > 0
    again = spacy_jngram.annotate(nlp, corpus, output, **options)
    assert (again.written, again.kept, again.skipped) == (0, written, 1)
    with pytest.raises(spacy_jngram.StorageError, match="other options"):
        spacy_jngram.annotate(nlp, corpus, output, shard_bytes=10)
