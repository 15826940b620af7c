"""What holds for every format: choosing it, encodings, places and the options."""

import gzip
import io
import pickle
import re
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sample_documents import packed_files, text_files

from spacy_jngram import InputError, ReadOptions, SuffixIndex, read_documents
from spacy_jngram.reading.corpus import Continuation, line_format, parse_documents
from spacy_jngram.reading.documents.prose import Prose

PARAGRAPHS = ["自然言語処理の研究をしています。", "形態素解析は、文を単語に分ける処理です。"]
TEXTS, PACKED = text_files(PARAGRAPHS), packed_files(PARAGRAPHS)


@pytest.mark.parametrize("name", TEXTS)
def test_encodings_and_line_ends_change_nothing(read, name):
    expected = read(name, TEXTS[name])
    assert [each.text for each in expected] == PARAGRAPHS
    crlf = TEXTS[name].replace("\n", "\r\n")
    for content in (crlf, crlf.encode("utf-16"), crlf.encode("cp932"), crlf.encode("utf-8-sig")):
        assert read(name, content) == expected


def test_a_declared_encoding_is_believed(prose):
    page = '<meta charset="iso-8859-2"><p>Łódź'
    assert prose("a.html", page.encode("iso-8859-2")) == prose("a.html", page) == "Łódź"


@pytest.mark.parametrize("name", [*PACKED, *sorted(set(TEXTS) - {"a.md", "a.rst"})])
def test_content_alone_tells_the_format(prose, monkeypatch, name):
    content = PACKED.get(name) or TEXTS[name].encode()
    assert prose("unnamed", content) == prose(f"{name}.gz", gzip.compress(content))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    assert [each.text for each in read_documents("-")] == PARAGRAPHS


def test_markup_can_be_named_or_kept(prose):
    assert prose("a.txt", "# A *b*", markup="markdown") == "A b"
    assert prose("a.md", "# A *ﬁ*\nb", markup="none") == "# A *ﬁ*|b"
    assert prose("a.jsonl", '{"text": "<p>One<p>Two"}', markup="html") == "One\nTwo"


def test_a_file_without_prose_gets_a_note(read, caplog):
    assert read("a.html", "<pre>code</pre>") == read("a.po", 'msgid "a"\nmsgstr ""') == []
    assert 'markup="none"' in caplog.text
    assert 'field="msgid"' in caplog.text


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", "\n<!-- x\n-->\n猫と\nﬁ`x`猫\n\n- 猫"),
        ("a.html", "\n<p\nclass=x>\n猫と<a\nhref=x>ﬁ猫</a><!--\n\n--><p>猫"),
        ("a.xml", '\n<?xml version="1.0"?>\n<d>\n<p>猫と<b\n>ﬁ猫</b></p>\n\n<p>猫</p></d>'),
        ("a.tex", "\n% x\n\n猫と% x\nﬁ猫\n\n猫"),
        ("a.rst", "\n.. x\n\n猫と\nﬁ猫\n\n猫"),
    ],
    ids=lambda value: value[:6],
)
@pytest.mark.parametrize("documents", ["line", "file"])
def test_a_match_has_its_own_line_in_a_saved_index(read, name, content, documents):
    SuffixIndex.build(read(name, content, documents=documents)).to_disk("index")
    assert [hit.where for hit in SuffixIndex.load("index").kwic("猫")] == [
        f"{name}:{line}" for line in (4, 5, 7)
    ]


def test_paragraphs_of_one_line_have_their_own_ids(read):
    first, second = pickle.loads(pickle.dumps(read("a.html", "<p>One<p>Two")))
    assert (first.id, second.id) == ("a.html:1", "a.html:1#2")
    assert tuple(second) == ("Two", "a.html", 1, {}, ())


@pytest.mark.parametrize(
    ("normalize", "expected", "counts"),
    [
        (None, "日本の大学 西 file international ＡＩ", [1, 1, 0]),
        ("nfkc", "日本の大学 西 file international AI", [1, 1, 1]),
        ("none", "⽇本の⼤学 ⻄ ﬁle inter\xadnational ＡＩ", [0, 0, 0]),
    ],
)
def test_lookalikes_are_folded_in_text_and_queries(read, caplog, normalize, expected, counts):
    found = read("a.txt", "⽇本の⼤学 ⻄ ﬁle inter\xadnational ＡＩ", normalize=normalize)
    assert [each.text for each in found] == [expected]
    assert ("U+2F47" in caplog.text) == (normalize is None)
    SuffixIndex.build(found).to_disk("index")
    index = SuffixIndex.load("index")
    assert [index.count(query) for query in ("大学", "日本の⼤学", "ｆｉｌｅ")] == counts


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.txt", "猫", "plain"),
        ("a.jsonl", '{"text": "猫"}', "jsonl"),
        ("a.txt", "猫《ねこ》", None),
        ("a.md", "猫", None),
        ("a.txt", "%PDF-1.4", None),
    ],
)
def test_only_files_of_separate_lines_can_be_cut(write, name, content, expected):
    assert line_format(str(write(name, content)), ReadOptions()) == expected


@given(st.text("a \n", max_size=30), st.sampled_from(["paragraph", "file"]), st.integers(1, 6))
def test_blocks_join_to_the_whole(text, unit, block):
    lines, options = list(enumerate(text.split("\n"), 1)), ReadOptions(documents=unit)
    joined = []
    for each in parse_documents(lines, "a.txt", options, block=block):
        joined.append(f"{joined.pop()}\n{each.text}" if type(each) is Continuation else each.text)
    assert joined == [each.text for each in parse_documents(lines, "a.txt", options)]


@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.srt"])
def test_a_document_has_a_limit(read, monkeypatch, name):
    monkeypatch.setenv("JNGRAM_MAX_LENGTH", "100")
    with pytest.raises(InputError, match="JNGRAM_MAX_LENGTH"):
        read(name, "00:01.0 --> 00:02.0\n" + "and more\n" * 20, documents="file")


@given(st.lists(st.tuples(st.text("ab \t\xa0\n", max_size=4), st.integers(0, 2)), max_size=6))
def test_every_letter_keeps_its_line(pieces):
    prose, line, expected = Prose("a"), 1, []
    for text, skipped in pieces:
        line += skipped
        prose.add(text, line)
        for char in text:
            expected += [line] * char.isalpha()
            line += char == "\n"
    prose.end()
    lines = []
    for each in prose.take():
        assert each.text == " ".join("".join(text for text, _ in pieces).split())
        starts = [(0, each.line), *each.joins]
        letters = (at for at, char in enumerate(each.text) if char != " ")
        lines += [max(line for start, line in starts if start <= at) for at in letters]
    assert lines == expected


ELEMENTS = st.recursive(
    st.sampled_from("あいう"),
    lambda inner: st.tuples(st.sampled_from(["p", "b", "span", "codeph", "rt"]), st.lists(inner)),
    max_leaves=8,
)


@given(st.lists(ELEMENTS, max_size=4))
def test_the_xml_walker_against_its_definition(nodes):
    def written(node):
        if isinstance(node, str):
            return node
        return f"<{node[0]}>{''.join(map(written, node[1]))}</{node[0]}>"

    def spoken(node):
        if isinstance(node, str):
            return node
        template = {"p": "|{}|", "codeph": "…", "rt": ""}.get(node[0], "{}")
        return template.format("".join(map(spoken, node[1])))

    paragraphs = re.sub("…+", "…", spoken(("p", nodes))).split("|")
    found = parse_documents([(1, written(("p", nodes)))], "a.xml", ReadOptions())
    assert [each.text for each in found] == [each for each in paragraphs if each.strip("…")]
