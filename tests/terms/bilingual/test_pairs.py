import json
from xml.etree import ElementTree

import openpyxl
import pytest

from spacy_jngram import InputError
from spacy_jngram.pipeline.translating.pairing import pair_terms
from spacy_jngram.reading.translation_units import read_translations
from spacy_jngram.terms.lists import read_terms

FRENCH = [
    ("Close the check valve.", "Fermez le clapet de retenue."),
    ("The check valve leaks.", "Le clapet de retenue fuit."),
    ("Two check valves guard the pump.", "Deux clapets de retenue protègent la pompe."),
    ("Start the pump.", "Démarrez la pompe."),
    ("The pump is noisy.", "La pompe est bruyante."),
    ("Pumps need water.", "Les pompes ont besoin d'eau."),
    ("Clean the tank.", "Nettoyez le réservoir."),
    ("Water fills the tank.", "L'eau remplit le réservoir."),
    ("The tank is empty.", "Le réservoir est vide."),
    ("Read the manual.", ""),
]
LANG = "{http://www.w3.org/XML/1998/namespace}lang"


@pytest.fixture(scope="module")
def memory(examples):
    return examples / "translations/solar.tmx"


def translations(pairs):
    return {pair.term: pair.translation for pair in pairs}


def test_a_pair_has_its_rivals_and_an_example(memory):
    pairs = {pair.term: pair for pair in pair_terms(memory)}
    inverter = pairs["inverter"]
    assert (inverter.translation, inverter.translation_count) == ("パワーコンディショナ", 5)
    assert (inverter.rivals, inverter.count) == ((("インバータ", 2),), 7)
    assert 0.5 <= inverter.confidence <= 1
    line = memory.read_text("utf-8").splitlines()[int(inverter.source.rpartition(":")[2]) - 1]
    assert inverter.example in line and inverter.example_translation in line
    assert "junction" not in pairs
    assert pairs["stand-alone mode"].translation == "自立運転"


def test_ten_units_are_enough(memory):
    found = translations(pair_terms(list(read_translations(memory))[:10]))
    assert found["junction box"] == "接続箱" and found["solar panel"] == "太陽光パネル"
    found = translations(pair_terms(FRENCH, ["check valve", "pump", "pumps", "tank"]))
    assert list(found.values()) == ["clapet de retenue", "pompe", "pompes", "réservoir"]


def test_no_translation_is_better_than_a_wild_one(memory):
    units = [*list(read_translations(memory))[20:], ("Fuse", "ヒューズ")]
    found = translations(pair_terms(units, ["output", "error", "vents", "fuse"]))
    assert list(found.values()) == ["", "", "", "ヒューズ"]
    untranslated, absent = pair_terms(FRENCH, ["manual", "gasket"])
    assert (untranslated.translation, untranslated.confidence, untranslated.count) == ("", None, 1)
    assert (absent.translation, absent.count, absent.example) == ("", 0, "")
    assert pair_terms(FRENCH, []) == []
    with pytest.raises(InputError, match="no unit has both its sides"):
        pair_terms(FRENCH[-1:])


@pytest.mark.parametrize("option", [("--field", "ja"), ("--field", "target"), ("--lang", "ja")])
def test_either_side_is_the_source(jngram, memory, option):
    lines = jngram("terms", memory, "--bilingual", "--format", "jsonl", *option).stdout.splitlines()
    found = {row["term"]: row["translation"] for row in map(json.loads, lines)}
    assert (found["蓄電池"], found["分電盤"]) == ("storage battery", "distribution board")


def test_a_list_is_filled_in_from_the_side_that_it_is_in(jngram, memory, write):
    listed = write("own.csv", "用語,訳語,owner\n分電盤,,Ann\n架台,,\n蓄電池,battery pack,Bo\n")
    lines = jngram("terms", memory, "--terms", listed, "--format", "jsonl").stdout.splitlines()
    names = "term", "translation", "rivals", "count", "owner"
    assert [[json.loads(line)[name] for name in names] for line in lines] == [
        ["分電盤", "distribution board", "", 3, "Ann"],
        ["架台", "", "", 0, ""],
        ["蓄電池", "battery pack", "storage battery (4)", 4, "Bo"],
    ]


def test_files_that_run_both_ways_are_one_memory(memory, write):
    back = "<source>避雷器を見る。</source><target>See the surge protector.</target>"
    job = write(
        "back.xlf",
        '<xliff><file source-language="ja" target-language="en-GB">'
        f"<trans-unit>{back}</trans-unit></file></xliff>",
    )
    (pair,) = pair_terms([memory, memory.with_name("draft.xlf"), job], ["surge protector"])
    assert (pair.translation, pair.translation_count) == ("避雷器", 4)


def test_a_workbook_holds_both_languages_and_is_ready_to_read(jngram, memory, tmp_path):
    jngram("terms", memory, "--bilingual", "--top", "3", "-o", tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    header, first, *_ = sheet.values
    assert header[:3] == ("term", "translation", "confidence")
    assert first[:2] == ("inverter", "パワーコンディショナ") and isinstance(first[2], float)
    assert (sheet.auto_filter.ref, sheet.freeze_panes, sheet["A1"].font.b) == ("A1:M4", "A2", True)
    assert 20 < sheet.column_dimensions["B"].width < sheet.column_dimensions["K"].width <= 60


def test_tbx_holds_both_languages(jngram, memory, tmp_path):
    jngram("terms", memory, "--bilingual", "-o", tmp_path / "a.tbx")
    sets = ElementTree.parse(tmp_path / "a.tbx").find("text/body/termEntry").findall("langSet")
    found = {each.get(LANG): each.findtext("tig/term") for each in sets}
    assert found == {"en": "inverter", "ja": "パワーコンディショナ"}
    assert "パワーコンディショナ" in sets[1].findtext("tig/descripGrp/descrip")


def test_the_report_holds_both_languages(jngram, memory):
    page = jngram("report", memory, "--bilingual", "-o", "-").stdout
    assert '"translation":"接続箱"' in page and "雨の日は接続箱を開けないでください。" in page


def test_kwic_shows_the_other_side(jngram, memory, write):
    assert "Do not open the junction box" in jngram("kwic", memory, "雨の日").stdout
    assert "雨の日は接続箱" in jngram("kwic", memory, "in the rain").stdout
    table = write("a.tsv", "en\tja\nOpen it.\t開く。\n")
    row = json.loads(jngram("kwic", table, "開く", "--field", "ja,en", "--format", "jsonl").stdout)
    assert (row["keyword"], row["line"], row["translation"]) == ("開く", 2, "Open it.")


@pytest.mark.parametrize(
    ("options", "problem"),
    [
        (["--bilingual"], "no translations"),
        (["--bilingual", "--by", "document"], "--bilingual and --by do not go together"),
        (["--terms", "a.txt", "--min-count", "2"], "--min-count is for finding terms"),
    ],
)
def test_mistakes_are_named(jngram, examples, options, problem):
    assert problem in jngram("terms", examples / "en/lesson1.txt", *options, fails=True).stderr


def test_a_chinese_translation_is_whole_where_the_cuts_are_not():
    verbs = {"exits": "退出", "starts": "启动", "stops": "停止", "waits": "等待", "fails": "失败"}
    units = [
        (f"{when} the {thing} {verb}.", f"{shi}{name}{done}。")
        for thing, name in (("generator", "生成器"), ("thread", "线程"))
        for when, shi in (("Now", "现在"), ("Then", "然后"), ("Maybe", "也许"))
        for verb, done in verbs.items()
    ]
    assert translations(pair_terms(units, ["generator", "thread"])) == {
        "generator": "生成器",
        "thread": "线程",
    }


def test_a_glossary_is_turned_whole_for_a_model_of_its_other_language(write):
    header = "term,translation,rivals,variants,example,example_translation,note"
    path = write("g.csv", f"{header}\nvalve,弁,栓 (2),valves,A valve.,弁だ。,Ours\n")
    (term,) = read_terms(path, lang="ja")
    assert (term.text, term.translation, term.variants, term.example) == (
        "弁",
        "valve",
        (),
        "弁だ。",
    )
    assert term.columns == {"note": "Ours", "example_translation": "A valve."}
