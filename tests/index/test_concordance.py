from itertools import accumulate

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import ReadOptions, SettingError, SuffixIndex, read_documents
from spacy_jngram.reading.corpus import Document


def test_a_hit_at_the_end_has_nothing_on_its_right():
    index = SuffixIndex.build(["Ice cream is cold. I like ice cream"])
    first, last = index.kwic("ice cream", ignore_case=True)
    assert (first.left, first.keyword, first.file, first.line) == ("", "Ice cream", None, None)
    assert (last.keyword, last.right, last.offset) == ("ice cream", "", 26)


@given(
    st.lists(st.text("abB\n", max_size=12), max_size=5),
    st.sampled_from(["position", "left", "right"]),
    st.none() | st.integers(0, 8),
    st.booleans(),
)
def test_rows_are_sorted_by_their_line_and_then_by_position(texts, sort, limit, ignore_case):
    rows = [
        (text[:at].split("\n")[-1], text[at + 1 :].split("\n")[0], document, at)
        for document, text in enumerate(texts)
        for at, char in enumerate(text)
        if char == "a"
    ]
    fold = str.casefold if ignore_case else str
    rows.sort(key=lambda row: fold({"position": "", "left": row[0][::-1], "right": row[1]}[sort]))
    found = SuffixIndex.build(texts).kwic("a", sort=sort, limit=limit, ignore_case=ignore_case)
    assert [(row.left, row.right, row.document, row.offset) for row in found] == rows[:limit]
    assert found.total == len(rows)


@given(st.text("a\u0301\u200d👩🇯🇵\u1100\u1161가\t", max_size=40), st.integers(0, 6))
def test_context_is_the_most_whole_clusters_that_fit(text, context):
    edges = [0, *accumulate(map(len, regex.findall(r"\X", text)))]
    found = SuffixIndex.build([text]).kwic("a", context=context)
    assert len(found) == text.count("a")
    for row in found:
        start = max(edge for edge in edges if edge <= row.offset)
        end = min(edge for edge in edges if edge > row.offset)
        left = min(edge for edge in edges if edge >= start - context)
        right = max(edge for edge in edges if edge <= end + context)
        assert (row.left, row.keyword, row.right) == (
            text[left:start],
            text[start:end],
            text[end:right],
        )


def test_flags_are_paired_from_the_start_of_their_run():
    assert SuffixIndex.build(["🇯🇵" * 50 + "猫"]).kwic("猫", context=3)[0].left == "🇯🇵"


@pytest.mark.parametrize("documents", ["line", "paragraph", "file"])
def test_rows_have_their_true_lines_after_saving(tmp_path, documents):
    files = {
        "a.txt": "\n猫\n犬\f犬\u2028猫\n\n犬\n猫\n",
        "b.jsonl": '{"text": "犬"}\n{"text": "犬\\n\\n猫"}\n',
        "c.csv": 'text\n"犬\n猫"\n猫\n',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    read = read_documents([tmp_path / name for name in files], ReadOptions(documents=documents))
    SuffixIndex.build(read).to_disk(tmp_path / "index")
    rows = SuffixIndex.load(tmp_path / "index").kwic("猫")
    places = [("a.txt", 2), ("a.txt", 3), ("a.txt", 6), ("b.jsonl", 2), ("c.csv", 2), ("c.csv", 4)]
    assert [(row.file, row.line) for row in rows] == [(str(tmp_path / n), at) for n, at in places]


@pytest.mark.parametrize("setting", [{"sort": "up"}, {"limit": -1}, {"context": 1.5}])
def test_bad_settings_are_refused(setting):
    with pytest.raises(SettingError, match=next(iter(setting))):
        SuffixIndex.build(["猫"]).kwic("猫", **setting)


def test_an_index_keeps_headings_and_emphasis_through_saving_and_adding(tmp_path):
    heading = Document("所有権", "a.md", 1, {}).having(headings=("所有権",))
    body = Document("借用と借用", "a.md", 3, {}).having(emphasis=("借用", "借用"))
    SuffixIndex.build([heading, body]).to_disk(tmp_path / "index")
    origins = SuffixIndex.load(tmp_path / "index").add([body, "借用"]).origins
    assert (origins.headings, origins.emphasis) == ({"所有権": 1}, {"借用": 4})
