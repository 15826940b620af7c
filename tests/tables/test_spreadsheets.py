import pytest

from spacy_jngram.tables.spreadsheets import plain_entries, plain_rules
from spacy_jngram.text.built_in import data_folder


@pytest.mark.parametrize(
    ("saved", "plain"),
    [
        ("no;cat;cats;;\n;;;;", "no,cat,cats,,\n"),
        ("no\tice cream\tice creams", "no,ice cream,ice creams"),
        ('"no","cat",""\n"","",""', "no,cat,\n"),
        ('sc;";"\ncm;,', "sc,;\ncm,\\c"),
        ('lq,""""', 'lq,"'),
        ('"\' Nouns, mostly";;', "' Nouns, mostly"),
    ],
)
def test_a_dictionary_from_a_spreadsheet(saved, plain):
    assert plain_entries(saved) == plain


@pytest.mark.parametrize("line", ['lq,"', 'lq,","', "sc,;", "no\t,cat", "no,\tcat", "' a;b"])
def test_a_typed_entry_is_left_alone(line):
    assert plain_entries(line) == line


def test_a_copy_of_our_own_files_is_left_alone():
    text = (data_folder() / "dictionaries/english.dic").read_text("utf-8")
    assert plain_entries(text) == text
    for path in (data_folder() / "rules").iterdir():
        text = path.read_text("utf-8")
        assert plain_rules(text) == text


def test_a_rule_in_quotes():
    assert plain_rules('"so , -> ad1 cm1"\n" so -> lq1 ad1') == 'so , -> ad1 cm1\n" so -> lq1 ad1'
