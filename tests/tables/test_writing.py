"""Output is what its name says."""

import bz2
import gzip
import io
import json
import lzma

import openpyxl
import pytest
import zstandard

from spacy_jngram.errors import SettingError
from spacy_jngram.reading.lists.reader import read_list
from spacy_jngram.tables import excel
from spacy_jngram.tables.formats import TABLE_FORMATS, output_format
from spacy_jngram.tables.spreadsheets import read_sheet_text
from spacy_jngram.tables.writing import json_array, save_table

HEADER = ("term", "count")
TRAPS = ["=1+1", "3-15", "007", "1E5", "TRUE", "#N/A", "a\x1bb", "a\tb\nc", "猫"]
ROWS = [(text, number) for number, text in enumerate(TRAPS)]


@pytest.mark.parametrize("packing", ["", ".gz", ".zst"])
@pytest.mark.parametrize("format", TABLE_FORMATS)
def test_every_format_comes_back(tmp_path, format, packing):
    save_table(path := tmp_path / f"a.{format}{packing}", HEADER, iter(ROWS))
    assert [(row.word, row.number("count", None)) for row in read_list(path)] == ROWS
    save_table(path, HEADER, [])
    assert read_list(path).words == []


@pytest.mark.parametrize(
    ("ending", "module"), [("gz", gzip), ("bz2", bz2), ("XZ", lzma), ("zst", zstandard)]
)
def test_other_programs_unpack_it(tmp_path, ending, module):
    save_table(path := tmp_path / f"a.json.{ending}", HEADER, [("猫", 2)])
    with module.open(path, "rt", encoding="utf-8") as stream:
        assert json.load(stream) == [{"term": "猫", "count": 2}]


def test_cells_stay_text_in_excel(tmp_path):
    save_table(tmp_path / "a.xlsx", HEADER, ROWS)
    rows = list(openpyxl.load_workbook(tmp_path / "a.xlsx").active.iter_rows(min_row=2))
    assert {(text.data_type, text.number_format, n.data_type) for text, n in rows} == {
        ("s", "@", "n")
    }


def test_what_excel_cannot_hold_is_not_dropped(tmp_path, monkeypatch):
    monkeypatch.setattr(excel, "_MAX_ROWS", 4)
    save_table(path := tmp_path / "a.xlsx", HEADER, ROWS)
    assert [row.word for row in read_list(path)] == TRAPS
    assert [table.title for table in read_list(path).tables] == ["Sheet1", "Sheet2", "Sheet3"]
    with pytest.raises(SettingError, match="32,767"):
        save_table(path, HEADER, [("a" * 40_000, 1)])


def test_lists_in_workbooks(tmp_path, caplog):
    book = openpyxl.Workbook()
    book.active["B2"], book.active["C2"], book.active["B4"] = "猫", 3, "犬"
    book.save(path := tmp_path / "a.xlsx")
    assert [(row.word, row.get("count"), row.line) for row in read_list(path)] == [
        ("猫", "3", 2),
        ("犬", "", 4),
    ]
    assert read_sheet_text(path) == "\n\t猫\t3\n\n\t犬\n"
    for row in [("Glossary",), ("Count", "用語"), (5, "鳥")]:
        (book["List"] if "List" in book else book.create_sheet("List")).append(row)
    book.save(path)
    assert [(row.word, row.get("count")) for row in read_list(path)] == [("鳥", "5")]
    assert "left out the sheets with no header: 'Sheet'" in caplog.text


@pytest.mark.parametrize(
    "writes", [["1\n2\n3\n"], ["1", "\n", "2\n3", "\n"], ["1\n", "", "2\n3\n"]]
)
def test_json_lines_become_one_array(writes):
    with json_array(stream := io.StringIO()) as lines:
        lines.writelines(writes)
    assert json.loads(stream.getvalue()) == [1, 2, 3]


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("a.txt", None, "tsv"),
        ("a.v2", None, "tsv"),
        ("a.NDJSON", None, "jsonl"),
        ("a.tsv", "csv", "csv"),
    ],
)
def test_the_name_chooses_unless_a_format_is_given(name, given, expected):
    assert output_format(name, TABLE_FORMATS, given) == expected


@pytest.mark.parametrize(
    ("name", "given"),
    [("a.html", None), ("a.xls", None), ("a.zip", "csv"), ("a.xlsx", "csv"), (None, "xlsx")],
)
def test_a_name_that_would_lie_is_refused(name, given):
    with pytest.raises(SettingError, match=name or "-o NAME.xlsx"):
        output_format(name, TABLE_FORMATS, given)
