import gzip
import json
import lzma

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import InputError, ReadOptions, read_documents
from spacy_jngram.bulk.planning import plan_shards

LINES = [f"これは{number}番目の文です。表を見てください。" for number in range(40)]
TEXT = "\n".join(LINES) + "\n"
JSONL = "".join(json.dumps({"text": line, "n": 1}) + "\n\n" for line in LINES)
CSV = "id,text\n" + "".join(f'{n},"{line}\n続き"\n' for n, line in enumerate(LINES))
PLAIN = ReadOptions()


def planned(paths, options=PLAIN, size=200):
    shards = list(plan_shards(list(map(str, paths)), options, size))
    return shards, [record for shard in shards for record in shard.read(options)]


@pytest.mark.parametrize(
    ("name", "data", "options", "by_range"),
    [
        ("a.txt", TEXT.encode(), PLAIN, True),
        ("a.txt", TEXT.encode("utf-8-sig"), PLAIN, True),
        ("a.txt", ("ASCII only\n" * 50).encode(), PLAIN, True),
        ("a.txt", TEXT.replace("\n", "\r\n").encode("cp932"), PLAIN, True),
        ("a.txt", TEXT.encode("euc_jp"), PLAIN, True),
        ("a.jsonl", JSONL.encode(), PLAIN, True),
        ("a.dat", JSONL.encode(), ReadOptions(field="text"), True),
        ("a.txt", TEXT.replace("\n", "\r").encode(), PLAIN, False),
        ("a.txt", TEXT.encode("utf-16"), PLAIN, False),
        ("a.txt", TEXT.encode("iso2022_jp"), PLAIN, False),
        ("a.txt.xz", lzma.compress(TEXT.encode()), PLAIN, False),
        ("a.jsonl.gz", gzip.compress(JSONL.encode()), PLAIN, False),
        ("a.csv", CSV.encode(), PLAIN, False),
        (
            "a.txt",
            (TEXT + "表《ひょう》\n底本：本\n").encode(),
            ReadOptions(markup="aozora"),
            False,
        ),
        ("a.txt", TEXT.replace("3", "\n\n").encode(), ReadOptions(documents="paragraph"), False),
    ],
    ids=lambda value: "" if isinstance(value, bytes | ReadOptions) else None,
)
def test_shards_hold_what_the_reader_reads(tmp_path, name, data, options, by_range):
    path = tmp_path / name
    path.write_bytes(data)
    shards, records = planned([path], options)
    assert records == list(read_documents(path, options))
    assert len(shards) > 2
    assert all(bool(shard.parts) == by_range for shard in shards)
    assert sum(shard.size for shard in shards) == len(data)


@given(st.text("aあ \n\r", max_size=40), st.integers(1, 12))
def test_line_numbers_are_true_wherever_the_cuts_fall(tmp_path, text, size):
    path, options = tmp_path / "a.txt", ReadOptions(encoding="utf-8")
    path.write_bytes(text.encode())
    assert planned([path], options, size)[1] == list(read_documents(path, options))


def test_small_files_are_packed(tmp_path):
    paths = [tmp_path / f"{number}.txt" for number in range(9)]
    for path in paths:
        path.write_text("x" * 60)
    shards, records = planned(paths)
    assert [len(shard.parts) for shard in shards] == [3, 3, 3]
    assert records == list(read_documents(paths))


@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_bad_byte_spoils_only_its_record(tmp_path, encoding, pack):
    path = tmp_path / "a.txt"
    path.write_bytes(pack(TEXT.encode(encoding).replace(b"30", b"\xff")))
    records = planned([path], ReadOptions(encoding=encoding))[1]
    assert [record.line for record in records] == list(range(1, 41))
    assert [record.line for record in records if isinstance(record, InputError)] == [31]
