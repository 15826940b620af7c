"""Word, EPUB and archives, and what becomes of bad files."""

import gzip
import sys
import zipfile
from pathlib import Path

import pytest
from sample_documents import docx, epub, packed_files, pdf, tar_archive, zip_archive

from spacy_jngram import InputError, ReadOptions, SettingError, read_documents

GOOD = packed_files(["The first paragraph.", "The second paragraph."])
STYLES = "".join(
    f'<w:style w:styleId="{key}"><w:name w:val="{name}"/></w:style>'
    for key, name in {"1": "heading 1", "11": "toc 1", "c": "HTML Code"}.items()
)


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs, style=""):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{"".join(runs)}</w:p>'


def test_word(read):
    body = [
        paragraph(run("Contents"), style="11"),
        paragraph(run("所有権"), style="1"),
        "<w:p/>",
        paragraph(
            run("借", "<w:b/>"),
            run("用", "<w:b/><w:i/>"),
            f"<w:del>{run('旧')}</w:del>",
            run("と", '<w:b w:val="0"/>'),
            f"<w:r><w:ruby><w:rt>{run('かん')}</w:rt><w:rubyBase>{run('漢')}</w:rubyBase></w:ruby></w:r>",
            "<w:r><w:instrText>PAGE</w:instrText></w:r>",
            run("字"),
            f"<m:oMath>{run('x')}</m:oMath>",
            run("式"),
            run("ls", '<w:rStyle w:val="c"/>'),
            run("隠", "<w:vanish/>"),
            "<w:r><w:br/><w:t>A</w:t><w:tab/><w:t>b</w:t></w:r>",
        ),
        f"<w:tbl><w:tc>{paragraph(run('情報'))}</w:tc><w:tc>{paragraph(run('処理'))}</w:tc></w:tbl>",
    ]
    notes = f"<w:footnote>{paragraph(run('注'))}</w:footnote>"
    content = docx("".join(body), styles=STYLES, footnotes=notes, header1=paragraph(run("Head")))
    found = read("a.docx", content)
    assert [(each.text, each.place) for each in found] == [
        ("所有権", "paragraph 2"),
        ("借用と漢字…式…", "paragraph 4"),
        ("A b", "paragraph 4"),
        ("情報", "paragraph 5"),
        ("処理", "paragraph 6"),
        ("注", "footnote paragraph 1"),
    ]
    assert (found[0].headings, found[1].emphasis) == (("所有権",), ("借用",))


def field(*instruction):
    sign = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    parts = (f"<w:r><w:instrText>{part}</w:instrText></w:r>" for part in instruction)
    return sign("begin") + "".join(parts) + sign("end")


def test_a_text_box_follows_the_paragraph_that_it_floats_in(read):
    content = f"<w:txbxContent>{paragraph(run('箱'))}</w:txbxContent>"
    box = (
        f"<w:r><mc:AlternateContent><mc:Choice><w:drawing><wp:anchor>{content}</wp:anchor>"
        f"</w:drawing></mc:Choice><mc:Fallback><w:pict>{content}</w:pict></mc:Fallback>"
        "</mc:AlternateContent></w:r>"
    )
    found = read("a.docx", docx(paragraph(run("自然言"), box, run("語")) + paragraph(run("次"))))
    assert [(each.text, each.line, each.joins) for each in found] == [
        ("自然言語", 1, ()),
        ("箱", 2, ()),
        ("次", 3, ()),
    ]


@pytest.mark.parametrize(
    ("middle", "expected"),
    [
        (field(r"EQ \* jc2 \o\ad(\s\up 9(", "かんじ", "),", "漢字", ")"), "前漢字後"),
        (field(r"EQ \f(1,2)"), "前…後"),
        (field('XE "索引"'), "前後"),
        ("<w:r><w:drawing><wp:inline/></w:drawing></w:r>", "前…後"),
        (f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>{run('Click here')}</w:sdt>", "前…後"),
    ],
    ids=["ruby", "equation", "index", "picture", "prompt"],
)
def test_what_word_puts_between_runs(prose, middle, expected):
    assert prose("a.docx", docx(paragraph(run("前"), middle, run("後")))) == expected


def test_an_embedded_document_gets_a_note(read, caplog):
    read("a.docx", docx(paragraph(run("Cover")) + "<w:altChunk/>"))
    assert "left out an embedded document" in caplog.text


def test_a_chapter_may_declare_its_encoding(prose):
    chapter = '<?xml version="1.0" encoding="iso-8859-2"?><p>Łódź</p>'.encode("iso-8859-2")
    assert prose("a.epub", epub([""], {"OPS/text/1.xhtml": chapter})) == "Łódź"


def test_no_member_is_lost_to_its_name(read, caplog):
    content = zip_archive({"@@@@@": "One.", "a.txt": "Old.", "b.txt": "New."})
    content = content.replace(b"@@@@@", "表\\表".encode("cp932")).replace(b"b.txt", b"a.txt")
    found = {each.source: each.text for each in read("a.zip", content)}
    assert found == {"a.zip/表/表": "One.", "a.zip/a.txt": "New."}
    assert "a later member has the same name" in caplog.text


def test_epub_follows_its_spine(read):
    found = read("a.epub", epub(["<p>One<script/></p>", '<p>Two<a epub:type="noteref">1</a></p>']))
    assert [(each.text, each.source) for each in found] == [
        ("One", "a.epub/OPS/text/2.xhtml"),
        ("Two", "a.epub/OPS/text/1.xhtml"),
    ]


@pytest.mark.parametrize(
    ("name", "pack"), [("a.zip", zip_archive), ("a.tgz", lambda m: gzip.compress(tar_archive(m)))]
)
def test_an_archive_reads_as_a_folder(read, caplog, name, pack):
    members = {
        "d/1.md": b"# One",
        "d/2.txt.gz": gzip.compress("猫がいます。".encode("cp932")),
        "d/3.zip": zip_archive({"10.pdf": GOOD["a.pdf"], "9.docx": GOOD["a.docx"]}),
        "d/4.png": b"\x89PNG\r\n",
        "d/site.css": b"p {}",
        "__MACOSX/d/1.md": b"no",
    }
    found = read(name, pack(members), documents="file")
    assert [(each.source.removeprefix(f"{name}/d/"), each.text[:3]) for each in found] == [
        ("1.md", "One"),
        ("2.txt.gz", "猫がい"),
        ("3.zip/9.docx", "The"),
        ("3.zip/10.pdf", "The"),
    ]
    assert caplog.text.count("skipped") == 3


def test_names_from_japanese_windows(read):
    content = zip_archive({"XXXX.txt": "text"}).replace(b"XXXX", "表題".encode("cp932"))
    assert read("a.zip", content)[0].source == "a.zip/表題.txt"


def nested(depth):
    return zip_archive({"a.zip": nested(depth - 1)} if depth > 1 else {"a.txt": "text"})


STORED = zip_archive({"a.txt": "some text"}, zipfile.ZIP_STORED)
DRM = '<encryption><CipherReference URI="OPS/text/1.xhtml"/></encryption>'
PASSWORD = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'0' * 64}>/U<{'0' * 64}>>>/ID[<00><00>]"
BAD = {
    "scanned.pdf": (pdf([None]), "scanned.*OCR"),
    "blank.pdf": (pdf([[]]), "no text layer"),
    "locked.pdf": (pdf([[]], PASSWORD), "encrypted"),
    "cut.pdf": (GOOD["a.pdf"][:200], "PDF is damaged"),
    "empty.pdf": (b"", "PDF is damaged"),
    "locked.docx": (b"\xd0\xcf\x11\xe0" + bytes(600), "encrypted"),
    "cut.docx": (GOOD["a.docx"][:-30], "Word file is damaged"),
    "tags.docx": (docx("<w:p>"), "Word file is damaged.*mismatched"),
    "locked.epub": (epub(["<p>x"], {"META-INF/encryption.xml": DRM}), "DRM"),
    "locked.zip": (STORED.replace(b"\x14\x03\x14\0\0\0", b"\x14\x03\x14\0\1\0"), "encrypted"),
    "flipped.zip": (STORED.replace(b"some", b"same"), "damaged.*CRC"),
    "cut.tar": (GOOD["a.tar"][:520], "damaged"),
    "deep.zip": (nested(5), "JNGRAM_MAX_ARCHIVE_DEPTH"),
    "cut.txt.gz": (gzip.compress(b"some text")[:-9], "truncated"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_file_is_named_with_its_cause_or_skipped(read, name):
    content, cause = BAD[name]
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        read(name, content)
    Path("z.txt").write_text("Good")
    errors = []
    found = read_documents(".", ReadOptions(skip_bad=True), on_error=errors.append)
    assert [each.text for each in found] == ["Good"]
    assert errors
    assert all(name in error.path for error in errors)


@pytest.mark.parametrize("name", ["a.zip", "a.tar", "a.docx", "a.epub"])
def test_unpacked_size_has_a_limit(read, monkeypatch, name):
    monkeypatch.setenv("JNGRAM_MAX_UNPACKED", "30")
    with pytest.raises(InputError, match="JNGRAM_MAX_UNPACKED"):
        read(name, GOOD[name])


def test_skipping_a_bad_byte_loses_only_its_line(prose, caplog):
    content = "猫がいる。\n犬".encode() + b"\xff" + "\n鳥がいる。".encode()
    assert prose("a.txt", content, skip_bad=True) == "猫がいる。|鳥がいる。"
    assert "skipped line 2" in caplog.text


def test_a_missing_extra_is_named(read, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "pypdfium2", None)
    with pytest.raises(SettingError, match=r"a\.pdf.*spacy-jngram\[documents\]"):
        read("a.pdf", GOOD["a.pdf"])
    Path("b.txt").write_text("Good")
    assert [each.text for each in read_documents(".")] == ["Good"]
    assert "spacy-jngram[documents]" in caplog.text
