"""Files of every format that is read, made from given paragraphs, for tests, fuzzing and timing."""

import io
import tarfile
import zipfile
from collections.abc import Mapping, Sequence
from html import escape
from textwrap import fill
from typing import NamedTuple

_WORD_NAMESPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_FONTS = ("Helvetica", "Helvetica-Bold", "Courier")


class Drawn(NamedTuple):
    """A string on a PDF page: where its baseline starts, its size, and its font.

    Text that is not ASCII is in the font "Wide", or if that is asked for in "Vertical".
    """

    text: str
    x: float
    y: float
    size: float = 10
    font: str = "Helvetica"


def text_files(paragraphs: Sequence[str]) -> dict[str, str]:
    """Return a file of each text format by its name. The paragraphs hold no markup."""

    def each(template: str, texts: Sequence[str] = paragraphs) -> str:
        return "".join(template.format(text, number) for number, text in enumerate(texts, 1))

    escaped = [escape(text, quote=False) for text in paragraphs]
    wrapped = [fill(text, 72, break_on_hyphens=False) for text in paragraphs]
    unit = '<tu><tuv xml:lang="en"><seg>x</seg></tuv><tuv xml:lang="ja"><seg>{}</seg></tuv></tu>\n'
    job = '<trans-unit id="{1}"><source>x</source><target>{0}</target></trans-unit>\n'
    return {
        "a.md": each("{}\n\n", wrapped),
        "a.html": "<!DOCTYPE html>\n<html><body>\n"
        + each("<p>{}</p>\n", escaped)
        + "</body></html>",
        "a.xml": '<?xml version="1.0"?>\n<book>\n' + each("<para>{}</para>\n", escaped) + "</book>",
        "a.tex": "\\documentclass{book}\n\\begin{document}\n" + each("{}\n\n", wrapped),
        "a.rst": each("{}\n\n", wrapped),
        "a.po": each('#: a.c:{1}\nmsgid "x{1}"\nmsgstr "{0}"\n\n'),
        "a.tmx": '<tmx><header srclang="en"/><body>\n' + each(unit, escaped) + "</body></tmx>",
        "a.xlf": "<xliff><file><body>\n" + each(job, escaped) + "</body></file></xliff>",
        "a.srt": each("{1}\n00:00:01,000 --> 00:00:02,000\n{0}\n\n"),
        "a.vtt": "WEBVTT\n\n" + each("00:01.000 --> 00:02.000\n{}\n\n"),
    }


def packed_files(paragraphs: Sequence[str]) -> dict[str, bytes]:
    """Return a file of each other format by its name."""
    runs = "".join(f"<w:p><w:r><w:t>{escape(text)}</w:t></w:r></w:p>" for text in paragraphs)
    pages = [[Drawn(text, 72, 500)] for text in paragraphs]
    members = {"a.txt": "\n".join(paragraphs).encode()}
    return {
        "a.docx": docx(runs),
        "a.pptx": pptx([f"<a:p><a:r><a:t>{escape(text)}</a:t></a:r></a:p>" for text in paragraphs]),
        "a.epub": epub(["".join(f"<p>{escape(text)}</p>\n" for text in paragraphs)]),
        "a.pdf": pdf(pages),
        "a.zip": zip_archive(members),
        "a.tar": tar_archive(members),
    }


def zip_archive(members: Mapping[str, str | bytes], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    """Return a zip file of these members."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return data.getvalue()


def tar_archive(members: Mapping[str, bytes]) -> bytes:
    """Return a tar file of these members."""
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w") as archive:
        for name, content in members.items():
            info = tarfile.TarInfo(name)
            info.size = len(content)
            archive.addfile(info, io.BytesIO(content))
    return data.getvalue()


def docx(body: str, **parts: str) -> bytes:
    """Return a Word file with this body, and other `parts` such as `styles` or `footnotes`."""
    parts = {"document": f"<w:body>{body}</w:body>", **parts}
    members = {
        f"word/{name}.xml": f"<w:{name} {_WORD_NAMESPACE}>{content}</w:{name}>"
        for name, content in parts.items()
    }
    return zip_archive({"[Content_Types].xml": "<Types/>", **members})


def relationships(targets: Sequence[str], kind: str) -> str:
    """Return the listing of an Office part's relationships. The id of each is its target."""
    links = (f'<Relationship Id="{each}" Type="a/{kind}" Target="{each}"/>' for each in targets)
    return f"<Relationships>{''.join(links)}</Relationships>"


def pptx(slides: Sequence[str], notes: Mapping[int, str] | None = None) -> bytes:
    """Return a PowerPoint file with these shapes on its slides, and in the notes of some.

    Its members' names run against the order of the slides.
    """
    names = [f"slide{len(slides) - index}.xml" for index in range(len(slides))]
    ids = "".join(f'<p:sldId id="1" r:id="{name}"/>' for name in names)
    members = {
        "ppt/presentation.xml": f"<p:presentation>{ids}</p:presentation>",
        "ppt/_rels/presentation.xml.rels": relationships(names, "slide"),
    }
    for name, shapes in zip(names, slides, strict=True):
        members[f"ppt/{name}"] = f"<p:sld><p:spTree>{shapes}</p:spTree></p:sld>"
    for number, shapes in (notes or {}).items():
        name = names[number - 1]
        members[f"ppt/_rels/{name}.rels"] = relationships([f"notes/{name}"], "notesSlide")
        members[f"ppt/notes/{name}"] = f"<p:notes><p:spTree>{shapes}</p:spTree></p:notes>"
    return zip_archive({"[Content_Types].xml": "<Types/>", **members})


def epub(chapters: Sequence[str], extra: Mapping[str, str] | None = None) -> bytes:
    """Return an EPUB file with these bodies. Its members' names run against the reading order."""
    names = [f"text/{len(chapters) - index}.xhtml" for index in range(len(chapters))]
    items = "".join(
        f'<item id="{name}" href="{name}" media-type="application/xhtml+xml"/>' for name in names
    )
    spine = "".join(f'<itemref idref="{name}"/>' for name in names)
    members = {
        "mimetype": "application/epub+zip",
        "META-INF/container.xml": '<container><rootfile full-path="OPS/book.opf"/></container>',
        "OPS/book.opf": f"<package><manifest>{items}</manifest><spine>{spine}</spine></package>",
    }
    for name, body in zip(names, chapters, strict=True):
        members[f"OPS/{name}"] = f"<html><head><title>Book</title></head><body>{body}</body></html>"
    return zip_archive({**members, **(extra or {})})


def pdf(pages: Sequence[Sequence[Drawn] | None], trailer: str = "", page_keys: str = "") -> bytes:
    """Return a PDF file of A4 pages. A page that is None is one image, as from a scanner."""
    characters = sorted({char for page in pages for each in page or () for char in each.text})
    pairs = "".join(
        f"1 beginbfchar <{code:04x}> <{char.encode('utf-16-be').hex()}> endbfchar\n"
        for code, char in enumerate(characters, 1)
    )
    codes = {char: f"{code:04x}" for code, char in enumerate(characters, 1)}
    wide = (
        "/Wide <</Type/Font/Subtype/Type0/BaseFont/Wide/Encoding/Identity-H/ToUnicode 3 0 R"
        "/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/Wide/DW 1000/FontDescriptor"
        "<</Flags 4/Ascent 880/Descent -120/FontBBox[0 -120 1000 880]>>>>]>>"
    )
    wide += wide.replace("/Wide <<", "/Vertical <<").replace("Identity-H", "Identity-V")
    fonts = "".join(f"/{name} <</Type/Font/Subtype/Type1/BaseFont/{name}>>" for name in _FONTS)
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}/MediaBox[0 0 595 842]"
        f"/Resources<</Font<<{fonts}{wide}>>>>>>",
        _stream(f"begincmap 1 begincodespacerange <0000> <ffff> endcodespacerange\n{pairs}endcmap"),
    ]
    image = "595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI"
    for page in pages:
        content = image if page is None else "\n".join(_show(each, codes) for each in page)
        keys = f"/Type/Page/Parent 2 0 R/Contents {len(objects) + 2} 0 R{page_keys}"
        objects += f"<<{keys}>>", _stream(content)
    text, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{content}\nendobj\n"
    size = len(objects) + 1
    end = f"trailer\n<</Size {size}/Root 1 0 R{trailer}>>\nstartxref\n{len(text)}\n%%EOF\n"
    return f"{text}xref\n0 {size}\n{table}{end}".encode()


def _stream(content: str) -> str:
    return f"<</Length {len(content)}>>\nstream\n{content}\nendstream"


def _show(drawn: Drawn, codes: Mapping[str, str]) -> str:
    is_ascii = drawn.text.isascii()
    string = drawn.text.encode().hex() if is_ascii else "".join(map(codes.__getitem__, drawn.text))
    font = drawn.font if is_ascii or drawn.font == "Vertical" else "Wide"
    return f"BT /{font} {drawn.size} Tf {drawn.x} {drawn.y} Td <{string}> Tj ET"
