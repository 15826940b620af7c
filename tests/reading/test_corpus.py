import io
import sys

import pytest

from spacy_jngram.errors import InputError, SettingError
from spacy_jngram.reading.corpus import ReadOptions, read_documents


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(name, text, errors=None, **options):
        if name == "-":
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        else:
            (tmp_path / name).write_bytes(text.encode())
        handler = {} if errors is None else {"on_error": errors.append}
        return list(read_documents(name, ReadOptions(**options), **handler))

    return read


@pytest.mark.parametrize(
    ("documents", "expected"),
    [
        ("line", [("　一", "a.txt:2"), ("二", "a.txt:3"), ("三", "a.txt:5")]),
        ("paragraph", [("　一\n二", "a.txt:2"), ("三", "a.txt:5")]),
        ("file", [("　一\n二\n　\n三", "a.txt:2")]),
    ],
)
def test_plain_text(read, documents, expected):
    found = read("a.txt", "\n　一\r\n二\r　\n三", documents=documents)
    assert [(each.text, each.id) for each in found] == expected


def test_an_empty_file_has_no_documents(read):
    assert read("a.csv", "") == []


def test_jsonl_keeps_ids_and_other_fields(read):
    first, second = read("a.jsonl", '{"id": 0, "text": "か\\u3099", "n": [1]}\n\n{"Text": "b"}\n')
    assert (first.text, first.id, first.meta) == ("が", "0", {"id": 0, "n": [1]})
    assert (second.text, second.id) == ("b", "a.jsonl:3")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", 'id,text\n1,"a, ""b""\nc"\n2,d\n'),
        ("a.CSV", 'My corpus,,\n,,\nID, Text ,\n1,"a, ""b""\nc",\n,,\n2,d,'),
        ("a.csv", 'sep=;\nid;text\n1;"a, ""b""\nc"\n2;d\n'),
        ("a.tsv", 'id\ttext\n1\t"a, ""b""\nc"\n2\td\n'),
        ("a.tsv", 'text\tid\n"a, ""b""\nc"\t1\nd\t2\n'),
    ],
)
def test_tables_as_spreadsheets_save_them(read, name, text):
    assert [(each.id, each.text) for each in read(name, text)] == [("1", 'a, "b"\nc'), ("2", "d")]


def test_quotes_and_backslashes_in_unquoted_tsv_are_text(read):
    found = read("a.tsv", 'id\ttext\n1\t"Go to C:\\new\n2\tnow," she said.\n3\tbye"\n')
    assert [each.text for each in found] == ['"Go to C:\\new', 'now," she said.', 'bye"']


def test_a_long_csv_cell(read):
    assert len(read("a.csv", "text\n" + "猫" * 200_000)[0].text) == 200_000


@pytest.mark.parametrize("text", ['{"note": "猫"}\n', "id,note\n1,猫\n"])
def test_a_field_makes_standard_input_structured(read, text):
    assert [(each.text, each.source) for each in read("-", text, field="note")] == [
        ("猫", "<stdin>")
    ]


def test_conllu_gives_sentences(read):
    (found,) = read("a.conllu", "# sent_id = s1\n1\t猫" + "\t_" * 8 + "\n")
    assert (found.text, found.id) == ("猫", "s1")


@pytest.mark.parametrize(
    ("name", "text", "problem"),
    [
        ("a.jsonl", '\n{"text": \n"ok"', "not valid JSON"),
        ("a.jsonl", '\n[{"text": "a"}]\n"ok"', "array"),
        ("a.jsonl", '\n{"title": "a"}\n"ok"', "'title'.*field="),
        ("a.jsonl", '\n{"text": 3}\n"ok"', "not text"),
        ("a.jsonl", '\n{"text": "\\ud83d"}\n"ok"', "half of a character"),
        ("a.csv", "id,text\n1,a,b\n2,ok", "3 cells"),
        ("a.csv", 'id,text\n1,"a"b\n2,ok', "not valid CSV"),
        ("a.conllu", "\n1 a\n\n1\tok" + "\t_" * 8, "10 columns"),
    ],
)
def test_a_bad_record_stops_the_reading_or_is_handed_over(read, name, text, problem):
    with pytest.raises(InputError, match=f"{name}, line 2: .*{problem}"):
        read(name, text)
    errors = []
    assert [each.text for each in read(name, text, errors)] == ["ok"]
    assert [error.line for error in errors] == [2]


def test_an_unclosed_quote_does_not_swallow_rows(read):
    with pytest.raises(InputError, match="line 2: the row from here to line 3"):
        read("a.csv", 'id,text\n1,"a\n2,b\n')


def test_a_missing_column_lists_the_others(read):
    with pytest.raises(InputError, match=r"'id', 'note'.*field="):
        read("a.csv", "id;note\n1;a\n")


def test_markup_gets_a_hint_or_is_removed(read, caplog):
    assert read("a.jsonl", '{"text": "猫《ねこ》だ"}', markup="aozora")[0].text == "猫だ"
    assert not caplog.records
    assert read("a.jsonl", '{"text": "猫《ねこ》だ"}')[0].text == "猫《ねこ》だ"
    assert 'markup="aozora"' in caplog.text
    assert read("a.txt", "猫《ねこ》だ")[0].text == "猫だ"
    assert 'markup="none"' in caplog.text
    assert read("a.txt", "猫《ねこ》だ", markup="none")[0].text == "猫《ねこ》だ"


def test_unwrapped_paragraphs_keep_their_first_line(read):
    found = read("a.txt", "情報検\n索の本\n\n猫\n", unwrap=True)
    assert [(each.text, each.line) for each in found] == [("情報検索の本", 1), ("猫", 4)]


@pytest.mark.parametrize(
    "setting",
    [{"encoding": "x"}, {"field": ""}, {"markup": "rtf"}, {"unwrap": "no"}, {"documents": "page"}],
)
def test_bad_options_are_refused(setting):
    with pytest.raises(SettingError, match=next(iter(setting))):
        ReadOptions(**setting)
