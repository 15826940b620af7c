import pytest

from spacy_jngram.errors import InputError
from spacy_jngram.lm.morphemes.reading import read_dictionary, read_morphemes

CONLLU = "# text = 猫だ\n1\t猫\t_\tNOUN\t名詞\t_\t_\t_\t_\t_\n2\tだ\t_\tAUX\t_\t_\t_\t_\t_\t_\n"


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.conllu", CONLLU, [[("猫", "名詞"), ("だ", "AUX")]]),
        ("a.txt", CONLLU, [[("猫", "名詞"), ("だ", "AUX")]]),
        ("a.txt", "猫/N\u3000だ/V\r\n\r\n#/S\n", [[("猫", "N"), ("だ", "V")], [("#", "S")]]),
        (
            "a.txt",
            "1/2/NUM //SYM \u3000/空白",
            [[("1/2", "NUM"), ("/", "SYM"), ("\u3000", "空白")]],
        ),
        ("a.jsonl", '{"text": "猫/N\\n犬/N"}', [[("猫", "N")], [("犬", "N")]]),
    ],
)
def test_formats(tmp_path, name, content, expected):
    (tmp_path / name).write_bytes(content.encode())
    assert list(read_morphemes(tmp_path / name)) == expected


def test_raw_text_is_refused_with_its_line(tmp_path):
    (tmp_path / "a.txt").write_bytes("猫/N\n\n犬だ\n".encode())
    with pytest.raises(InputError, match=r"a\.txt, line 3: .*form/POS"):
        list(read_morphemes(tmp_path / "a.txt"))


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.txt", "猫/N\nだ/V\n"), ("a.tsv", "猫\tN\nだ\tV\n"), ("a.csv", "pos,form\nN,猫\nV,だ\n")],
)
def test_dictionaries(tmp_path, name, content):
    (tmp_path / name).write_bytes(content.encode())
    assert read_dictionary(tmp_path / name) == [("猫", "N"), ("だ", "V")]


@pytest.mark.parametrize(("content", "message"), [("", "no words"), ("猫/N\n犬\n", "line 2")])
def test_bad_dictionaries(tmp_path, content, message):
    (tmp_path / "a.txt").write_bytes(content.encode())
    with pytest.raises(InputError, match=message):
        read_dictionary(tmp_path / "a.txt")
