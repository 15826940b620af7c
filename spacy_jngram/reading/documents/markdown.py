"""The prose of a Markdown file: CommonMark with tables, footnotes, and what its dialects add.

Its tokens are turned into the events of HTML, so that the tags in it are read with them.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin

from ...files import limits
from ...files.compression import ending_of
from ...files.encoding.decoding import whole_text
from ..dropped import Reason
from . import directives, html_tags
from .document import Document
from .evidence import reads_as_prose
from .html import TagReader
from .html_events import End, Event, Omitted, Start, Text, scan
from .markdown_rules import closed_components, dialects
from .prose import ASIDE, GAP, Prose

_FRONT_MATTER = re.compile(
    r"\s*(---|\+\+\+) *\n(?=(?:#.*\n)*[\w\"-]+ *[:=])(?s:.*?)\n(?:\1|\.\.\.) *\n"
)
# What site generators add: a heading's id, callouts, task boxes, MyST's labels and a wiki's links.
# Bold marks are left over where CommonMark's rules fail, as in `**「語」**は`.
_LEFT_OVER = re.compile(
    r"((?<!\{)\{(?:[#.]|: ?[#.]?)[a-zA-Z][^{}\n]*\}|^\[![A-Za-z]+\][+-]?|^\[[ xX]\] |^\[TOC\]$"
    r"|^\([\w .-]+\)=$|\*\*|\[\[(?:[^][|]*\|)?(?=[^][]+\]\])|(?<=[^]])\]\])"
)
_ROLE = re.compile(r"\{([a-z][a-z:-]*)\}$")
_DIRECTIVE = re.compile(r"\s*\{([a-z][\w:-]*)\}(.*)")
# In R Markdown and Quarto, the same braces name the language of some code.
_LANGUAGES = re.compile(r"r|python|julia|bash|sh|sql|js|ojs|css|dot|c|cpp|stan|ruby|perl|go")
_COMPONENT_END = re.compile(r"^[ \t]*</[A-Z]+[a-z][\w.]*>[ \t]*$", re.MULTILINE)
_COMPARISON = re.compile(r"<[A-Za-z]\w*(?:\s+[^\s=/>]+)+\s*>")  # As in `if a<b and c>d`.
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_UNINDENTED = re.compile(r"^(?=\S)", re.MULTILINE)


@cache
def parser(nesting: int, has_indented_code: bool = True) -> MarkdownIt:
    """Return the parser, which follows lists and quotations to the depth `nesting`."""
    markdown = MarkdownIt("commonmark", {"maxNesting": nesting, "inline_definitions": True})
    markdown.enable(["table", "strikethrough"]).use(deflist_plugin).use(dialects)
    markdown.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=True)
    return markdown if has_indented_code else markdown.disable("code")


class _Converter:
    """Gives the events of the file `name`, whose whole text is `text`."""

    def __init__(self, text: str, name: str) -> None:
        self._name, self._ending = name, ending_of(name)
        is_mdx = self._ending == "mdx" or _COMPONENT_END.search(text) is not None
        self._parser = parser(limits.NESTING.value, not is_mdx)
        self._shared: dict[str, Any] = {"references": {}, "closed": closed_components(text)}

    def blocks(self, text: str, first: int, room: int) -> Iterator[Event]:
        """Yield the events of a text that starts on line `first`, and may nest `room` deep."""
        line, rows, cells = first, text.split("\n"), 0
        for token in self._parser.parse(text, dict(self._shared)):
            line = first + token.map[0] if token.map else line
            inner_room = room - token.level - 1
            if inner_room <= 0:  # The parser drops what is deeper.
                raise limits.NESTING.error("this list or quotation", self._name, line)
            if token.type == "tr_close":
                yield from self._extra_cells(rows[line - first], cells, line)
            cells = 0 if token.type == "tr_open" else cells + (token.type == "inline")
            yield from self._block(token, line, inner_room)

    def _block(self, token: Token, line: int, room: int) -> Iterator[Event]:
        kind, content = token.type, token.content
        if kind == "inline":
            yield from self._inline(token, line)
        elif kind == "html_block":
            yield from scan(content, line)
            yield Start("br", line)
        elif kind == "fence":
            yield from self._fence(token.info, content, line, room)
        elif kind == "code_block" and reads_as_prose(content):
            yield from self.blocks(content, line, room)
        elif kind == "code_block":
            yield Omitted(content, line, Reason.CODE)
        elif kind == "omitted":
            yield Omitted(content, line, **token.meta)
        elif kind == "definition":
            written = " ".join(token.meta[key] for key in ("label", "url", "title"))
            yield Omitted(written, line, Reason.ADDRESS)
        elif token.nesting and token.tag:
            yield Start(token.tag, line) if token.nesting > 0 else End(token.tag)

    def _fence(self, info: str, content: str, line: int, room: int) -> Iterator[Event]:
        """A fence holds code, unless it is one of MyST's directives."""
        directive = _DIRECTIVE.match(info)
        if not directive or _LANGUAGES.fullmatch(directive[1]) or self._ending in ("rmd", "qmd"):
            yield Omitted(content, line + 1, Reason.CODE)
            return
        name, argument = directive[1], directive[2].strip()
        if name in directives.NOT_PROSE:
            yield Omitted(f"{argument}\n{content}", line, directives.NOT_PROSE[name])
            return
        titles, settings, body = directives.take_apart(name, argument, content)
        yield Omitted(settings, line, Reason.MARKUP)
        for title in filter(None, titles):
            yield from self.blocks(title, line, room)
        if name == "glossary":  # Each term would run on into its definition.
            body = _UNINDENTED.sub("###### ", body)
        yield from self.file(body, line + 1, room)

    def file(self, text: str, first: int, room: int) -> Iterator[Event]:
        """As `blocks`, for a text that may start with settings."""
        if front := _FRONT_MATTER.match(text):
            yield Omitted(front[0], first, Reason.METADATA)
            text = "\n" * front[0].count("\n") + text[front.end() :]
        yield from self.blocks(text, first, room)

    def _extra_cells(self, row: str, count: int, line: int) -> Iterator[Event]:
        """The parser drops the cells of a row that has more than the table's header."""
        for cell in _CELL_BORDER.split(row.lstrip("> \t").removeprefix("|"))[count:]:
            yield Start("td", line)
            yield from self._inline(self._parser.parseInline(cell, dict(self._shared))[0], line)
            yield End("td")

    def _inline(self, parent: Token, line: int) -> Iterator[Event]:
        tokens, role = parent.children or [], ""
        for at, token in enumerate(tokens, 1):
            kind, content = token.type, token.content
            if kind == "text":
                is_before_code = at < len(tokens) and tokens[at].type == "code_inline"
                if is_before_code and (named := _ROLE.search(content)):
                    role, content = named[1], content[: named.start()]
                yield from _text(content, line)
            elif kind == "code_inline":
                shown, role = role and directives.role_text(role, content), ""
                yield Text(shown, line) if shown else Omitted(content, line, Reason.CODE, GAP)
            elif kind in ("softbreak", "hardbreak"):
                yield Text("\n", line) if kind == "softbreak" else Start("br", line)
                line += 1
            elif kind == "html_inline":
                yield from self._tag(content, line)
            elif kind == "omitted":
                yield Omitted(content, line, **token.meta)
            elif kind == "image":
                yield Omitted(content, line, Reason.PICTURE, GAP)
            elif kind == "footnote_ref":
                yield Omitted("", line, Reason.REFERENCE, ASIDE)
            elif token.nesting:
                yield Omitted(str(token.attrs.get("title", "")), line, Reason.MARKUP)
                yield Start(token.tag, line) if token.nesting > 0 else End(token.tag)
            line += content.count("\n")

    def _tag(self, written: str, line: int) -> Iterator[Event]:
        """A tag that the file never closes is a word in angle brackets, as in `init <name>`."""
        events = list(scan(written, line))
        start = events[0] if len(events) == 1 else None
        if not isinstance(start, Start) or self._is_element(start.tag, written):
            yield from events
        elif _COMPARISON.fullmatch(written):
            yield Text(written, line)
        else:
            yield Omitted(written, line, Reason.MARKUP, GAP)

    def _is_element(self, tag: str, written: str) -> bool:
        if tag in html_tags.VOID or "=" in written:
            return True
        is_known = (
            tag in html_tags.OPTIONAL_ENDS or written[1 : 1 + len(tag)] in self._shared["closed"]
        )
        return is_known and not _COMPARISON.fullmatch(written)


def _text(text: str, line: int) -> Iterator[Event]:
    for at, piece in enumerate(_LEFT_OVER.split(text)):
        if at % 2 == 0 and piece:
            yield Text(piece, line)
        elif any(map(str.isalpha, piece)):
            yield Omitted(piece, line, Reason.MARKUP)


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the headings, paragraphs, list items and cells of a Markdown file."""
    text = whole_text(runs, name)
    prose = Prose(name, [text])
    TagReader(prose).read(_Converter(text, name).file(text, 1, limits.NESTING.value))
    return prose.finish()
