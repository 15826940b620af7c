import openpyxl
import pytest

from spacy_jngram import InputError, SettingError
from spacy_jngram.reading.lists.level_names import ordered
from spacy_jngram.tagging.words.level_files import read_levels


def summary(levels):
    entries, _ = read_levels(levels)
    return "; ".join(" ".join((each.spelling, *each.classes[:1], each.level)) for each in entries)


@pytest.mark.parametrize(
    ("name", "text", "entries"),
    [
        (
            "cefrj.csv",
            "headword,pos,CEFR,Threshold\ntyre/tire,noun,B1,\nhave to,modal auxiliary,A1,x\n",
            "tyre NOUN B1; tire NOUN B1; have to AUX A1",
        ),
        ("stats.csv", "Lemma,SFI Rank,SFI\nthe,1000,87.8\nowl,1001,50\n", "the 1k; owl 2k"),
        ("NGSL.csv", "## A note, in prose\n\nthe\ngo,goes\n", "the NGSL; go NGSL; goes NGSL"),
        ("NGSL.txt", "word\tform\nthe\n", "the NGSL"),
        ("forms.txt", "go,goes\nthe\n", "go forms; goes forms; the forms"),
        ("base1.txt", "GO 0\n\tGOES 0\n", "go base1; goes base1"),
        ("year1.txt", "cat\nice cream\n", "cat year1; ice cream year1"),
        ("own.tsv", "cat\t1\nowl\t2\n", "cat 1; owl 2"),
        ("own.txt", "cat A1\nice cream A2\n", "cat A1; ice cream A2"),
        ("own.csv", "A1;cat;n.\nB1;book;v.\n", "cat NOUN A1; book VERB B1"),
        ("own.csv", "cat,猫,easy\nowl,梟,hard\n", "cat easy; owl hard"),
        ("own.csv", "cat,red\nowl,blue\ndog,red\nhen,red\n", "cat red; owl blue; dog red; hen red"),
        ("own.csv", "単語帳\n単語,品詞,学年\nｃａｔ,名,中１\n", "cat NOUN 中1"),
        ("own.csv", "Word,Unit\nbook (v.),3\nlook for ～,4\n", "book VERB 3; look for 4"),
        ("own.csv", "Vocabulary,CEFR\n*cat,a1\n", "cat A1"),
        ("own.csv", "Word,How hard\ncat,easy\n", "cat easy"),
        ("own.csv", "Vocab,How hard\ncat,1\nowl,2\n", "cat 1; owl 2"),
        ("own.csv", "word,A1\nyear,A2\n", "word A1; year A2"),
        ("own.csv", "Word;Rank\ncat;1.0\nowl;1.500\n", "cat 1k; owl 2k"),
        ("old.csv", "word,total,in_dictionary\ncat,2,True\nowl,1,True\n", "cat old; owl old"),
        ("words.tsv", "word\ttotal\tlevel\ncat\t2\tA1\nKen\t1\tname\n", "cat A1"),
    ],
)
def test_forms_of_list(write, name, text, entries):
    assert summary(write(name, text)) == entries


def test_a_workbook_with_notes_or_with_a_sheet_for_each_level(tmp_path):
    def saved(sheets):
        book = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "list.xlsx")
        return tmp_path / "list.xlsx"

    table = [["headword", "pos", "CEFR"], ["cat", "noun", "A1"]]
    assert summary(saved({"Read me": [["Cite this list."]], "All": table})) == "cat NOUN A1"
    assert summary(saved({"Year 1": [["cat"]], "Year 2": [["owl"]]})) == "cat Year 1; owl Year 2"


def test_files_add_up(write):
    files = [write("first.txt", "cat"), write("academic.txt", "theory")]
    assert read_levels(files)[1] == ["first", "academic"]


@pytest.mark.parametrize(
    "levels",
    [
        "Pre-A1,A1,A2,A2+,B1,C1",
        "1k,2k,10k",
        "Unit 2,Unit 10",
        "5級,3級,準2級,2級",
        "小6,中1,中3,高1",
        "Beginner,Intermediate,Upper intermediate,Advanced",
    ],
)
def test_levels_of_a_series_are_put_in_order(levels):
    assert ordered(levels.split(",")[::-1]) == levels.split(",")


def test_what_is_left_out_or_guessed_is_noted(write, caplog):
    assert summary(write("a.csv", "word,pos,level\ncat,nuon,A1\nowl,noun,\n")) == "cat A1"
    assert "left out line 3" in caplog.text
    assert "'nuon' on line 2" in caplog.text
    assert summary(write("b.csv", "word,topic\ncat,pets\n")) == "cat b"
    assert "have the level 'b'" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no words"),
        ("猫,1\n", "no English words"),
        ("pos,CEFR\nnoun,A1\n", "line 1: this table has no column of words"),
        ("word,rank\ncat,1\nowl,high\n", "line 3: rank is 'high'"),
    ],
)
def test_a_list_that_cannot_be_used(write, text, message):
    with pytest.raises(InputError, match=message):
        read_levels(write("a.csv", text))


@pytest.mark.parametrize("levels", [3, [3], [], {}])
def test_a_wrong_argument(levels):
    with pytest.raises(SettingError, match="levels"):
        read_levels(levels)
