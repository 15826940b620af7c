import openpyxl
import pytest

from spacy_jngram import InputError
from spacy_jngram.reading.lists.entry import ListFile
from spacy_jngram.segment.methods.guided.reading import from_line, read_examples

EXAMPLES = [from_line("過学習 を 防ぐ"), from_line("猫 が 走る")]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "過学習 を 防ぐ\n\n猫\tが\t走る\n"),
        ("a.txt", "過学習\tを\t防ぐ\n猫\tが\t走る\n"),
        ("a.txt", "id,sentence\n1,過学習 を 防ぐ\n2,猫 が 走る\n"),
        ("a.csv", "text;corrected\n過学習を防ぐ;過学習 を 防ぐ\n猫が走る;猫 が 走る\n"),
        ("a.csv", "1,過学習 を 防ぐ\n2,猫 が 走る\n"),
        ("a.csv", '"過学習 を 防ぐ"\n"猫 が 走る"\n'),
        ("a.txt", "s1\t過学習 を 防ぐ\ns2\t猫 が 走る\n"),
        ("a.txt", "過学習|を|防ぐ\n猫|が|走る\n"),
        ("a.txt", "過学習/名詞 を/助詞 防ぐ/動詞\n猫/名詞 が/助詞 走る/動詞\n"),
        (
            "a.txt",
            "過学習\t名詞,一般\nを\t助詞\n防ぐ\t動詞\nEOS\n猫\t名詞\nが\t助詞\n走る\t動詞\nEOS",
        ),
        ("a.json", '["過学習 を 防ぐ", "猫 が 走る"]'),
        ("a.json", '[["過学習", "を", "防ぐ"], ["猫", "が", "走る"]]'),
        ("a.jsonl", '["過学習", "を", "防ぐ"]\n["猫", "が", "走る"]'),
        (
            "a.jsonl",
            '{"text": "過学習を防ぐ", "tokens": ["過学習", "を", "防ぐ"]}\n{"text": "猫が走る", '
            '"tokens": [{"start": 0, "end": 1}, {"start": 1, "end": 2}, {"text": "走る"}]}',
        ),
    ],
)
def test_forms_of_examples(write, caplog, name, text):
    assert read_examples(write(name, text)) == EXAMPLES
    assert "read 2 cut sentences" in caplog.text


def test_commas_and_slashes_of_the_text_stay(write):
    lines = ["はい , そう です", "1/2 を , 足す"]
    assert read_examples(write("a.txt", "\n".join(lines))) == list(map(from_line, lines))


def test_a_workbook_with_its_column_named(tmp_path):
    book = openpyxl.Workbook()
    for row in [("前", "後"), ("過 学習 を 防ぐ", "過学習 を 防ぐ"), ("猫 が 走 る", "猫 が 走る")]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read_examples(ListFile(tmp_path / "a.xlsx", "sentence=後")) == EXAMPLES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("猫が走る\n過学習を防ぐ\n", "line 1: '猫が走る' is not cut into words"),
        ("id,sentence\n1,猫が走る\n", "line 2: '猫が走る' is not cut"),
        ("<html>\n<p>猫 が 走る</p>", "XML or HTML"),
        ("東武線,1,1,9,名詞,一般,*,*,*,*,東武線,*,*\n", "not cut into words"),
        ("云端备份 1000 n\n云计算 5 n\n", "a jieba dictionary, not"),
    ],
)
def test_what_is_not_cut_is_refused(write, text, message):
    with pytest.raises(InputError, match=message):
        read_examples(write("a.txt", text))
