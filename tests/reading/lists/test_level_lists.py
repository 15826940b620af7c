import pytest

from spacy_jngram.tagging.words.level_files import read_levels


def levels_of(paths, lang="en"):
    entries, names = read_levels(paths, lang)
    return {entry.spelling: entry.level for entry in entries}, names


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "big adj. A1\nice cream n. A2\n"),
        ("a.txt", "A1\nbig adj.\n\nA2\nice cream n.\n"),
        ("a.md", "# My list\n## A1\n- big\n## A2\n- ice cream\n"),
        ("a.txt", "A1: big\nA2: ice cream\n"),
        ("a.csv", "A1\nbig\nA2\nice cream\n"),
        ("a.csv", "A1,A2\nbig,ice cream\n"),
        ("a.csv", "1,big,A1\n2,ice cream,A2\n"),
        ("a.csv", "word,group\nbig,A1\nice cream,A2\n"),
        ("a.json", '{"A1": ["big"], "A2": ["ice cream"]}'),
        ("a.json", '{"big": "A1", "ice cream": "a2"}'),
        ("a.json", '[{"word": "big", "cefr": "A1"}, {"word": "ice cream", "cefr": "A2"}]'),
    ],
)
def test_forms_of_level_list(write, caplog, name, text):
    assert levels_of(write(name, text)) == ({"big": "A1", "ice cream": "A2"}, ["A1", "A2"])
    assert "1 at A1, 1 at A2." in caplog.text


def test_each_sense_has_its_level(write):
    text = "a, an indefinite article A1\nbook n. A1, v. A2\nclose1 (near) adj./adv. B1\n"
    entries, _ = read_levels(write("oxford.txt", text))
    assert [(each.spelling, each.classes[0], each.level) for each in entries] == [
        ("a", "DET", "A1"),
        ("an", "DET", "A1"),
        ("book", "NOUN", "A1"),
        ("book", "VERB", "A2"),
        ("close", "ADJ", "B1"),
    ]


def test_one_level_in_json(write):
    assert levels_of(write("a.json", '{"A1": ["the"]}'))[0] == {"the": "A1"}


def test_groups_of_any_name_are_levels(write):
    assert levels_of(write("a.csv", "word,group\ncat,core\nowl,extra"))[1] == ["core", "extra"]


def word(number):
    return "".join(chr(ord("a") + int(digit)) for digit in str(number))


def ranked(header, ranks, prefix="w"):
    return f"{header}\n" + "".join(f"{prefix}{word(rank)},{rank}\n" for rank in ranks)


def test_many_distinct_numbers_are_ranks(write):
    assert levels_of(write("a.csv", ranked("word,level", range(1, 1703, 2))))[1] == ["1k", "2k"]


def test_a_column_of_lists_keeps_their_ranks_apart(write):
    text = "Lemma,Wordlist,Rank\nthe,1 - NGSL,1\nowl,1 - NGSL,1001\nthree,2 - Sup,\n"
    levels, _ = levels_of(write("a.csv", text + "aspect,3 - NAWL,1\nhey,,\n"))
    assert levels == {"the": "1k", "owl": "2k", "three": "Sup", "aspect": "NAWL"}


def test_the_ranks_of_two_lists_are_kept_apart(write):
    general = write("NGSL.csv", ranked("Lemma,SFI Rank", [1, 2, 1001]))
    more = write("more.csv", ranked("Lemma,SFI Rank", [2001]))
    toeic = write("TSL_1.1.csv", ranked("Word,TSL Rank", [1, 1002], "t"))
    assert levels_of([general, more, toeic])[1] == ["1k", "2k", "3k", "TSL 1k", "TSL 2k"]


@pytest.mark.parametrize(
    "text",
    ["単語,読み,意味,レベル\n学ぶ,まなぶ,learn,N3\n食べる,たべる,eat,N5", "学ぶ,N3\n食べる,N5"],
)
def test_another_language(write, text):
    assert levels_of(write("a.csv", text), "ja") == ({"学ぶ": "N3", "食べる": "N5"}, ["N5", "N3"])


def test_the_column_in_the_language_of_the_text_is_taken(write):
    assert levels_of(write("a.csv", "猫,cat,A1\n梟,owl,B1"))[0] == {"cat": "A1", "owl": "B1"}
