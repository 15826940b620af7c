"""What reading each format costs beside its parser alone, in CPU time and in memory.

The parser alone reads the same file and hands over its text. LaTeX, gettext and subtitles have
scanners of our own, which are set beside the usual library.
"""

import logging
import re
import shutil
import sys
import time
import zipfile
from collections import deque
from collections.abc import Callable
from functools import partial
from html import escape
from html.parser import HTMLParser
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.parsers import expat

import polib
import pypdfium2
import srt
import webvtt
from common import alone, data_folder, lines, resident_megabytes, show
from docutils.core import publish_doctree
from markdown_it import MarkdownIt
from pylatexenc.latexwalker import LatexWalker

from spacy_jngram import read_documents

sys.path.append(str(Path(__file__).parent.parent / "scripts"))

from sample_documents import packed_files, pptx, text_files

PARAGRAPHS = 1000
PDF_PAGES = range(40, 70)
REAL_FILES = {
    "a.md": "ownership/ch04-01-what-is-ownership.md",
    "a.html": "policy.html",
    "a.xml": "statute.xml",
    "a.tex": "ods-latex/heaps.tex",
}
# Markup that never closes, and a paragraph with no space.
REPEATED = [
    ("a.md", "$$ a b\n\n"),
    ("a.md", "```a\n"),
    ("a.html", "<!-- <a b=' <script>"),
    ("a.rst", "a"),
    ("a.rst", "*a "),
    ("a.tex", "\\begin{equation}\n"),
]


def parse_html(text: str) -> list[str]:
    parser, pieces = HTMLParser(), []
    parser.handle_data = pieces.append
    parser.feed(text)
    return pieces


def parse_xml(data: bytes) -> list[object]:
    """Python gets each tag and each text, as it must to tell one paragraph from the next."""
    parser, events = expat.ParserCreate(), []
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, attributes: events.append(tag)
    parser.EndElementHandler = lambda tag: events.append(tag)
    parser.CharacterDataHandler = events.append
    parser.Parse(data, True)
    return events


def member(path: Path, name: str) -> bytes:
    with zipfile.ZipFile(path) as archive:
        return archive.read(name)


PARSERS: dict[str, Callable[[Path], object]] = {
    "a.md": lambda path: MarkdownIt().enable("table").parse(path.read_text("utf-8")),
    "a.html": lambda path: parse_html(path.read_text("utf-8")),
    "a.tex": lambda path: LatexWalker(path.read_text("utf-8")).get_latex_nodes(),
    "a.rst": lambda path: publish_doctree(
        path.read_text("utf-8"), settings_overrides={"report_level": 5}
    ).astext(),
    "a.po": lambda path: polib.pofile(str(path)),
    "a.srt": lambda path: list(srt.parse(path.read_text("utf-8"))),
    "a.vtt": lambda path: [cue.text for cue in webvtt.read(str(path))],
    **dict.fromkeys(("a.xml", "a.tmx", "a.xlf"), lambda path: parse_xml(path.read_bytes())),
    "a.docx": lambda path: parse_xml(member(path, "word/document.xml")),
    "a.pptx": lambda path: parse_xml(member(path, "ppt/slide1.xml")),
    "a.epub": lambda path: parse_html(member(path, "OPS/text/1.xhtml").decode()),
    "a.pdf": lambda path: [
        page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)
    ],
}


def write_samples(data: Path, folder: Path) -> None:
    """Write a real file of each format that the data has, and make the others from Wikipedia."""
    texts = lines(data / "ja/wiki-train.txt")
    paragraphs = [text for text in texts if not re.search(r'["\\]', text)][:PARAGRAPHS]
    for name, text in text_files(paragraphs).items():
        (folder / name).write_text(text, "utf-8")
    for name, content in packed_files(paragraphs).items():
        (folder / name).write_bytes(content)
    shapes = "".join(f"<a:p><a:r><a:t>{escape(text)}</a:t></a:r></a:p>" for text in paragraphs)
    (folder / "a.pptx").write_bytes(pptx([shapes]))
    for name, real in REAL_FILES.items():
        shutil.copyfile(data / "documents" / real, folder / name)
    part = pypdfium2.PdfDocument.new()
    part.import_pages(pypdfium2.PdfDocument(data / "documents/ods.pdf"), list(PDF_PAGES))
    part.save(folder / "a.pdf")


def read(paths: list[Path]) -> None:
    deque(read_documents(paths), 0)


def cpu_seconds(function: Callable[[], object]) -> float:
    start = time.process_time()
    function()
    return time.process_time() - start


def peaks(path: Path) -> tuple[float, float]:
    """Return a process's peak memory after it has read one file, and after ten more."""
    logging.disable()
    read([path])
    first = resident_megabytes("VmHWM")
    read([path] * 10)
    return first, resident_megabytes("VmHWM")


def main(data: Path, folder: Path) -> None:
    logging.disable()
    write_samples(data, folder)
    for name, parse in PARSERS.items():
        path = folder / name
        runs = [
            (cpu_seconds(partial(parse, path)), cpu_seconds(partial(read, [path])))
            for _ in range(5)
        ]
        bare, ours = map(min, zip(*runs, strict=True))
        speed = path.stat().st_size / ours / 1e6
        show(f"{name}: time over its parser's", f"{ours / bare:.2f} ({speed:.1f} MB/s)")
    for name, piece in REPEATED:
        path, seconds = folder / f"repeated.{name}", []
        for times in (4000, 16000):
            path.write_text(piece * times, "utf-8")
            seconds.append(min(cpu_seconds(partial(read, [path])) for _ in range(3)))
        show(f"{name}: time for four times as many {piece!r}", f"{seconds[1] / seconds[0]:.1f}")
    for name in [*PARSERS, "a.zip", "a.tar"]:
        one, ten = alone(peaks, folder / name).result
        show(f"{name}: peak for ten files over one", f"{ten / one:.2f} ({one:.0f} MB)")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(data_folder(__doc__), Path(scratch))
