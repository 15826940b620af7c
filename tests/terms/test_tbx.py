import re
from xml.etree import ElementTree

import pytest

from spacy_jngram.reading.lists.reader import read_list

GLOSSARY = """\
term,translation,variants,gloss,status,note,owner,definition,pos,forbidden,example
蓄電池,storage battery,蓄電地,ちくでんち,approved,R&D <asked>,Ann,器,noun,電槽|accu,例
接続箱,junction box,,JB,draft,See: the plan,,,,,
電気,,,,rejected,,,,,,
"""
# The content models of TBX-Basic's core structure, for the elements that we write.
ABOUT = "(descrip |descripGrp |admin |note )*"
MODELS = {
    "martif": "martifHeader text ",
    "martifHeader": "fileDesc (encodingDesc )?",
    "fileDesc": "(sourceDesc )+",
    "sourceDesc": "(p )+",
    "encodingDesc": "(p )+",
    "text": "body ",
    "body": "(termEntry )+",
    "termEntry": f"{ABOUT}(langSet )+",
    "langSet": f"{ABOUT}(tig )+",
    "tig": f"term (termNote )*{ABOUT}",
    "descripGrp": "descrip (admin )*",
}


@pytest.fixture(scope="module")
def exported(jngram, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tbx")
    (folder / "own.csv").write_text(GLOSSARY, "utf-8")
    (folder / "a.txt").write_text("蓄電池を使う。接続箱を開く。\n" * 3, "utf-8")
    jngram("learn", folder / "a.txt", "-o", folder / "model")
    jngram("edit", folder / "model", "--terms", folder / "own.csv")
    jngram("terms", folder / "model", "-o", folder / "a.tbx")
    jngram("terms", folder / "model", "-o", folder / "a.csv")
    return folder / "a.tbx"


def test_the_structure_is_that_of_tbx_basic(exported):
    assert '<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">' in exported.read_text("utf-8")
    for element in ElementTree.parse(exported).iter():
        children = "".join(f"{child.tag} " for child in element)
        assert re.fullmatch(MODELS.get(element.tag, ""), children), element.tag


@pytest.mark.parametrize("ending", [".tbx", ".csv"])
def test_the_users_columns_survive_an_edit(exported, ending):
    first, second, third = read_list(exported.with_suffix(ending), "glossary")
    names = "translation", "gloss", "status", "note", "owner", "definition", "pos"
    expected = [
        "storage battery",
        "ちくでんち",
        "approved",
        "R&D <asked>",
        "Ann",
        "器",
        "noun",
    ]
    assert list(map(first.get, names)) == expected
    assert list(map(second.get, names[1:4])) == ["JB", "draft", "See: the plan"]
    assert third.get("status") == "rejected"


def test_statuses_are_those_that_tools_know(exported):
    first, *_ = read_list(exported, "glossary")
    assert [each[:3] for each in first.wordings if each.status] == [
        ("蓄電池", "ja", "preferredTerm-admn-sts"),
        ("電槽", "ja", "deprecatedTerm-admn-sts"),
        ("storage battery", "en", "preferredTerm-admn-sts"),
        ("accu", "en", "deprecatedTerm-admn-sts"),
    ]
