import json
import zipfile
from collections import Counter
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from spacy_jngram import InputError, ReadOptions, read_documents
from spacy_jngram.reading.corpus import read_dropped
from spacy_jngram.reading.translation_units import holds_translations, read_translations

FILES = Path(__file__).parent / "translations"


def tmx(*units, source="en"):
    variants = (
        "".join(f'\n<tuv xml:lang="{code}"><seg>{text}</seg></tuv>' for code, text in unit.items())
        for unit in units
    )
    body = "".join(f"<tu>{each}</tu>" for each in variants)
    return f'<tmx><header srclang="{source}"/><body>{body}</body></tmx>'


def xliff(*units):
    body = "".join(f"<trans-unit>{each}</trans-unit>" for each in units)
    return f'<xliff><file source-language="en" target-language="ja">{body}</file></xliff>'


def pairs(path, field=None):
    return [unit[:2] for unit in read_translations(path, ReadOptions(field=field))]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("segments.sdlxliff", ["Open the door", "Check the shelf"]),
        ("bx.xlf", ["Open the door", "Check the shelf"]),
        ("domain.po", ["倉庫を開ける"]),
        ("sphinx.po", ["… は … 引数を取り、冷蔵倉庫の 台帳 を開きます。"]),
        (
            "percent.tmx",
            [
                "Our R&d team and Johnson&son met.",
                "Mix a 5 %solution well.",
                "If a<b and c>d then stop.",
                "Press the <Start> key.",
                "「<Start>キー」",
            ],
        ),
    ],
)
def test_prose_comes_out_as_written(name, expected):
    assert [each.text for each in read_documents(FILES / name)] == expected


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (r"caf\303\251 \xc3\xa9t\303\251", "café été"),
        (r"caf\351\012noir", "café|noir"),
        (r"One<br>Two <name> <a href='x'>three</a>", "One|Two <name> three"),
        ("E&xit", "Exit"),
        ("See `the guide <https://example.org>`_ and :ref:`intro`.", "See the guide and …."),
    ],
)
def test_escapes_and_markup_of_a_message(prose, written, expected):
    assert prose("a.po", f'msgid "a"\nmsgstr "{written}"') == expected


@pytest.mark.parametrize(
    ("source", "units", "expected"),
    [
        ("en-US", [{"en-GB": "Colour", "ja-JP": "色"}], "色"),
        ("en-US", [{"ja-JP": "色", "en-GB": "Colour"}, {"en-US": "Gray", "ja": "灰"}], "色|灰"),
        ("en-US", [{"en-US": "Color", "en-GB": "Colour"}, {"en-US": "Gray"}], "Colour"),
        ("en", [{"ja": "色"}, {"en": "Gray", "ja": "灰"}], "色|灰"),
        ("*all*", [{"fr": "Gris", "ja": "灰"}, {"ja": "色", "fr": "Couleur"}], "灰|色"),
    ],
)
def test_the_target_is_the_language_that_is_least_like_the_source(prose, source, units, expected):
    assert prose("a.tmx", tmx(*units, source=source)) == expected


def test_any_two_languages_of_a_memory_are_its_sides(write, caplog):
    path = write("a.tmx", tmx({"en": "Gray", "ja": "灰", "fr": "Gris"}, {"en": "Red"}))
    first, second = read_translations(path)
    assert first == ("Gray", "灰", str(path), 2, 3, ("en", "ja"))
    assert second[:2] == ("Red", "")
    assert "also holds fr" in caplog.text
    assert pairs(path, "target") == [("灰", "Gray")]
    assert pairs(path, "fr,ja") == [("Gris", "灰")]
    with pytest.raises(InputError, match=r"side 'de'.*en, ja, fr"):
        pairs(path, "en,de")


def test_segments_of_a_job_are_paired_by_their_marks():
    assert pairs(FILES / "segments.sdlxliff") == [
        ("扉を開ける。", "Open the door"),
        ("棚を見る。", "Check the shelf"),
    ]


def test_plurals_are_paired_and_fuzzy_messages_are_untranslated(write):
    path = write(
        "a.po",
        'msgid ""\nmsgstr "Language: fr\\n"\n\nmsgid "A cat"\nmsgid_plural "Cats"\n'
        'msgstr[0] "Un chat"\nmsgstr[1] "Des\\nchats"\n\n#, fuzzy\nmsgid "Dog"\nmsgstr "Chat"\n',
    )
    assert pairs(path) == [("A cat", "Un chat"), ("Cats", "Des\nchats"), ("Dog", "")]
    assert pairs(path, "fr") == [("Un chat", "A cat"), ("Des\nchats", "Cats")]
    assert [each.other_side for each in read_documents(path)] == ["A cat", "Cats", "Cats"]


ROWS = [("Open the valve, slowly.", "弁をゆっくり開く。"), ("Close it.", "閉じる。")]


@pytest.mark.parametrize(
    ("name", "head", "row"),
    [
        ("a.tsv", "", "{}\t{}\n"),
        ("a.tsv", "Manual\n\nid\tEnglish\t日本語\n", "7\t{}\t{}\n"),
        ("a.csv", "note,target,source\n", 'checked by the client last week,{1},"{0}"\n'),
        ("a.csv", "", "1;{};{}\n"),
        ("a.jsonl", "", '{{"id": 1, "translation": {{"en": "{}", "ja": "{}"}}}}\n'),
        ("a.jsonl", "", '{{"a": "{}", "b": "{}"}}\n'),
    ],
)
def test_the_two_columns_of_a_table_are_found(write, name, head, row):
    path = write(name, head + "".join(row.format(*each) for each in ROWS))
    assert holds_translations(str(path), ReadOptions())
    assert pairs(path) == ROWS
    assert pairs(path, "target") == [each[::-1] for each in ROWS]


def test_columns_can_be_named(tmp_path):
    book = openpyxl.Workbook()
    for row in [("draft", "final", "Ours"), *(("Draft", *each[::-1]) for each in ROWS)]:
        book.active.append(row)
    book.save(path := tmp_path / "a.xlsx")
    assert pairs(path, "ours,final") == ROWS
    with pytest.raises(InputError, match=r"no column is called 'de'.*'final'"):
        pairs(path, "de")


def test_files_in_one_language_are_left_out(write, tmp_path, caplog):
    corpus = write("corpus.jsonl", json.dumps({"text": "弁を開く。", "author": "Ann Lee"}))
    assert not holds_translations(str(corpus), ReadOptions())
    corpus.unlink()
    with pytest.raises(InputError, match=r"notes\.txt: this holds no translations"):
        pairs(write("notes.txt", "Open the valve."))
    with zipfile.ZipFile(tmp_path / "job.zip", "w") as archive:
        archive.writestr("a.xlf", xliff("<source>Cat</source><target>猫</target>"))
        archive.writestr("brief.txt", "Be quick.")
    assert pairs(tmp_path) == [("Cat", "猫")]
    assert "notes.txt: skipped" in caplog.text


MESSAGES = ["@", "<b>@</b>", "<@>", "%@", "{@}", "&@", "_@", "a<@ and", "``@``", ":func:`@`"]
MESSAGES += [":term:`@ <@>`", "**@**", "`@ <@>`_", "<p>@", "https://@.org/@", "(_Q)@"]
ELEMENTS = ["<ph>@</ph>", "<bpt>@<sub>@</sub></bpt>", "<g>@</g>", '<mrk mtype="seg">@</mrk>']
ELEMENTS += ['<mrk mtype="x-sdl-deleted">@</mrk>', "<it>&lt;br&gt;</it>@"]
IN_XML = [*map(escape, MESSAGES), *ELEMENTS]
FORMATS = {
    "a.tmx": (IN_XML, tmx({"en": "x", "ja": "$"}).replace("<tu>", "<tu><note>@</note>")),
    "a.xlf": (
        IN_XML,
        xliff(
            '<source>x</source><seg-source><mrk mtype="seg" mid="0">x</mrk></seg-source>'
            "<target>$</target><alt-trans><target>@</target></alt-trans>"
        ),
    ),
    "a.po": (
        [*MESSAGES, r"@\n", r"\t@"],
        '# @\nmsgid "x"\nmsgstr "$"\n\n#, fuzzy\nmsgid "y"\nmsgstr "@"\n\n#~ msgstr "@"\n',
    ),
}


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(data=st.data())
def test_every_letter_comes_out_or_is_listed_as_dropped(write, name, data):
    pieces, frame = FORMATS[name]
    message = " ".join(data.draw(st.lists(st.sampled_from(pieces), min_size=1, max_size=6)))
    parts = frame.replace("$", message).split("@")
    words = [data.draw(st.text("zéж猫", min_size=1, max_size=4)) for _ in parts[1:]]
    path = write(name, "".join(map(str.__add__, parts, [*words, ""])))
    found = "".join(each.text for each in (*read_documents(path), *read_dropped(path)))
    assert Counter(filter("zéж猫".__contains__, found)) == Counter("".join(words))
