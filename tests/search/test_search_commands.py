import json
from pathlib import Path

import pytest

BOOK = "She looked up. I don’t look\nat the damage.\n\nHe looks at serious damage, well-known.\n"
NOVEL = "おれは図書館で本を読んだ。清が云った。\n先生は何も言わない。\n"


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("book.txt").write_text(BOOK, "utf-8")
    Path("novel.txt").write_text(NOVEL, "utf-8")


def records(result):
    return list(map(json.loads, result.stdout.splitlines()))


@pytest.mark.parametrize(
    ("file", "model", "command"),
    [
        ("book.txt", "en", ["kwic", "look*", "--by", "word", "--format", "tsv"]),
        ("book.txt", "en", ["words"]),
        ("novel.txt", "ja", ["kwic", '[pos="VERB"] [pos="AUX"]+', "--cql", "--format", "tsv"]),
        ("novel.txt", "ja", ["words", "--by", "lemma-pos"]),
        ("novel.txt", "ja", ["collocates", "本"]),
        ("novel.txt", "ja", ["ngrams", "-n", 2, "--by", "lemma"]),
    ],
)
def test_an_index_answers_as_its_corpus_does(jngram, file, model, command):
    jngram("index", file, "-m", model, "-o", "index")
    answers = [jngram(command[0], source, *command[1:]).stdout for source in (file, "index")]
    assert answers[0] == answers[1] and answers[0].count("\n") > 2


def test_a_match_runs_on_over_a_wrapped_line(jngram):
    rows = records(jngram("kwic", "book.txt", "look at", "--by", "lemma", "--format", "jsonl"))
    assert [(row["keyword"], row["right"][:4], row["line"]) for row in rows] == [
        ("look at", " the", 1),
        ("looks at", " ser", 4),
    ]


@pytest.mark.parametrize(
    ("arguments", "count", "note"),
    [
        (["look*"], 0, "--by word"),
        (['[lemma="look"]'], 0, "--cql"),
        (['[lemma="look"]', "--by", "word"], 0, "--cql"),
        (["don't"], 1, "another apostrophe"),
        (["don't", "--by", "word"], 1, "several words"),
        (["well-known", "--by", "lemma"], 1, "several words"),
        (["looked", "--by", "lemma"], 0, "It is a word here"),
        (["she", "--by", "word"], 0, "--ignore-case"),
        (['[pos="NN.*"]', "--cql"], 0, "It is a tag here"),
        (['[pos="NOUNS"]', "--cql"], 0, "NOUN, "),
    ],
)
def test_a_search_that_would_miss_is_helped(jngram, arguments, count, note):
    result = jngram("count", "book.txt", *arguments)
    assert int(result.stdout) == count and note in result.stderr


def test_other_spellings_of_a_lemma_are_pointed_out(jngram):
    result = jngram("count", "novel.txt", "言う", "--by", "lemma")
    assert result.stdout == "1\n" and "云う" in result.stderr and "--by headword" in result.stderr


def test_both_apostrophes_in_one_corpus_are_pointed_out(jngram):
    result = jngram("count", "-", "don't", stdin="don't don’t don’t")
    assert result.stdout == "1\n" and "2 more" in result.stderr


def test_an_earlier_index_gets_words_and_keeps_them_as_it_grows(jngram):
    jngram("index", "novel.txt", "-o", "index")
    query = "count", "index", "言う", "--by", "headword"
    for command in (query, ["words", "index"]):
        assert "jngram index index -m MODEL -o index" in jngram(*command, fails=True).stderr
    assert jngram(*query, "-m", "ja").stdout == "2\n"
    jngram("index", "index", "-m", "ja", "-o", "index")
    jngram("index", "-", "--add", "-o", "index", stdin="そう言った。")
    assert jngram(*query).stdout == "3\n"
    assert jngram("count", "index", "った").stdout == "2\n"


def test_japanese_lessons_by_level_and_known_words(jngram):
    levels = "単語,レベル\n図書館,N5\n本,N5\n読みます,N5\n言う,N4\n何,N5\n先生,N5\n"
    Path("levels.csv").write_text(levels, "utf-8")
    Path("known.txt").write_text("言います\n本\n", "utf-8")
    options = "words", "novel.txt", "--levels", "levels.csv", "--format", "jsonl"
    found = {row["word"]: row["level"] for row in records(jngram(*options))}
    expected = {"図書館": "N5", "読む": "N5", "云う": "N4", "を": "N5", "おれ": "off-list"}
    assert found.items() >= expected.items()
    verbs = records(jngram(*options, "--known", "known.txt", "--pos", "動詞"))
    assert [(row["word"], row["first"]) for row in verbs] == [("読む", 1)]
    (lesson,) = records(jngram(*options, "--lessons"))
    assert lesson["level_98"] == "above N4" and "おれ" in lesson["off_list_words"]
    assert "1k" not in lesson


def test_a_textbook_with_glosses_is_english(jngram):
    lesson = "I like dogs. 私は犬が好きです。\nlibrary 図書館\nShe went (行った) home.\n"
    words = [row["word"] for row in records(jngram("words", "-", "--format=jsonl", stdin=lesson))]
    assert "go" in words and all(map(str.isascii, words))


def test_a_name_is_told_by_its_whole_file(jngram):
    text = "Rabbit was happy.\n\nThen Rabbit ate £3bn.\n"
    rows = records(jngram("words", "-", "--by", "lemma-pos", "--format=jsonl", stdin=text))
    assert [row["word"] for row in rows] == ["be", "eat", "happy", "Rabbit", "then"]
    assert jngram("count", "-", '[pos="PROPN"]', "--cql", stdin=text).stdout == "2\n"


def test_a_translation_is_shown_under_its_match(jngram):
    Path("a.po").write_text('msgid "Open a file."\nmsgstr "ファイルを開く。"\n', "utf-8")
    jngram("index", "a.po", "--field", "source", "-o", "index")
    jngram("index", "book.txt", "--add", "-o", "index")
    assert jngram("kwic", "index", "file").stdout.splitlines()[1].strip() == "ファイルを開く。"
    rows = records(jngram("kwic", "index", ".", "--format=jsonl", "--top", 2))
    assert [row["translation"] for row in rows] == ["ファイルを開く。", None]
    assert "開く" in jngram("kwic", "a.po", "Open").stdout
    assert "translation" not in jngram("kwic", "book.txt", "look", "--format=tsv").stdout


def test_a_teacher_can_take_kinds_of_word_as_known(jngram):
    Path("levels.csv").write_text("the,A1\ngirl,A2\n")
    options = "words", "-", "--lessons", "--levels", "levels.csv", "--format", "jsonl"
    text = "Wow, the twenty Korean girls! The third girl."
    (plain,) = records(jngram(*options, stdin=text))
    assert (plain["to_A2"], plain["level_95"]) == (0.5, "above A2")
    (some,) = records(jngram(*options, "--assume-known", "numbers,interjections", stdin=text))
    assert some["off_list_words"] == ["Korean"]
    (every,) = records(jngram(*options, "--assume-known", "all", stdin=text))
    assert (every["known"], every["level_95"], every["new"]) == (0.5, "A2", 2)


def test_keywords_and_the_table_by_file(jngram):
    Path("other.txt").write_text("A cat saw the damage. Cats sleep.")
    result = jngram("words", "book.txt", "--against", "other.txt", "--top", 2)
    header, *rows = (line.split("\t") for line in result.stdout.splitlines())
    assert header[:5] == ["word", "total", "other", "log_likelihood", "log_ratio"]
    assert rows[0][:3] == ["cat", "0", "2"] and "7 words in 1 file (other)" in result.stderr
    table = records(jngram("words", "book.txt", "other.txt", "--per", "file", "--format=jsonl"))
    (damage,) = (row for row in table if row["word"] == "damage")
    assert (damage["book.txt"], damage["other.txt"]) == (2, 1)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("words book.txt --against novel.txt", "one language"),
        ("words book.txt --against book.txt --lessons", "different tables"),
        ("words book.txt --pos NOUNS", "--pos is 'NOUNS'"),
        ("words book.txt --assume-known colours", "--assume-known is"),
        ("words novel.txt -m ja --extra-dictionary book.txt", "is for English"),
        ("count missing.txt [pos= --cql", "character 6"),
        ("count book.txt look -m en", "--by word"),
        ("ngrams book.txt -n 2 --by tag", "--by is"),
    ],
)
def test_mistakes(jngram, command, message):
    assert message in jngram(*command.split(), fails=True).stderr


@pytest.mark.parametrize("command", ["words", "index -o index"])
def test_a_model_for_another_language_is_pointed_out(jngram, command):
    notes = jngram(*command.split(), "novel.txt", "-m", "zh").stderr
    assert "seems to be Japanese, but the model is for Chinese" in notes


def test_plots(jngram):
    pytest.importorskip("matplotlib")
    jngram("count", "book.txt", "look", "--by", "lemma", "--plot", "where.svg")
    assert "Where look occurs" in Path("where.svg").read_text("utf-8")
    jngram("words", "book.txt", "--against", "-", "--plot", "keys.svg", stdin="Cats sleep.")
    assert "<!-- sleep -->" in Path("keys.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "levels"),
    [
        ("我们应该看电影。", {"应该": "HSK3", "电影": "HSK1"}),
        ("ฉันชอบกินข้าว", {"ชอบ": "A2", "กิน": "A1"}),
    ],
)
def test_chinese_and_thai_words_by_level(jngram, text, levels):
    Path("levels.csv").write_text("".join(f"{w},{level}\n" for w, level in levels.items()), "utf-8")
    rows = records(jngram("words", "-", "--levels", "levels.csv", "--format=jsonl", stdin=text))
    assert {row["word"]: row["level"] for row in rows}.items() >= levels.items()
