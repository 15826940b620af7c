"""The prose of a Markdown file, parsed as CommonMark with tables, footnotes and formulas."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from ...files import limits
from ...files.encoding.decoding import whole_text
from ._paragraphs import character_table, first_of
from .document import Document
from .html import TagReader
from .prose import ASIDE, GAP, Prose

_FRONT_MATTER = re.compile(
    r"\s*(---|\+\+\+) *\n(?=(?:#.*\n)*[\w\"-]+ *[:=])(?s:.*?)\n(?:\1|\.\.\.) *\n"
)
# What site generators add: a heading's id, containers, callouts, task boxes, and MyST's roles and
# labels, a wiki's links and MDX's imports. Bold marks are left over where CommonMark's rules
# fail, as in `**「語」**は`.
_LEFT_OVER = re.compile(
    r"(?<!\{)\{[#:.][^{}\n]*\}|^:::+.*|^\[![A-Z]+\]|^\[[ xX]\] |^\[TOC\]$"
    r"|\{[a-z:]+\}$|^\([\w .-]+\)=$|\*\*"
    r"|\[\[(?:[^][|]*\|)?(?=[^][]+\]\])|(?<=[^]])\]\]|^import .+ from [\"'].*"
)
_EXTENSION_SIGNS = character_table("{:[=*")
_PROSE_FENCE = re.compile(r"\{(?:note|tip|hint|important|warning|caution|admonition|seealso)\}")
_MARKERS = {
    **dict.fromkeys(("code_inline", "math_inline", "math_inline_double", "image"), GAP),
    "footnote_ref": ASIDE,
}


@cache
def parser(nesting: int) -> MarkdownIt:
    """Return the parser, which follows lists and quotations to this depth."""
    markdown = MarkdownIt("commonmark", {"maxNesting": nesting}).enable(["table", "strikethrough"])
    markdown.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    markdown.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=True)
    return markdown.use(admon_plugin)


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the headings, paragraphs, list items and cells of a Markdown file."""
    text = whole_text(runs, name)
    if front := _FRONT_MATTER.match(text):
        text = "\n" * front[0].count("\n") + text[front.end() :]
    reader = TagReader(Prose(name, [text]), text)
    _blocks(text, 1, reader, limits.NESTING.value)
    reader.finish()
    return iter(reader.prose.take())


def _blocks(text: str, first: int, reader: TagReader, room: int) -> None:
    """Read a text that starts on line `first`, and that may nest `room` levels deep."""
    line = first
    for token in parser(limits.NESTING.value).parse(text):
        line = first + token.map[0] if token.map else line
        if token.level + 1 >= room:  # The parser drops what is deeper.
            raise limits.NESTING.error("this list or quotation", reader.prose.name, line)
        if token.type == "inline":
            _inline(token, line, reader)
        elif token.type == "html_block":
            reader.read(token.content, line)
            reader.end_paragraph()
        elif token.type == "fence" and _PROSE_FENCE.match(token.info):
            _blocks(token.content, line + 1, reader, room - token.level - 1)
        elif token.nesting > 0 and token.tag:
            reader.handle_starttag(token.tag, [])
        elif token.nesting < 0 and token.tag:
            reader.handle_endtag(token.tag)


def _inline(parent: Token, line: int, reader: TagReader) -> None:
    for token in parent.children or ():
        reader.line, kind = line, token.type
        if kind == "text":
            text = token.content
            if first_of(text, _EXTENSION_SIGNS) or text.startswith("import "):
                text = _LEFT_OVER.sub("", text)
            reader.handle_data(text)
        elif kind == "softbreak":
            reader.handle_data("\n")
            line += 1
        elif kind == "hardbreak":
            reader.end_paragraph()
            line += 1
        elif kind == "html_inline":
            reader.read(token.content, line)
            line += token.content.count("\n")
        elif kind in _MARKERS:
            reader.handle_data(_MARKERS[kind])
        elif token.nesting > 0:
            reader.handle_starttag(token.tag, [])
        elif token.nesting < 0:
            reader.handle_endtag(token.tag)
