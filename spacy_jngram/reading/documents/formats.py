"""The formats of documents, and telling them by a file's ending and content.

A reader's module is imported only when a file needs it.
"""

import re
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any, NamedTuple

from ...errors import InputError
from ...files.compression import ending_of


class Format(NamedTuple):
    """A format's name for people, its endings, and its reader as `module.function`."""

    label: str
    endings: str = ""
    reader: str = ""


# Their readers take runs of whole lines, the file's name, and the side or element of `--field`.
MARKUP_FORMATS = {
    "markdown": Format("Markdown", "md markdown mdown mkd mdx rmd qmd", "markdown.read"),
    "html": Format("HTML", "html htm xhtml shtml", "html.read"),
    "xml": Format("XML", "xml dita dbk tei nxml rss atom", "xml.read"),
    "latex": Format("LaTeX", "tex ltx latex", "latex.read"),
    "rst": Format("reStructuredText", "rst rest", "rst.read"),
    "po": Format("gettext", "po pot", "gettext.read"),
    "tmx": Format("TMX", "tmx", "translations.read_tmx"),
    "xliff": Format("XLIFF", "xlf xliff sdlxliff mqxliff mxliff", "translations.read_xliff"),
    "srt": Format("SRT", "srt", "subtitles.read"),
    "vtt": Format("WebVTT", "vtt", "subtitles.read"),
}
WITH_FIELDS = ("xml", "po", "tmx", "xliff")
# Their readers take a source. Those of archives give sources, not documents.
PACKED_FORMATS = {
    "pdf": Format("PDF", "pdf", "pdf.read"),
    "docx": Format("Word", "docx docm dotx", "word.read"),
    "pptx": Format("PowerPoint", "pptx pptm ppsx potx", "powerpoint.read"),
    "epub": Format("EPUB", "epub", "epub.read"),
    "xlsx": Format("Excel", "xlsx xlsm"),
    "parquet": Format("Parquet", "parquet"),
    "zip": Format("zip", "zip", "archives.zip_members"),
    "tar": Format("tar", "tar tgz tbz2 txz", "archives.tar_members"),
}
ARCHIVES = ("zip", "tar")
FORMATS = {
    **MARKUP_FORMATS,
    **PACKED_FORMATS,
    "plain": Format("plain text"),
    "aozora": Format("Aozora Bunko"),
    "gutenberg": Format("Project Gutenberg"),
    "conllu": Format("CoNLL-U"),
    **{name: Format(name.upper()) for name in ("jsonl", "json", "csv", "tsv")},
}

_BY_ENDING = {ending: name for name, each in FORMATS.items() for ending in each.endings.split()}
_OTHER_ZIPS = {"odt", "ods", "odp", "pages", "key", "numbers", "jar", "whl", "npz", "pt"}
_PROLOGUE = r"\s*(?:(?:<\?[^>]*>|<!--(?:(?!-->).)*-->)\s*)*"
_SIGNATURES = [
    ("html", rf"(?i:{_PROLOGUE}<(?:!doctype\s+)?html[\s>])"),
    ("tmx", rf"{_PROLOGUE}<(?:!DOCTYPE\s+)?tmx[\s>]"),
    ("xliff", rf"{_PROLOGUE}<(?:!DOCTYPE\s+|\w+:)?xliff[\s>]"),
    ("xml", r"\s*<\?xml\s"),
    ("latex", r"(?:[ \t]*(?:%[^\n]*)?\n)*\\documentclass[\[{]"),
    ("po", r'(?:(?:#[^\n]*)?\n)*msgid "[^\n]*\n(?:"[^\n]*\n)*msgstr "'),
    ("vtt", r"WEBVTT\s"),
    ("srt", r"\s*\d+ *\n\d+:\d\d:\d\d[,.]\d+ *--?>"),
]
_SIGNATURE = re.compile("|".join(f"(?P<{name}>{each})" for name, each in _SIGNATURES), re.DOTALL)
_DECLARATION = re.compile(rb"""(?:<\?xml[^>]*encoding|charset) *= *["']?([\w.:-]+)""", re.I)
SNIFFED_CHARACTERS = 2000


def markup_format(name: str, head: str) -> str | None:
    """Return the markup that a file's ending declares, or else that its first text shows.

    Examples:
        >>> markup_format("memory.xml", '<?xml version="1.0"?><tmx version="1.4">')
        'tmx'
    """
    declared = _BY_ENDING.get(ending_of(name))
    if declared in MARKUP_FORMATS and declared != "xml":
        return declared
    signature = _SIGNATURE.match(head[:SNIFFED_CHARACTERS])
    return signature.lastgroup if signature else declared if declared == "xml" else None


def packed_format(name: str, head: bytes) -> str | None:
    """Return the one of `PACKED_FORMATS` that a file's first bytes show, or its ending declares.

    An unnamed Office or EPUB file is "zip" here; `zipped.zip_format` looks inside.
    """
    ending = ending_of(name)
    declared = _BY_ENDING.get(ending)
    if head.startswith(b"%PDF-"):
        return "pdf"
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None if ending in _OTHER_ZIPS else declared if declared == "xlsx" else "zip"
    if head[257:263] in (b"ustar\0", b"ustar "):
        return "tar"
    if head.startswith(b"PAR1\x15"):
        return "parquet"
    is_page = _SIGNATURE.match(head.decode("latin-1"))  # A download that gave a web page.
    return declared if declared in PACKED_FORMATS and not is_page else None


def refuse_encrypted_office(name: str, head: bytes, format: str) -> None:
    """Office puts a file with a password inside the container of their old formats."""
    if format in ("docx", "pptx", "xlsx") and head.startswith(b"\xd0\xcf\x11\xe0"):
        message = (
            f"this {FORMATS[format].label} file is encrypted, or in the format from before 2007. "
            f"Save it as .{format} with no password."
        )
        raise InputError(message, name)


def declared_encoding(name: str, head: bytes) -> str | None:
    """Return the encoding that an XML, HTML or gettext file names near its start."""
    may_declare = _BY_ENDING.get(ending_of(name)) in ("html", "po") or head.lstrip()[:1] == b"<"
    declaration = _DECLARATION.search(head) if may_declare else None
    return declaration[1].decode() if declaration else None


def reader(format: str) -> Callable[..., Iterator[Any]]:
    """Return the function that reads a format."""
    module, function = FORMATS[format].reader.split(".")
    return getattr(import_module(f".{module}", __package__), function)
