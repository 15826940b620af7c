"""Every record is read, or reported as skipped."""

import csv
import datetime
import gzip
import io
import json
import logging
import pickle
import re
from contextlib import contextmanager

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import InputError, ReadOptions, read_documents
from spacy_jngram.files.encoding.decoding import compose_kana
from spacy_jngram.files.streams import Opened
from spacy_jngram.reading.record_corpora import parse_records, read_records
from spacy_jngram.tables.json_arrays import json_file_records


@contextmanager
def notes():
    """Collect notes. pytest's `caplog` would keep those of Hypothesis's earlier examples."""
    handler, found = logging.Handler(), []
    handler.emit = lambda record: found.append(record.getMessage())
    logging.getLogger("spacy_jngram").addHandler(handler)
    try:
        yield found
    finally:
        logging.getLogger("spacy_jngram").removeHandler(handler)


def parse(text, format="csv", field=None):
    """The records, the errors, and the number of records that a note says were blank."""
    errors = []
    with notes() as found:
        lines = enumerate(text.split("\n"), 1)
        records = list(parse_records(lines, "a", format, field, errors.append))
    return records, errors, sum(map(int, re.findall(r"skipped (\d+) record", "".join(found))))


def texts(text, format="csv"):
    records, errors, _ = parse(text, format)
    assert not errors
    return [record.text for record in records]


WORDS = ["text", "body", "sentence", "id", "7", "猫", "a b", " ", ",", ";", '"', "\n", "\t"]
CELLS = st.lists(st.sampled_from(WORDS), max_size=4).map("".join)
HEADERS = st.lists(st.sampled_from(["id", "part", "2024", "body"]), unique=True).flatmap(
    lambda others: st.permutations(["text", *others])
)


@given(st.data(), HEADERS, st.sampled_from(",;"), st.sampled_from([csv.QUOTE_ALL, 0]))
def test_valid_csv_is_read_as_it_was_written(data, header, delimiter, quoting):
    delimiter = delimiter if len(header) > 1 else ","
    rows = data.draw(st.lists(st.fixed_dictionaries(dict.fromkeys(header, CELLS)), max_size=6))
    rows = [row for row in rows if len(header) > 1 or row["text"].strip()]
    stream = io.StringIO()
    writer = csv.DictWriter(
        stream, header, delimiter=delimiter, quoting=quoting, lineterminator="\n"
    )
    writer.writeheader()
    writer.writerows(rows)
    records, errors, blank = parse(stream.getvalue())
    assert [each.meta.whole for each in records] == [row for row in rows if row["text"].strip()]
    assert not errors and len(records) + blank == len(rows)


ROWS = {
    "csv": {
        "good": ["{},plain", '{},"a, b"', '{},"two\nlines"', "{},body", '{},"say ""hi"""'],
        "blank": ["{},", "{}", '{}," "'],
        "bad": ['{},"unclosed', "{},a,b", '{},"a"b'],
    },
    "jsonl": {
        "good": ['{{"id": {}, "text": "a"}}', '{{"Text": "a", "id": {}}}'],
        "blank": ['{{"id": {}, "text": null}}', '{{"id": {}, "text": " "}}'],
        "bad": ['{{"id": {}, "text": "a', '{{"id": {}}}', '{{"text": {}}}', "[{}]", "{}"],
    },
}


@pytest.mark.parametrize("format", ROWS)
@given(data=st.data())
def test_records_read_and_reported_add_up(format, data):
    choices = [(kind, row) for kind, rows in ROWS[format].items() for row in rows]
    chosen = data.draw(st.lists(st.sampled_from(choices), max_size=12))
    lines = [row.format(number) for number, (_, row) in enumerate(chosen)]
    records, errors, blank = parse("\n".join(["id,text"] * (format == "csv") + lines), format)
    kinds = [kind for kind, _ in chosen]
    good = [number for number, kind in enumerate(kinds) if kind == "good"]
    assert [int(record.meta["id"]) for record in records] == good
    assert (len(errors), blank) == (kinds.count("bad"), kinds.count("blank"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "id,text,part,level\n1,First.,title,phrase\n2,Second.,body,sentence",
            ["First.", "Second."],
        ),
        ("name,text\nbody,content\nx,y", ["content", "y"]),
        ("text,2024\nbody,sentence", ["body"]),
        ("text\nbody\ncontent", ["body", "content"]),
        ("My corpus\nid,text,part\na,body,sentence", ["body"]),
        ('"Serial\nnumber",text\n1,a', ["a"]),
        ('id, text\n1, "a, b"\n2, c', ["a, b", "c"]),
    ],
)
def test_the_first_valid_line_is_the_header(text, expected):
    assert texts(text) == expected


def test_a_row_of_data_is_no_header_even_if_the_real_one_lacks_the_text():
    with pytest.raises(InputError, match="found 'name', 'part', 'level'"):
        parse("name,part,level\na,body,sentence\nb,title,phrase")


@pytest.mark.parametrize("row", ["{},good", "good,row", "good"])
@pytest.mark.parametrize("last", ["fine", 'a screen of 5"'])
def test_an_unclosed_quote_costs_one_record(row, last):
    start = row.rpartition(",")[0] + "," * ("," in row)
    rows = [start + '"unclosed', *[row] * 1499, start + last]
    lines = [each.format(number) for number, each in enumerate(rows)]
    records, errors, _ = parse("\n".join(["id,text" if start else "text", *lines]))
    assert [record.line for record in records] == list(range(3, 1503))
    assert [error.line for error in errors] == [2]


def test_a_few_numbered_rows_are_not_swallowed_either():
    rows = "".join(f"d{number},good\n" for number in range(2, 9))
    records, errors, _ = parse(f'id,text\nd1,"unclosed\n{rows}d9,5"')
    assert (len(records), len(errors)) == (8, 1)


def test_a_doubtful_cell_gets_a_note(caplog):
    assert len(texts('id,text\na,"b' + "\nc,d" * 5 + '"')) == 1
    assert "took lines 2 to 7 for one row" in caplog.text


@pytest.mark.parametrize(("format", "delimiter"), [("csv", ","), ("tsv", "\t")])
def test_a_cell_may_hold_a_novel(format, delimiter):
    novel = "Well, no.\nHe left.\n\nOne, two, three.\n" * 1500 + "The end"
    assert texts('id,text\n1,"@"\n2,b'.replace(",", delimiter).replace("@", novel), format) == [
        novel,
        "b",
    ]


def test_the_limit_on_rows_in_a_cell_can_be_raised(monkeypatch):
    table = 'text\n"' + "line\n" * 1500 + '"'
    assert "JNGRAM_MAX_CELL_ROWS" in parse(table)[1][0].message
    monkeypatch.setenv("JNGRAM_MAX_CELL_ROWS", "2k")
    assert len(texts(table)) == 1


def test_no_cell_is_lost_for_want_of_a_name():
    (record,), _, _ = parse(",text,tag,tag,\n0,a,b,c,")
    assert record.meta == {"column 1": "0", "tag": "b", "column 4": "c"}
    assert pickle.loads(pickle.dumps(record.meta)).whole["text"] == "a"


@pytest.mark.parametrize("depth", [101, 600, 100_000])
def test_deep_nesting_costs_one_record(depth):
    deep = '{"text": "a", "meta": ' + "[" * depth + "]" * depth + "}"
    records, errors, _ = parse(deep + '\n{"text": "b", "meta": [[1]]}', "jsonl")
    assert len(records) == 1 and "JNGRAM_MAX_NESTING" in errors[0].message


@pytest.mark.parametrize(
    "text",
    [
        '[{"text": "a"}, {"text": "b", "n": [1]}]',
        '[\n {\n  "text": "a"\n },\n "b"\n]\n',
        '{"version": 1, "labels": [{"name": "x"}], "data": [{"text": "a"}, {"text": "b"}]}',
        '{"train": [{"text": "a"}],\n"test": [{"text": "b"}]}',
        '{"sentences": ["a", "b"]}',
        '{"text": "a"}\n{"text": "b"}\n',
        '{\n "text": "a",\n "replies": [{"text": "x"}]\n}\n{\n "tags": ["x"],\n "text": "b"\n}',
    ],
)
def test_json_files_as_people_have_them(text):
    assert texts(text, "json") == ["a", "b"]


VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text('a"\\,]\n😀'),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.just("k"), inner),
    max_leaves=4,
)


@given(st.lists(VALUES, max_size=4), st.sampled_from([None, 1]), st.integers(1, 9), st.booleans())
def test_json_does_not_depend_on_where_pieces_end(values, indent, size, wrapped):
    records = [{"text": "a", "value": value} for value in [0, *values]]
    text = json.dumps({"n": 1.25e-7, "data": records} if wrapped else records, indent=indent)
    pieces = [text[at : at + size] for at in range(0, len(text), size)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("spacy_jngram.tables.json_arrays._SNIFFED", 1)
        found = list(json_file_records(pieces, "a", ["text"]))
    assert [record for _, _, record in found] == records
    assert all("{" in text.split("\n")[line - 1] for line, _, _ in found)


@pytest.mark.parametrize("format", ["json", "jsonl"])
@given(st.lists(st.text('aかu\u3099\u309a\ud83d😀\\[{"\n', max_size=5)), st.sampled_from(["", " "]))
def test_easy_and_odd_records_are_read_alike(format, values, padding):
    lines = [
        json.dumps({"text": f"a{value}"}, ensure_ascii=number % 2 or "\ud83d" in value) + padding
        for number, value in enumerate(values)
    ]
    text = "\n".join(lines) if format == "jsonl" else "[" + ",\n".join(lines) + "]"
    records, errors, _ = parse(text, format)
    numbered = list(enumerate(values, 1))
    assert [error.line for error in errors] == [at for at, each in numbered if "\ud83d" in each]
    assert [(each.line, each.text) for each in records] == [
        (at, compose_kana(f"a{each}")) for at, each in numbered if "\ud83d" not in each
    ]
    assert format == "jsonl" or all(each.place == f"record {each.line}" for each in records)


def test_a_record_of_nothing_but_markup_is_counted(write, caplog):
    path = write("a.jsonl", '{"text": "<p>Yes</p>"}\n{"text": "<script>no</script>"}')
    assert [each.text for each in read_documents(path, ReadOptions(markup="html"))] == ["Yes"]
    assert "1 record whose text is only markup: line 2" in caplog.text


def test_a_bad_byte_beside_an_escape_is_named_as_such(tmp_path):
    path, errors = tmp_path / "a.jsonl", []
    path.write_bytes(b'{"text": "\xff\\ud83d\\ude00"}')
    options = ReadOptions(encoding="utf-8", skip_bad=True)
    assert not list(read_documents(path, options, on_error=errors.append))
    assert "byte that is not valid" in errors[0].message


def test_a_json_array_may_be_one_line_over_the_limit(write, monkeypatch):
    monkeypatch.setenv("JNGRAM_MAX_LENGTH", "100")
    path = write("a.json", json.dumps([{"text": "a" * 50}] * 10_000))
    assert [each.place for each in read_records(path, "a", "json")][-1] == "record 10000"


def test_bad_values_in_an_array_are_reported_and_bad_syntax_ends_it():
    records, errors, blank = parse('[1,\n{"x": 2}, {"text": null}, "a"]', "json")
    assert (len(records), [error.line for error in errors], blank) == (1, [1, 2], 1)
    for broken in ['["a",\n{"text" "b"}]', '["a",\n"b"']:
        with pytest.raises(InputError, match="line 2: not valid JSON"):
            parse(broken, "json")


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def read_data(data, format, field=None):
    return list(read_records(Opened("a", lambda: io.BytesIO(data)), "a", format, field))


def test_excel_rows_with_the_cell_as_the_place(caplog):
    day = datetime.datetime(2024, 3, 15)
    rows = [["Survey"], [], ["id", "本文", "day"], [7, "猫だ", day], [8], [], [9, 42]]
    first, second = read_data(workbook(About=[["Read me"]], 回答=rows), "xlsx")
    assert first == ("猫だ", 4, {"id": 7, "day": "2024-03-15T00:00:00"}, "回答!B4")
    assert (second.text, second.place) == ("42", "回答!B7")
    for said in (
        "the sheet 'About'",
        "took row 3",
        "1 record whose text is blank or null: 回答!B5",
    ):
        assert said in caplog.text


def test_a_workbook_with_no_known_column_gives_every_cell_of_text(caplog):
    data = workbook(S=[["ja", "en"], ["猫", "cat", 3]])
    assert [each.text for each in read_data(data, "xlsx")] == ["ja", "en", "猫", "cat"]
    assert "field=" in caplog.text
    assert [each.text for each in read_data(data, "xlsx", "EN")] == ["cat"]
    with pytest.raises(InputError, match="found 'ja', 'en'"):
        read_data(data, "xlsx", "fr")


def test_an_empty_workbook_gets_a_note(caplog):
    assert read_data(workbook(), "xlsx") == []
    assert "is empty" in caplog.text


def test_the_warnings_of_openpyxl_stay_unseen(recwarn):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["text", "day"])
    book.active.append(["a", 99_999_999])
    book.active["B2"].number_format = "yyyy-mm-dd"
    book.save(data)
    assert len(read_data(data.getvalue(), "xlsx")) == 1 and not recwarn


def test_parquet_rows(tmp_path, caplog):
    columns = {
        "id": [1, 2, 3],
        "text": ["猫", None, "か\u3099"],
        "day": [datetime.date(2024, 3, 15)] * 3,
    }
    pyarrow.parquet.write_table(pyarrow.table(columns), tmp_path / "a", row_group_size=2)
    first, last = read_records(tmp_path / "a", "a", "parquet")
    assert (first, last.place) == (("猫", 1, {"id": 1, "day": "2024-03-15"}, "row 1"), "row 3")
    assert last.text == "が" and "row 2" in caplog.text
    assert read_data(gzip.compress((tmp_path / "a").read_bytes()), "parquet") == [first, last]


@pytest.mark.parametrize(
    ("data", "format", "problem"),
    [
        (b"id,text", "xlsx", "damaged"),
        (b"\xd0\xcf\x11\xe0", "xlsx", "encrypted"),
        (b"PAR1\x15 cut short", "parquet", "damaged"),
        (b"", "parquet", "damaged"),
    ],
)
def test_a_bad_binary_file_is_named_with_its_cause(data, format, problem):
    with pytest.raises(InputError, match=f"^a: .*{problem}"):
        read_data(data, format)


def test_a_workbook_has_a_limit_when_unpacked(monkeypatch):
    data = workbook(S=[["text"], ["a" * 30_000]])
    monkeypatch.setenv("JNGRAM_MAX_UNPACKED", "20KB")
    with pytest.raises(InputError, match=r"this workbook .*JNGRAM_MAX_UNPACKED"):
        read_data(data, "xlsx")


def test_whole_rows_keep_the_empty_rows_of_a_sheet(tmp_path):
    book = openpyxl.Workbook()
    for row, text in {1: "text", 2: "One", 4: "Two"}.items():
        book.active.cell(row, 1, text)
    book.save(path := tmp_path / "a.xlsx")
    found = read_documents(path, ReadOptions(whole_rows=True))
    assert [(each.line, each.text) for each in found] == [(2, "One"), (3, ""), (4, "Two")]
