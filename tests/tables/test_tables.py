import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.errors import InputError
from spacy_jngram.reading.lists.reader import read_list
from spacy_jngram.tables.formats import FORMATS
from spacy_jngram.tables.writing import write_table


@pytest.fixture
def read(tmp_path):
    def read(name, text):
        (tmp_path / name).write_bytes(text.encode())
        return [(each.word, each.number("count", None)) for each in read_list(tmp_path / name)]

    return read


def written(rows, format, header=("term", "count")):
    stream = io.StringIO()
    write_table(stream, header, rows, format)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "\ufeffＡＩ翻訳\t1200\r\nice cream　\r\n"),
        ("a.csv", "ＡＩ翻訳,1200,\nice cream,,\n"),
        ("a.csv", "```csv\nword,count\nＡＩ翻訳,1200\nice cream,\n```\n"),
        ("a.csv", "ＡＩ翻訳;1200\nice cream\n"),
        ("a.csv", "Entries,Values\nword,count\nＡＩ翻訳,1200\nice cream,\n"),
        ("a.csv", 'Terms,,\n,,\nCOUNT, Term,\n"1,200",ＡＩ翻訳,\n,,\n,ice cream ,\n'),
        ("a.csv", "Text\nunit;count;score\nＡＩ翻訳;1 200;0,5\nice cream;;\n"),
        ("a.txt", 'ngram\tcount\n"ＡＩ翻訳"\t１２００\n  \nice cream\n'),
        ("a.txt", '{"term": "ＡＩ翻訳", "count": 1200}\n{"text": "ice cream", "count": null}'),
    ],
)
def test_lists_as_people_save_them(read, name, text):
    assert read(name, text) == [("ＡＩ翻訳", 1200), ("ice cream", None)]


@pytest.mark.parametrize(
    "entries", [["ice cream", "word", "1,000", "C:\\new", "#1"], ["count", "text"], ["a, b", "c"]]
)
def test_a_plain_list_keeps_every_entry(read, entries):
    assert [text for text, _ in read("a.txt", "\n".join(entries))] == entries


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("a;1.200\nb;3,5", [1200, 3.5]),
        ("a;1,200\nb;3.5", [1200, 3.5]),
        ("a,1.200\nb,-2.5e3", [1.2, -2500]),
        ("a\t12.000\nb\t500", [12000, 500]),
        ("a;9,172\nb;500", [9172, 500]),
        pytest.param("a," + "0" * 5000 + "7", [7], id="more digits than int takes"),
    ],
)
def test_a_file_shows_its_own_decimal_mark(read, text, numbers):
    assert [number for _, number in read("a.csv", text)] == numbers


@pytest.mark.parametrize("word", ["n/a", "nan", "1e999", "1_0", "-", "e5"])
def test_a_bad_number_names_file_line_word_and_form(read, word):
    with pytest.raises(InputError, match=f"a.csv, line 3: count is '{word}'.*like 1200 or 3.5"):
        read("a.csv", f"word;count\na;1\nb;{word}\n")


def test_a_row_needs_its_text(read):
    with pytest.raises(InputError, match="line 2: this row has no word"):
        read("a.csv", "word,count\n,3\n")


@pytest.mark.parametrize(
    "text", ["count\n3\n4.5\n", "count,score\n3,4\n", "rank,count\n1,30\n2,20\n"]
)
def test_a_table_needs_its_column_of_text(read, text):
    with pytest.raises(InputError, match="line 1: this table has no column of words"):
        read("a.csv", text)


@pytest.mark.parametrize("last", ["Total;1.203,5", "合計;1203,5", "Total:;=SUM(B2:B3)"])
def test_a_row_of_sums_is_left_out(read, caplog, last):
    assert read("a.csv", f"word;count\na;1200\nb;3,5\n;\n{last}") == [("a", 1200), ("b", 3.5)]
    assert "left out line 5" in caplog.text


@pytest.mark.parametrize(("word", "count"), [("total", 3), ("合計", 1), ("Total", None)])
def test_a_word_for_total_is_still_a_word(read, word, count):
    assert read("a.csv", f"word,count\na,2\nb,1\n{word},{count or ''}")[-1] == (word, count)


def test_a_number_after_a_space_is_a_count_unless_it_looks_like_a_name(read, caplog):
    assert read("a.txt", "猫 3\n犬\u30005\n") == [("猫", 3), ("犬", 5)]
    assert read("a.txt", "iPhone 15\nPixel 9\n") == [("iPhone 15", None), ("Pixel 9", None)]
    assert "Put a tab before a count" in caplog.text


def test_text_stays_text():
    assert written([("=SUM(A1)", -1)], "csv") == "term,count\n'=SUM(A1),-1\n"
    assert written([("a\tb\n\\", None)], "tsv") == "term\tcount\na\\tb\\n\\\\\t\n"
    assert written([("猫", np.int64(2))], "jsonl") == '{"term": "猫", "count": 2}\n'


CELLS = st.text("at猫 \t\n\\\"',;=-@", min_size=1, max_size=6)


@pytest.mark.parametrize("format", FORMATS)
@given(rows=st.lists(st.tuples(CELLS, st.integers(-5, 5000), CELLS), max_size=5))
def test_round_trip(tmp_path, format, rows):
    header = ("term", "count", "lemma")
    path = tmp_path / f"a.{format}"
    path.write_bytes(written(rows, format, header).encode())
    back = read_list(path)
    assert [(r.cells["term"], r.number("count", 0), r.cells["lemma"]) for r in back] == rows
