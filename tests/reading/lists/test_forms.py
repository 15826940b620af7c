import io
import json

import openpyxl
import pytest

from spacy_jngram import InputError, SettingError
from spacy_jngram.reading.lists.entry import ListFile, Wording
from spacy_jngram.reading.lists.kinds import KINDS
from spacy_jngram.reading.lists.reader import read_list
from spacy_jngram.terms.exports import EXPORT_FORMATS, write_export
from spacy_jngram.terms.lists import read_terms

IPADIC = "ググっ,1,1,500,動詞,自立,*,*,五段・ラ行,連用タ接続,ググる,ググッ,ググッ\n"
UNIDIC = (
    "云っ,,,500,動詞,一般,*,*,五段-ワア行,連用形-促音便,イウ,言う,云っ,イッ,云う,イウ,和,*,*,*,*\n"
)
SUDACHI = (
    "ai翻訳,4786,4786,5000,AI翻訳,名詞,固有名詞,一般,*,*,*,エーアイホンヤク,AI翻訳,*,*,*,*,*\n"
)
TBX = """<?xml version="1.0"?>
<tbx type="TBX-Basic" xml:lang="en" xmlns="urn:iso:std:iso:30042:ed-2"><text><body>
<conceptEntry id="1"><descrip type="definition">It stops a back flow.</descrip>
<langSec xml:lang="en">
<termSec><term>one-way valve</term>
<termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></termSec>
<termSec><term>check <hi>valve</hi></term></termSec></langSec>
<langSec xml:lang="ja-JP"><termSec><term>逆止弁</term></termSec></langSec></conceptEntry>
<conceptEntry id="2"><langSec xml:lang="en"><termSec><term>pump</term></termSec></langSec>
</conceptEntry></body></text></tbx>
"""


def said(entry):
    facts = entry.tag, entry.pos, entry.lemma, entry.headword, entry.reading, entry.inflection
    return " ".join(map(str, filter(None, (entry.word, entry.count, *facts))))


@pytest.mark.parametrize("name", ["user.csv", "user.txt", "user.dic", "user"])
@pytest.mark.parametrize(
    ("text", "entries"),
    [
        ("云端备份 1000 n\n", "云端备份 1000 n NOUN"),
        (
            "云计算 5\n台中\n凱特琳 nz\nEdu Trust认证 2000\nice cream\n",
            "云计算 5; 台中; 凱特琳 nz PROPN; Edu Trust认证 2000; ice cream",
        ),
        (IPADIC, "ググっ 動詞-自立 VERB ググる ググッ 五段・ラ行;連用タ接続"),
        (UNIDIC, "云っ 動詞-一般 VERB 云う 言う イッ 五段-ワア行;連用形-促音便"),
        (SUDACHI, "AI翻訳 名詞-固有名詞-一般 PROPN AI翻訳 エーアイホンヤク"),
        (
            "IndexForm,LeftId,RightId,Cost,Headword,POS1,POS2,ReadingForm\n猫,1,1,9,,名詞,*,ネコ\n",
            "猫 名詞 NOUN ネコ",
        ),
        ("東武線,カスタム名詞,トウブセン\n", "東武線 カスタム名詞 NOUN トウブセン"),
        ("関西空港,関西 空港,カンサイ クウコウ,名詞\n", "関西空港 名詞 NOUN カンサイ クウコウ"),
        ("まるたに\t円谷\t姓\n", "円谷 姓 PROPN まるたに"),
    ],
)
def test_a_dictionary_is_read_whatever_its_name(write, name, text, entries):
    assert "; ".join(map(said, read_list(write(name, text)))) == entries


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "# My words\n猫\n\n過学習\n"),
        ("a.md", "# My words\n- 猫\n- 過学習\n"),
        ("a.txt", "1. 猫\n2. 過学習\n"),
        ("a.txt", "猫\t3\n過学習\t2\n"),
        ("a.txt", "word,note\n猫,\n過学習,new\n"),
        ("a.tsv", "猫,3\n過学習,2\n"),
        ("a.csv", "sep=,\nMy words\n\n猫,名詞\n過学習,名詞\n"),
        ("a.txt", "猫/名詞\n過学習/名詞\n"),
        ("a.txt", "猫 NOUN\n過学習 NOUN\n"),
        ("a.txt", "猫 - cat\n過学習 - over-fitting\n"),
        ("a.txt", "猫|cat\n過学習|overfitting\n"),
        ("a.json", '```json\n["猫", "過学習"]\n```'),
        ("a.csv", "1,猫\n2,過学習\n"),
        ("a.csv", "count,word\n3,猫\n2,過学習\n"),
        ("a.csv", "日本語,英語\n猫,cat\n過学習,overfitting\n"),
        ("a.csv", "ID,品名,数量\nw1,猫,3\nw2,過学習,2\n"),
        ("a.md", "Words\n\n| Term | Note |\n| --- | --- |\n| 猫 | |\n| 過学習 | a \\| b |\n"),
        ("a.txt", "term    count\n------  -----\n猫      1,200\n過学習      2\n"),
        ("a.json", '["猫", "過学習"]'),
        ("a.txt", '[\n  "猫",\n  "過学習"\n]'),
        ("a.json", '{"猫": 3, "過学習": 2}'),
        ("a.json", '[["猫", 3], ["過学習", 2]]'),
        ("a.json", '{"title": "Mine", "words": ["猫", "過学習"]}'),
        ("a.json", '{"猫": {"count": 3}, "過学習": {}}'),
        ("a.json", '{"word": ["猫", "過学習"], "count": [3, 2]}'),
        ("a.json", '{"data": [{"term": "猫"}, {"term": "過学習", "count": 2}]}'),
        ("a.jsonl", '{"label": "A", "pattern": "猫"}\n{"label": "B", "pattern": "過学習"}'),
    ],
)
def test_every_kind_agrees_on_what_a_line_means(write, kind, name, text):
    assert read_list(write(name, text), kind).words == ["猫", "過学習"]


@pytest.mark.parametrize(
    "words",
    [
        ["iPhone 15", "機械学習", "量子"],
        ["Boeing 737", "Boeing 747", "Boeing 767", "Boeing 777", "Boeing 787"],
        ["Paris, Texas", "Athens, Georgia"],
        ["2,4-D", "1,3-ブタジエン"],
        ["#1", "#猫", "C#", "<unk>"],
        ["モーニング娘。", "猫", "犬"],
        ["vitamin a", "plan b"],
        ["cat", "level", "word"],
        ["2024", "365"],
        ["<s>", "TCP/IP", "I/O", "AC/DC"],
    ],
)
def test_a_plain_list_is_left_as_it_is(write, words):
    assert read_list(write("a.txt", "\n".join(words))).words == words


@pytest.mark.parametrize("text", ["猫,犬,鳥", "猫、犬、鳥", "猫, 犬, 鳥", "猫\t犬\t鳥"])
def test_words_may_run_along_one_line(write, text):
    assert read_list(write("a.txt", text), "stop terms").words == ["猫", "犬", "鳥"]


def test_a_glossary_keeps_its_other_columns(write):
    path = write("a.csv", "英語,日本語,Status,担当\ncat,猫,approved,森\nowl,,,\n")
    first = read_list(path, "glossary").entries[0]
    assert first.cells == {"英語": "cat", "日本語": "猫", "Status": "approved", "担当": "森"}
    assert (first.get("translation"), first.line) == ("猫", 2)
    assert first.wordings == (Wording("cat", "en", "approved"), Wording("猫", "ja", "approved"))
    assert read_list(path).words == read_list(path, "terms", lang="ja").words == ["猫"]
    table = read_terms(path)
    assert table.notes == {"translation": ["猫", ""]}
    assert table.columns == {"Status": ["approved", ""], "担当": ["森", ""]}


def test_our_glossary_saved_with_semicolons_and_decimal_commas(write):
    (term,) = read_terms(write("a.csv", "term;count;documents;score\n猫;1.200;3;9,172\n"))
    assert (term.count, term.score) == (1200, 9.172)


def test_tbx_gives_every_language(write, caplog):
    path = write("base.xml", TBX)
    valve, pump = read_list(path, "glossary")
    assert (valve.word, valve.get("translation"), valve.line) == ("check valve", "逆止弁", 3)
    assert valve.get("definition") == "It stops a back flow."
    assert valve.wordings[0] == Wording("one-way valve", "en", "deprecatedTerm-admn-sts")
    assert (len(valve.wordings), pump.get("translation")) == (3, "")
    assert read_list(path).words == read_list(path, "terms", columns="word=ja").words == ["逆止弁"]
    assert "left out line 9" in caplog.text
    with pytest.raises(InputError, match=r"no language 'fr'\. It has: en, ja-JP"):
        read_list(path, columns="word=fr")


@pytest.mark.parametrize("format", EXPORT_FORMATS)
def test_our_exports_come_back(write, format):
    table = read_terms(write("a.tsv", "term\tgloss\nAI翻訳\t\n逆止弁\tぎゃくしべん\n"))
    write_export(stream := io.StringIO(), table, format)
    assert read_terms(write("export", stream.getvalue())).texts == table.texts


def test_columns_can_be_named(write):
    path = write("a.csv", "分野,略称,正式名,件\n機械,弁,逆止弁,3\n")
    for columns in ("word=正式名,count=件", {"word": 3, "count": "件"}, "term=3, count=4"):
        assert list(map(said, read_list(ListFile(path, columns)))) == ["逆止弁 3"]
    assert read_list(write("b.txt", "a, 猫\nb, 犬"), columns="word=2").words == ["猫", "犬"]
    with pytest.raises(InputError, match="names '名前', but this table has: word, count"):
        read_list(write("c.csv", "word,count\n猫,3"), columns="word=名前")
    with pytest.raises(SettingError, match="choose one of: word"):
        read_list(path, columns="colour=2")


def test_a_dictionary_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(SUDACHI.strip().split(","))
    book.save(tmp_path / "a.xlsx")
    assert read_list(tmp_path / "a.xlsx").words == ["AI翻訳"]


@pytest.mark.parametrize("kind", ["words", "terms", "known", "levels"])
@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.txt", "吾輩は猫である。\n名前はまだ無い。\n", "line 1: this is running text"),
        (
            "a.txt",
            "Chapter 1\nIt was late, and the cat sat down.\nWe left at last today.\n",
            "text",
        ),
        ("a.csv", "id,text\n1,吾輩は猫である。\n", "line 2: this is running text"),
        ("a.txt", "1\t猫\t猫\tNOUN\t_\t_\t0\troot\t_\t_\n", "CoNLL-U"),
        ("a.txt", '<?xml version="1.0"?>\n<tmx>\n</tmx>', "XML or HTML"),
        ("a.html", "<ul>\n<li>猫</li>\n</ul>", "XML or HTML"),
        ("a.tbx", TBX[:300], "line 6: this TBX is malformed"),
        ("a.po", 'msgid "cat"\nmsgstr "猫"\n', "gettext"),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\n猫\n", "subtitles"),
        ("config.cfg", "[nlp]\nlang = 'ja'\n", "settings"),
        ("meta.json", json.dumps({"lang": "ja", "pipeline": [], "vectors": {}}), "no list"),
        ("a.json", '["猫",\n"犬"', "line 2: not valid JSON"),
        ("a.jsonl", '{"pattern": [{"LOWER": "cat"}]}\n' * 2, "as a string"),
        ("a.csv", IPADIC * 2 + "猫,名詞\n", "line 3: this is no row of a MeCab dictionary"),
    ],
)
def test_a_file_of_the_wrong_kind_is_refused(write, kind, name, text, message):
    with pytest.raises(InputError, match=message):
        read_list(write(name, text), kind)


def test_a_line_says_what_was_read(write, caplog):
    read_list(write("a.txt", "云端备份 1000 n\n云计算 5 n\n"))
    assert "a.txt: read 2 words from a jieba dictionary, with counts and tags." in caplog.text


def test_a_list_in_another_script_can_never_match(write, caplog):
    read_list(write("a.txt", "猫\n犬\n"), "known", lang="en")
    assert "no entry can match" in caplog.text


def test_a_learners_word_may_be_followed_by_its_meaning(write):
    path = write("a.txt", "apple りんご\nice cream\u3000アイス\n")
    assert read_list(path, "known", lang="en").words == ["apple", "ice cream"]


def test_a_bad_first_count_makes_no_header(write):
    with pytest.raises(InputError, match="line 1: count is 'n/a'"):
        read_terms(write("a.tsv", "猫\tn/a\n犬\t3\n鳥\t2\n"))
