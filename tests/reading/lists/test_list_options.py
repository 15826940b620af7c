import pytest


@pytest.fixture
def parts(write):
    return write("parts.csv", "分野,正式名\n機械,猫が\n電気,る犬\n")


def test_a_jieba_dictionary_keeps_its_words_whole(jngram, write):
    words = write("user.txt", "云端备份 1000 n\n")
    result = jngram("tokenize", "-", "-m", "ja", "--words", words, stdin="用云端备份。")
    assert "云端备份" in result.stdout.split()
    assert "read 1 word from a jieba dictionary" in result.stderr


def test_columns_are_named_by_an_option(jngram, parts):
    options = "--words", parts, "--columns", "word=正式名"
    assert "猫が" in jngram("tokenize", "-", "-m", "ja", *options, stdin="猫が走る").stdout.split()


def test_of_several_lists_one_is_named(jngram, write):
    known, levels = write("known.txt", "the"), write("list.csv", "word,colour\ncat,red")
    command = "words", "-", "--known", known, "--levels", levels, "--columns"
    result = jngram(*command, "level=colour", stdin="The cat.", fails=True)
    assert "Say which is meant" in result.stderr
    assert "red" in jngram(*command, "list.csv:level=colour", stdin="The cat.").stdout.split()


@pytest.mark.parametrize("option", ["--words", "--units", "--terms", "--lexicon", "--examples"])
def test_nothing_is_saved_from_a_file_of_the_wrong_kind(jngram, write, tmp_path, option):
    novel = write("novel.txt", "吾輩は猫である。\n名前はまだ無い。\n")
    result = jngram("edit", "ja", option, novel, "-o", tmp_path / "model", fails=True)
    assert f"{novel}, line 1: " in result.stderr
    assert not (tmp_path / "model").exists()
