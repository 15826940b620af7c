"""Fuzz the readers of documents: any file is refused with our own error, or gives sound documents.

Usage: python scripts/fuzz/documents.py all|ENDING [libFuzzer's options]
The endings are md, html, xml, tex, rst, po, tmx, xlf, srt, vtt, docx, pptx, epub, pdf, zip, tar.
"""

import io
import logging
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

sys.path.append(str(Path(__file__).parent.parent))

with atheris.instrument_imports(include=["spacy_jngram"], enable_loader_override=False):
    from sample_documents import docx, epub, packed_files, pptx, text_files

    from spacy_jngram import JngramError
    from spacy_jngram.files.streams import Opened
    from spacy_jngram.reading.corpus import ReadOptions, read_source
    from spacy_jngram.reading.documents import formats
    from spacy_jngram.reading.dropped import listening

    for name, each in formats.FORMATS.items():
        if each.reader:
            formats.reader(name)

PARAGRAPHS = ["自然言語の⼤学です。", "An inter-\nnational law."]
RUN = "<w:p><w:pStyle w:val='Title'/><w:r><w:rPr><w:b/></w:rPr><w:t>a</w:t></w:r></w:p>"
SEEDS = {name: text.encode() for name, text in text_files(PARAGRAPHS).items()}
SEEDS |= packed_files(PARAGRAPHS)
# A checksum stops nearly every change to a zip file, so its XML is also fuzzed before packing.
INSIDE = {
    "body.docx": (RUN, docx),
    "body.pptx": ("<p:sp><a:p><a:r><a:t>a</a:t></a:r></a:p></p:sp>", lambda text: pptx([text])),
    "body.epub": ("<p>a <b>b</b></p>", lambda text: epub([text])),
}
SYNTAX = (
    r"<a> </a> <b> </b> <p> <br/> <rt> <main> <nav> <code> <!-- --> <![CDATA[ ]]> &amp; &x; &#10; "
    r"<w:br/> <w:vanish/> <ph/> <bpt> ``` ** [^1] $$ $ | > - !!! {{ }} {note} .. :: :ref:` ==== "
    r"\emph{ \footnote{ \begin{ \end{ \item[ \verb| \section{ \def \\ \' } % # msgid msgstr[0] "
    r"::: ??? === {{< >}} {% %} {/* */} <Tab> </Tab> \iffalse \fi {document} {equation} -> NOTE "
    r'#, " \n --> [ ] 《 》 ［＃ 〔 〕'
)
OPTIONS = [ReadOptions(), ReadOptions(documents="file", normalize="nfkc", skip_bad=True)]


def read(name: str, data: bytes, options: ReadOptions) -> None:
    """Read a file, and check what an index relies on."""
    if name in INSIDE:
        data = INSIDE[name][1](data.decode(errors="replace"))
    for document in read_source(Opened(name, partial(io.BytesIO, data)), options):
        assert document.text.strip()
        assert document.line >= 0
        assert len(document.later_lines) in (0, document.text.count("\n"))
        assert all(0 <= at <= len(document.text) and line > 0 for at, line in document.joins)


def main(ending: str, scratch: Path) -> None:
    """Fuzz the files with this ending. An input's first byte chooses the file and the options."""
    samples = SEEDS | {name: text.encode() for name, (text, _) in INSIDE.items()}
    names = [name for name in samples if ending in ("all", name.partition(".")[2])]
    seeds, words = scratch / "seeds", scratch / "words"
    seeds.mkdir()
    for number, name in enumerate(names):
        (seeds / name).write_bytes(bytes([number]) + samples[name])
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in SYNTAX.split())
    words.write_text("".join(f'"{word}"\n' for word in escaped))

    def run(data: bytes) -> None:
        option, name = divmod(sum(data[:1]), len(names))
        with suppress(JngramError), listening(lambda dropped: dropped.text[0]):
            read(names[name], data[1:], OPTIONS[option % len(OPTIONS)])

    atheris.Setup([sys.argv[0], f"-dict={words}", *sys.argv[2:], str(seeds)], run)
    atheris.Fuzz()


if __name__ == "__main__":
    logging.disable()
    with TemporaryDirectory() as folder:
        main(sys.argv[1], Path(folder))
