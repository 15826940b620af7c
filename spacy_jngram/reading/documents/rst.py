"""The prose of reStructuredText, as docutils parses it, with Sphinx's directives and roles."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from textwrap import dedent
from typing import Any

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser

from ...errors import InputError
from ...files import limits
from ...files.encoding.decoding import whole_text
from .document import Document
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose

_DROPPED = (
    nodes.FixedTextElement,
    nodes.Invisible,
    nodes.label,
    nodes.field_name,
    nodes.option_group,
)
_HEADINGS = (nodes.title, nodes.subtitle, nodes.rubric)
_CODE = (nodes.literal, nodes.math, nodes.image, nodes.raw, nodes.substitution_reference)
_DIRECTIVE = re.compile(r"\s*\.\. +(?:\w+:)?([\w-]+) *::(.*)\n((?: +:[\w -]+:.*\n)*)")
# Directives that docutils does not know, or will not run, and whose content is not prose.
_NOT_PROSE = re.compile(
    r"code|include|toctree|math|raw|plot|graph|doctest|test|ipython|jupyter|index|highlight"
    r"|autosummary|production|csv|image|mermaid|uml|console|tabularcolumns"
)
_ROLE = re.compile(r":(?:\w+:)?([\w-]+):`(.*?)(\s*<[^<>]*>)?`", re.DOTALL)
_MARKUP_WITHOUT_SPACES = re.compile(r"[*`](?<=[ぁ-鿿][*`])[*`]?\w")  # As in `は**強調**です`.
_CELL_BORDER = re.compile(r"[|\n]|  +")
_LITERAL = re.compile(r"(?::[\w:]+:)?`+[^`]*`+_*")
_PROSE_ROLES = {"term", "dfn", "abbr", "guilabel", "menuselection"}
_LINK_ROLES = {"ref", "doc", "download", "any", "numref"}


@cache
def _settings() -> Any:
    settings = frontend.get_default_settings(Parser)
    settings.file_insertion_enabled = settings.raw_enabled = False
    settings.report_level = settings.halt_level = utils.Reporter.SEVERE_LEVEL + 1
    settings.syntax_highlight = "none"
    return settings


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the titles, paragraphs, list items and cells of a reStructuredText file."""
    text = whole_text(runs, name)
    prose = Prose(name, [text])
    try:
        _parse(text, 0, prose)
    except RecursionError:
        raise limits.NESTING.error("the indentation", name) from None
    except InputError:
        raise
    except Exception as error:  # Docutils fails in many ways on damaged tables and directives.
        message = f"this reStructuredText cannot be parsed ({error!r:.80}). Give --markup none."
        raise InputError(message, name) from None
    return iter(prose.take())


def _parse(text: str, above: int, prose: Prose) -> None:
    """Add the prose of a text that has so many lines `above` it in its file."""
    settings = _settings().copy()
    settings.line_length_limit = len(text)
    settings.character_level_inline_markup = _MARKUP_WITHOUT_SPACES.search(text) is not None
    tree = utils.new_document(prose.name, settings)
    Parser().parse(text, tree)
    _walk(tree, above, above + 1, prose)
    for node in list(tree.findall()):  # Its cycles would wait for a full collection.
        vars(node).clear()


def _walk(parent: nodes.Element, above: int, line: int, prose: Prose) -> None:
    for node in parent.children:
        if not isinstance(node, nodes.Element) or isinstance(node, _DROPPED):
            continue
        line = above + node.line if node.line else line
        if isinstance(node, nodes.system_message):
            _salvage(node, above, prose)
        elif isinstance(node, nodes.TextElement):
            is_underlined = isinstance(parent, nodes.section) and isinstance(node, nodes.title)
            text = "".join(map(_inline, node.children))
            text = STRESS + text + UNSTRESS if isinstance(node, nodes.term) else text
            prose.paragraph(text, line - is_underlined, isinstance(node, _HEADINGS))
        else:
            _walk(node, above, line, prose)


def _salvage(message: nodes.Element, above: int, prose: Prose) -> None:
    """Read a directive, table or title that docutils refused, which its message quotes."""
    for quoted in message.findall(nodes.literal_block):
        text = quoted.astext() + "\n"
        directive = _DIRECTIVE.match(text)
        first = above + message.get("line", 1)
        if not directive and message["level"] >= utils.Reporter.ERROR_LEVEL:
            for cell in _CELL_BORDER.split(text):
                prose.paragraph(_LITERAL.sub(GAP, cell), first)
        elif directive and not _NOT_PROSE.search(directive[1]):
            is_remark = directive[1] in ("seealso", "todo", "note", "warning")
            body = dedent(text[directive.end() :])
            if is_remark and not directive[3]:
                _parse(f"{directive[2].strip()}\n{body}", first - 1, prose)
            else:
                _parse(body, first - 1 + directive[0].count("\n"), prose)


def _inline(node: nodes.Node) -> str:
    if isinstance(node, nodes.Text):
        return node.astext()
    lines = "\n" * node.astext().count("\n")
    if isinstance(node, nodes.problematic):
        role = _ROLE.fullmatch(node.astext())
        if role and (role[1] in _PROSE_ROLES or (role[1] in _LINK_ROLES and role[3])):
            return STRESS + role[2] + UNSTRESS if role[1] == "dfn" else role[2]
        return GAP + lines
    if isinstance(node, (*_CODE, nodes.title_reference)):
        return GAP + lines
    if isinstance(node, nodes.footnote_reference | nodes.citation_reference):
        return ASIDE
    text = "".join(map(_inline, node.children))
    return STRESS + text + UNSTRESS if isinstance(node, nodes.emphasis | nodes.strong) else text
