import json

import pytest

from spacy_jngram import Document, SettingError
from spacy_jngram.pipeline.translating.checking import check_drafts


def found(drafts, glossary=None, **options):
    if isinstance(drafts, str):
        drafts = [Document(text, "a.txt", at, {}) for at, text in enumerate(drafts.split("\n"), 1)]
    return [
        (each.kind, each.found, each.expected) for each in check_drafts(drafts, glossary, **options)
    ]


@pytest.mark.parametrize(
    ("text", "rare", "usual"),
    [
        ("サーバーを置く。サーバを直す。サーバーが動く。", "サーバ", "サーバー"),
        ("お問い合わせは窓口へ。問い合わせが来た。問合せに答える。", "問合せ", "問い合わせ"),
        ("点検を行う。清掃を行った。調査を行なった。", "行なっ", "行う"),
        ("すべて消す。すべて戻す。全て選ぶ。", "全て", "すべて"),
        ("CPUが熱い。CPUを冷やす。ＣＰＵを替える。", "ＣＰＵ", "CPU"),
        (
            "ユーザー・インターフェースを作る。ユーザーインターフェースを直す。ユーザーインターフェースだ。",
            "ユーザー・インターフェース",
            "ユーザーインターフェース",
        ),
        ("Send an email. Read the email. Two e-mails came.", "e-mails", "email"),
        ("Type a filename. The filename is long. Change the file name.", "file name", "filename"),
        ("The color is red. Pick a color. We like these colours.", "colours", "color"),
        (
            "We use JavaScript. He likes JavaScript. She hates Javascript.",
            "Javascript",
            "JavaScript",
        ),
        (
            "La plateforme est prête. Une plateforme de plus. Les plate-formes sont là.",
            "plate-formes",
            "plateforme",
        ),
    ],
)
def test_spellings_that_are_used_both_ways(text, rare, usual):
    (finding,) = check_drafts([Document(text, "a.txt", 1, {})])
    assert (finding.kind, finding.found, finding.expected) == ("spelling", rare, usual)
    assert (finding.found_count, finding.expected_count) == (1, 2)


@pytest.mark.parametrize(
    "text",
    [
        "道具を使う。道具が使える。色を変える。電池を替える。日ごとに見ることだ。物と言うものだという。",
        "Use the command line. A command-line option helps. Set up the setup. Files hold a file.",
    ],
)
def test_inflections_and_other_words_are_no_spellings(text):
    assert found(text) == []


def test_forbidden_and_non_preferred_forms_in_any_inflection(write):
    glossary = write(
        "g.csv",
        "term,variants,forbidden,status,use instead\n"
        "allow list,allow lists|permit list,whitelist,,\n"
        "master,,,forbidden,main\nmaster key,,,,\nemail,,,,\n"
        "JavaScript,,,,\nURL,,,,\nIT,,,forbidden,\nthing,stuff,,rejected,\n",
    )
    text = "He whitelisted the allow lists.\nBoth masters have a master key.\n"
    text += "A permit list, an e-mail and it. Stuff and emails hold URLs in Javascript."
    assert found(text, glossary) == [
        ("forbidden", "whitelisted", "allow list"),
        ("forbidden", "masters", "main"),
        ("non-preferred", "permit list", "allow list"),
        ("non-preferred", "e-mail", "email"),
        ("non-preferred", "Javascript", "JavaScript"),
    ]


def test_a_glossary_overrules_the_commoner_spelling(write):
    glossary = write("g.csv", "term,translation\nserver,サーバー\n")
    expected = [("non-preferred", "サーバ", "サーバー")] * 2
    assert found("サーバを置く。サーバを直す。サーバーが動く。", glossary) == expected


@pytest.mark.parametrize(
    ("lang", "term", "translation", "source", "good", "bad"),
    [
        (
            "ja",
            "load",
            "読み込む",
            "It loaded the list.",
            "一覧を読み込んだ。",
            "一覧をロードした。",
        ),
        (
            "ja",
            "save",
            "保存する",
            "Saving takes time.",
            "保存には時間がかかる。",
            "記録には時間がかかる。",
        ),
        (
            "fr",
            "main valve",
            "vanne principale",
            "Close the main valves.",
            "Fermez les vannes principales.",
            "Fermez les robinets.",
        ),
        (
            "de",
            "file",
            "Datei",
            "Name the file.",
            "Geben Sie den Dateinamen an.",
            "Benennen Sie die Akte.",
        ),
        ("zh", "valve", "阀门", "Open the valves.", "打开主阀门。", "打开开关。"),
        ("ru", "table", "таблица", "Open the table.", "Откройте таблицу.", "Откройте список."),
        ("ko", "server", "서버", "Start the server.", "서버를 시작합니다.", "호스트를 시작합니다."),
        ("en", "美術", "art", "美術を学ぶ。", "We study the arts.", "We start painting."),
        ("en", "鼠", "mouse", "鼠がいる。", "There are mice.", "There are rats."),
    ],
)
def test_a_missing_translation_in_any_inflection(write, lang, term, translation, source, good, bad):
    glossary = write("g.tsv", f"term\ttranslation\n{term}\t{translation}\n")
    (finding,) = check_drafts([(source, good), (source, bad)], glossary, lang=lang)
    assert (finding.kind, finding.term, finding.expected) == ("missing", term, translation)
    assert (finding.line, finding.context, finding.source_context) == (2, bad, source)


def test_what_needs_no_translation(write):
    glossary = write(
        "g.tsv",
        "日本語\t英語\tstatus\n電池\tbattery\t\nセル\tbattery\t\n"
        "充電器\tbattery charger\t\n物\tthing\trejected\n"
        "一時ファイル\ttemporary file\t\n",
    )
    units = [
        ("Plug in the battery charger.", "充電器をつなぐ。"),
        ("Replace the battery.", "セルを替える。"),
        ("Add --no-battery.", "--no-battery を付ける。"),
        ("Type SHOW BATTERY.", "SHOW BATTERY と入力する。"),
        ("Erase the shared temporary file.", "一時共有ファイルを消す。"),
        ("Open battery.log or the thing.", "battery.log などを開く。"),
    ]
    assert found(units, glossary) == []


def test_a_verb_need_not_be_translated_as_its_noun_is(write):
    glossary = write("g.csv", "term,translation\nfile,ファイル\n")
    units = [("Open the file.", "ファイルを開く。")] * 10 + [
        ("Try filing a bug.", "バグを報告する。")
    ]
    assert found(units, glossary) == []


def test_a_name_that_is_copied_from_the_source_is_no_spelling():
    units = [(f"Run {name}.", f"{name} を動かす。") for name in ("gitdir", "gitdir", "git-dir")]
    assert found(units, skip=["inconsistent"]) == []


def test_tbx_with_many_languages_and_statuses(write):
    def language(code, *terms):
        tigs = (
            f"<tig><term>{text}</term>"
            f'<termNote type="administrativeStatus">{status}Term-admn-sts</termNote></tig>'
            for text, status in zip(terms, ("preferred", "admitted", "deprecated"), strict=False)
        )
        return f'<langSet xml:lang="{code}">{"".join(tigs)}</langSet>'

    entry = (
        language("de", "Ventil")
        + language("en-US", "valve")
        + language("ja-JP", "弁", "バルブ", "コック")
    )
    glossary = write(
        "g.tbx", f"<martif><text><body><termEntry>{entry}</termEntry></body></text></martif>"
    )
    units = [("Open the valve.", f"{each}を開く。") for each in ("弁", "バルブ", "コック", "扉")]
    assert found(units, glossary) == [
        ("non-preferred", "バルブ", "弁"),
        ("forbidden", "コック", "弁"),
        ("missing", "valve", "弁"),
    ]


def test_with_no_glossary_translations_are_compared(jngram, examples):
    result = jngram("check", examples / "translations/solar.tmx", "--format", "jsonl", fails=True)
    names = "kind", "found", "expected", "found_count", "expected_count", "line"
    assert [
        [row[name] for name in names] for row in map(json.loads, result.stdout.splitlines())
    ] == [
        ["inconsistent", "インバータ", "パワーコンディショナ", 2, 5, 27],
        ["inconsistent", "インバータ", "パワーコンディショナ", 2, 5, 31],
        ["spelling", "モニタ", "モニター", 1, 2, 33],
    ]


def test_a_table_of_translations_and_a_wrapped_paragraph(write):
    glossary = write("g.csv", "term,translation,forbidden\nvalve,弁,バルブ\n")
    table = write("job.csv", "en,ja\nOpen the valve.,扉を開く。\nClose the valve.,\n")
    page = write("page.md", "# 手順\n\nまず水を止め、\nバルブを開く。\n")
    findings = check_drafts([table, page], glossary)
    assert [(each.kind, each.where) for each in findings] == [
        ("missing", f"{table}:2"),
        ("forbidden", f"{page}:4"),
    ]


def test_findings_can_be_silenced(jngram, write, tmp_path):
    draft = write(
        "a.txt",
        text := "サーバーとサーバーとモニターとモニター。\nサーバを直す。\nモニタを見る。\n",
    )
    jngram("check", draft, "-o", accepted := tmp_path / "accepted.csv", fails=True)
    assert "Found nothing" in jngram("check", draft, "--ignore", accepted).stderr
    write("a.txt", f"サーバーの前置き。\n{text}サーバを止める。\n")
    assert [each.line for each in check_drafts(draft, ignore=accepted)] == [5]
    assert [each.found for each in check_drafts(draft, ignore=write("words.txt", "サーバ"))] == [
        "モニタ"
    ]
    assert check_drafts(draft, skip=["spelling"]) == []
    with pytest.raises(SettingError, match="skip is 'typo'"):
        check_drafts(draft, skip=["typo"])
