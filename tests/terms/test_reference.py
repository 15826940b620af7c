import pytest

from spacy_jngram import InputError, SettingError
from spacy_jngram.terms.reference import Frequencies, read_frequencies

WORDS = ["問題", "方法", "場合", "時間", "量子", "結果"]


@pytest.mark.parametrize(
    ("name", "header", "row"),
    [
        ("list.txt", "", "{word}\t{count}"),
        ("list.txt", "", "{word} {count}"),
        ("list.txt", "word count\n", "{word} {count}"),
        ("list.txt", "", "    {count} {word}"),
        ("list.csv", "word,frequency\n", "{word},{count}"),
        ("list.tsv", "rank\tword\tcount\n", "{rank}\t{word}\t{count}"),
        ("list.tsv", "word\tpos\tcount\n", "{word}\tnoun\t{count}"),
    ],
)
def test_a_list_is_read_in_any_layout(write, name, header, row):
    counts = {word: 600 - 100 * rank for rank, word in enumerate(WORDS)}
    rows = (row.format(word=word, count=n, rank=600 // n) for word, n in counts.items())
    path = write(name, header + "\n".join(rows))
    assert read_frequencies([str(path)]).counts == counts


@pytest.mark.parametrize("bad", ["\tn/a", " n/a", "\t-3", "\t"])
def test_a_bad_line_is_named(jngram, write, bad):
    lines = [f"{word}{bad[0]}{count}" for count, word in enumerate(WORDS, 1)]
    path = write("list.txt", "\n".join([*lines, f"実験{bad}"]))
    result = jngram("terms", "-", "--reference", path, stdin="量子を使う。", fails=True)
    assert f"{path}, line 7: " in result.stderr


def test_thousands_may_be_set_apart(write):
    path = write("list.tsv", "猫\t5 200\n犬\t90 000\n")
    assert read_frequencies([str(path)]).counts == {"猫": 5200, "犬": 90000}


def test_its_counts_are_used(jngram, write):
    for text, words in (
        ("量子を使う。光子を使う。", ["量子", "光子"]),
        ("A rotor has a hub.", ["rotor", "hub"]),
    ):
        for common, rare in (words, words[::-1]):
            path = write("list.txt", f"{common}\t90000\n{rare}\t1\nthe\t9000000\n")
            rows = jngram(
                "terms", "-", "--reference", path, "--lang", "xx", stdin=text
            ).stdout.splitlines()
            assert rows[1].startswith(rare)


@pytest.mark.parametrize(
    "text",
    ["He was born in 1984\nIt rained.\n", "良い映画だった。\t1\n退屈だった。\t0\n", "猫\n犬\n"],
)
def test_prose_is_no_list(write, text):
    assert read_frequencies([str(write("corpus.txt", text))]) is None


def test_lists_and_prose_do_not_mix(write):
    paths = [write("list.txt", "猫\t3\n犬\t2\n"), write("prose.txt", "猫がいる。")]
    with pytest.raises(InputError, match="each reference"):
        read_frequencies(list(map(str, paths)))


@pytest.mark.parametrize("counts", [{}, {"a": 0}, {"a": -1}, {"a": "many"}, {"a": float("nan")}])
def test_a_mapping_needs_counts(counts):
    with pytest.raises(SettingError):
        Frequencies(counts)
