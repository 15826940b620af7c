import json
from pathlib import Path
from zipfile import ZipFile

import pytest

FILES = {
    "1.txt": "The children went.",
    "2.txt": "The child goes. The children\nsing blorfs.",
    "own.dic": "ar,the\nno,child,children\nvi,go,goes,going,went,gone\nvt,sing\npd,.",
    "rules.txt": "",
}


@pytest.fixture
def words(jngram, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    own = "--dictionary own.dic --adoption rules.txt --rejection rules.txt --preference rules.txt"
    return lambda line, **more: jngram("words", *f"{line} {own}".split(), **more)


def listed(result):
    return " ".join(line.split("\t")[0] for line in result.stdout.splitlines()[1:])


def test_sentences_are_numbered_across_files(words):
    assert words("1.txt 2.txt").stdout.splitlines() == [
        "word\tfirst\ttotal\tin_dictionary\tlesson\trange\tper_million\tdp",
        "blorfs\t3\t1\tFalse\t2.txt\t1\t100000.0\t0.3",
        "child\t1\t3\tTrue\t1.txt\t2\t300000.0\t0.0333",
        "go\t1\t2\tTrue\t1.txt\t2\t200000.0\t0.2",
        "sing\t3\t1\tTrue\t2.txt\t1\t100000.0\t0.3",
        "the\t1\t3\tTrue\t1.txt\t2\t300000.0\t0.0333",
    ]


def test_the_commonest_of_standard_input(words):
    assert listed(words("- --sort count --top 2", stdin=FILES["2.txt"])) == "child the"


@pytest.mark.parametrize("format", ["tsv", "csv", "jsonl", "table"])
@pytest.mark.parametrize(
    ("earlier", "now", "new"),
    [
        ("lemma", "surface", "blorfs sing"),
        ("surface", "surface", "blorfs child goes sing"),
        ("surface", "lemma", "blorfs sing"),
        ("lemma-pos", "lemma-pos", "blorfs sing"),
    ],
)
def test_earlier_output_is_known(words, format, earlier, now, new):
    words(f"1.txt --by {earlier} --format {format} -o earlier")
    assert listed(words(f"2.txt --by {now} --known earlier")) == new


def test_word_lists_add_up_and_may_have_glosses(words):
    Path("a.txt").write_text("# We sing\nThe\n\nchildren\n", encoding="utf-16")
    Path("b.csv").write_text("go,行く\nblorfs,謎\n", encoding="utf-8")
    assert listed(words("2.txt --known a.txt --known b.csv")) == "sing"


def test_lessons(words):
    Path("empty.txt").touch()
    lines = words("1.txt empty.txt 2.txt --lessons --format jsonl").stdout.splitlines()
    columns = "lesson", "tokens", "types", "new", "density", "vocabulary", "missing_words"
    assert [[json.loads(line)[column] for column in columns] for line in lines] == [
        ["1.txt", 3, 3, 3, 1, 3, []],
        ["empty.txt", 0, 0, 0, 0, 3, []],
        ["2.txt", 7, 5, 2, 0.2857, 5, ["blorfs"]],
    ]


@pytest.mark.parametrize("format", ["tsv", "csv", "jsonl", "table"])
def test_a_table_of_lessons_is_no_word_list(words, format):
    words(f"1.txt --lessons --format {format} -o lessons.{format}")
    assert (
        f"lessons.{format}, line 1" in words(f"2.txt --known lessons.{format}", fails=True).stderr
    )


def test_levels_come_after_the_other_columns(words):
    Path("levels.csv").write_text("the,A1\nchild,A1\ngo,A2\n")
    Path("known.txt").write_text("the\n")
    assert words("1.txt 2.txt --levels levels.csv --top 2").stdout.splitlines() == [
        "word\tfirst\ttotal\tin_dictionary\tlesson\tlevel\trange\tper_million\tdp",
        "blorfs\t3\t1\tFalse\t2.txt\toff-list\t1\t100000.0\t0.3",
        "child\t1\t3\tTrue\t1.txt\tA1\t2\t300000.0\t0.0333",
    ]
    lessons = words("1.txt 2.txt --lessons --levels levels.csv --known known.txt").stdout
    assert [line.split("\t")[14:] for line in lessons.splitlines()] == [
        [
            "missing_words",
            "to_A1",
            "to_A2",
            "level_95",
            "level_98",
            "known",
            "met",
            "off_list_words",
        ],
        ["", "0.6667", "1.0", "A2", "A2", "0.3333", "0.3333", ""],
        ["blorfs", "0.5714", "0.7143", "above A2", "above A2", "0.2857", "0.7143", "sing, blorfs"],
    ]


def test_each_file_of_an_archive_is_a_lesson(words):
    with ZipFile("all.zip", "w") as archive:
        archive.write("1.txt")
        archive.write("2.txt")
    assert listed(words("all.zip --lessons")) == "all.zip/1.txt all.zip/2.txt"


def test_an_empty_table_is_explained(words):
    assert "no words" in words("-", stdin="日本語だけ。").stderr


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ("--known absent.txt", "absent.txt"),
        ("--levels absent.csv", "absent.csv"),
        ("--sort size", "alphabet"),
        ("--by stem", "lemma-pos"),
        ("--lang ja", "English"),
        ("--lessons --sort count", "--sort"),
    ],
)
def test_mistakes(words, mistake, message):
    assert message in words(f"1.txt {mistake}", fails=True).stderr
