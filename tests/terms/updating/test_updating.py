import gzip
import json
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from spacy_jngram import InputError
from spacy_jngram.pipeline.translating.updating import update_glossary
from spacy_jngram.reading.lists.reader import read_list
from spacy_jngram.storage import atomic_replace
from spacy_jngram.tables.writing import save_table

TEXT = "負荷分散装置を置く。サーバーを起動する。蓄電池を使う。\n" * 3
ROWS = [("サーバ", 1, "approved"), ("架台", 7, ""), ("負荷分散装置", 2, "却下")]
AFTER = [
    ("サーバ", 3, "approved", ""),
    ("架台", 0, "", "missing"),
    ("負荷分散装置", 3, "却下", ""),
    ("蓄電池", 3, "", "new"),
]


@pytest.fixture
def corpus(write):
    return write("manual.txt", TEXT)


def rows(path, lang="ja"):
    listed = read_list(path, "glossary", lang=lang)
    return [(each.word, each.count, each.get("status"), each.get("change")) for each in listed]


@pytest.mark.parametrize("name", ["g.csv", "g.tsv.gz", "g.jsonl", "g.json", "g.xlsx", "g.parquet"])
def test_rows_are_kept_counted_marked_and_added_once(corpus, tmp_path, name):
    save_table(path := tmp_path / name, ("term", "count", "status"), ROWS)
    assert update_glossary(path, corpus) == (["蓄電池"], ["架台"], [])
    assert rows(path) == AFTER
    assert update_glossary(path, tmp_path).added == []  # The glossary is no part of its folder.
    assert rows(path) == [*AFTER[:3], ("蓄電池", 3, "", "")]
    assert not name.endswith(".gz") or gzip.decompress(path.read_bytes())


@pytest.mark.parametrize("encoding", ["cp932", "utf-16", "utf-8-sig"])
def test_a_table_keeps_its_bytes(corpus, tmp_path, encoding):
    old = '社内の用語集です\r\n\r\n"メモ";用語;頻度\r\n'
    old += '"二行の\nメモ; ""注""";"サーバ";1\r\n\r\n007;負荷分散装置\r\n'
    new = (
        '社内の用語集です\r\n\r\n"メモ";用語;頻度;change\r\n'
        '"二行の\nメモ; ""注""";"サーバ";3;\r\n\r\n'
        "007;負荷分散装置;3;\r\n;蓄電池;3;new\r\n"
    )
    (path := tmp_path / "g.csv").write_bytes(old.encode(encoding))
    update_glossary(path, corpus)
    assert path.read_bytes() == new.encode(encoding)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("# Ours\nサーバ\n負荷分散装置", "# Ours\nサーバ\n負荷分散装置\n蓄電池"),
        ('["サーバ", "負荷分散装置"]', '[\n "サーバ",\n "負荷分散装置",\n "蓄電池"\n]\n'),
    ],
)
def test_a_plain_list_gets_only_terms(corpus, write, old, new):
    update_glossary(path := write("g.txt", old), corpus)
    assert path.read_text("utf-8") == new


def test_a_workbook_keeps_all_but_its_counts(corpus, tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = "=SUM(Terms!B:B)"
    sheet = book.create_sheet("Terms")
    for row in [("Our words",), (), ("term", "count", "status"), *ROWS]:
        sheet.append(row)
    for row in (4, 5, 6):
        sheet.cell(row, 1).font = Font(italic=True)
    sheet["C3"].font, sheet["C6"].fill = Font(bold=True), PatternFill("solid", fgColor="FF0000")
    sheet["A9"].fill = PatternFill("solid", fgColor="00FF00")
    sheet.add_table(Table(displayName="Terms", ref="A3:C6"))
    sheet.add_data_validation(DataValidation("list", '"approved,却下"', sqref="C4:C6"))
    book.save(path := tmp_path / "g.xlsx")
    with zipfile.ZipFile(path, "a") as package:
        package.writestr("customXml/item1.xml", "<unknown/>")
    update_glossary(path, corpus)

    assert rows(path) == AFTER
    assert zipfile.ZipFile(path).read("customXml/item1.xml") == b"<unknown/>"
    first, sheet = openpyxl.load_workbook(path)
    assert (first["A1"].value, sheet["A1"].value) == ("=SUM(Terms!B:B)", "Our words")
    assert sheet["D3"].font.b and sheet["A7"].font.i
    assert [sheet[name].fill.fill_type for name in ("C6", "C7", "A9")] == ["solid", None, "solid"]
    assert (sheet.tables["Terms"].ref, sheet.tables["Terms"].column_names[-1]) == (
        "A3:D7",
        "change",
    )
    assert sheet.data_validations.dataValidation[0].sqref == "C4:C7"


@pytest.mark.parametrize(
    ("root", "entry", "language", "term"),
    [("martif", "termEntry", "langSet", "tig"), ("tbx", "conceptEntry", "langSec", "termSec")],
)
def test_tbx_keeps_its_text(corpus, write, root, entry, language, term):
    def of(id, lang, text):
        inner = f"<{language} xml:lang='{lang}'><{term}><term>{text}</term></{term}></{language}>"
        return f"<{entry} id='{id}'><transacGrp/>{inner}</{entry}>"

    entries = of("t1", "de", "Dach") + of("t2", "ja", "サーバ") + of("c", "ja", "負荷分散装置")
    body = f"<body>{entries}{of('d', 'ja', '架台')}</body>"
    old = f"<{root}><!-- {of('x', 'ja', 'サーバ')} --><text>{body}</text></{root}>"
    update_glossary(path := write("g.tbx", old), corpus)
    assert [(row[0], row[1], row[3]) for row in rows(path)] == [
        ("サーバ", 3, ""),
        ("負荷分散装置", 3, ""),
        ("架台", 0, "missing"),
        ("蓄電池", 3, "new"),
    ]
    update_glossary(path, corpus)
    new = path.read_text("utf-8")
    assert f'<{entry} id="t3">' in new and new.count("count: ") == 4 and "change: new" not in new
    letters = iter(new)
    assert all(letter in letters for letter in old)


def test_translations_are_added_but_never_replaced(jngram, examples, write, tmp_path):
    glossary = write(
        "g.tsv",
        "日本語\t英語\tconfidence\n蓄電池\tbattery pack\t\n分電盤\t\t\n接続箱\t\t0.9\n販売店\t\t\n",
    )
    memory, before = examples / "translations/solar.tmx", glossary.read_text("utf-8")
    copy = jngram("terms", memory, "--update", glossary, "--top", "1", "--format", "jsonl")
    assert glossary.read_text("utf-8") == before
    assert (
        "1 new (太陽光パネル)" in jngram("terms", memory, "--update", glossary, "--top", "1").stderr
    )
    found = [
        (each.word, each.get("英語"), each.get("change"))
        for each in read_list(glossary, "glossary")
    ]
    assert found == [
        ("蓄電池", "battery pack", ""),
        ("分電盤", "distribution board", "translated"),
        ("接続箱", "", ""),
        ("販売店", "dealer", "translated"),
        ("太陽光パネル", "solar panel", "new"),
    ]
    assert [row["英語"] for row in map(json.loads, copy.stdout.splitlines())] == [
        row[1] for row in found
    ]


def test_a_term_that_is_not_listed_is_counted_in_its_plural_too(write):
    glossary = write("g.csv", "term,count\nday,0\nart,5\n")
    assert update_glossary(
        glossary, write("a.txt", "Start in two days. One day."), top=0
    ).missing == ["art"]
    assert rows(glossary, "en")[0][:2] == ("day", 2)


def test_a_failure_leaves_the_glossary_as_it_was(corpus, write, monkeypatch, tmp_path):
    other = write("other.csv", old := "term\nvalve\npump\ntank\n")
    with pytest.raises(InputError, match="not in the script of the corpus"):
        update_glossary(other, corpus)
    assert other.read_text() == old
    table = write("g.md", "| term | note |\n| --- | --- |\n| サーバ | a |\n")
    with pytest.raises(InputError, match="left alone"):
        update_glossary(table, corpus)

    def fail(path):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(atomic_replace, "force_to_disk", fail)
    with pytest.raises(ValueError, match="No space"):
        update_glossary(path := write("g.csv", old := "term\nサーバ\n"), corpus)
    assert path.read_text("utf-8") == old and len(list(tmp_path.iterdir())) == 4
