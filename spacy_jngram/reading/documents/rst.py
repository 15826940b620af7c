"""The prose of reStructuredText. Docutils parses its blocks, and we its directives' prose."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from textwrap import dedent
from typing import Any

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser, states

from ...errors import InputError
from ...files import limits
from ...files.encoding.decoding import whole_text
from ..dropped import Reason
from . import directives
from .document import Document
from .prose import STRESS, UNSTRESS, Prose
from .rst_inline import without_markup

# The first that fits a node says why it goes.
_NOT_PROSE: list[tuple[Any, Reason]] = [
    (nodes.comment, Reason.COMMENT),
    (nodes.math_block, Reason.FORMULA),
    (nodes.literal_block | nodes.doctest_block | nodes.raw | nodes.option_group, Reason.CODE),
    (nodes.Invisible | nodes.label | nodes.meta, Reason.MARKUP),
    (nodes.image, Reason.PICTURE),
]
_HEADINGS = (nodes.title, nodes.subtitle, nodes.rubric)
_DIRECTIVE = re.compile(r"\s*\.\. +([\w:+.-]+?) ?::(?: +(.*))?\n")
_CELL_BORDER = re.compile(r"[|\n]|  +")
# A field that describes a function. The name of any other is prose.
_SIGNATURE_FIELD = re.compile(
    r"(?:param(?:eter)?|arg(?:ument)?|key(?:word)?|type|raises?|[ic]?var|vartype|meta) .*"
    r"|rtype|returns?|yields?|raises|orphan|tocdepth|nosearch",
    re.DOTALL,
)


def _as_written(text: str, lineno: int, memo: Any, parent: Any) -> tuple[list[Any], list[Any]]:
    """In place of docutils' parser of inline markup, which is left to `without_markup`."""
    return [nodes.Text(text)], []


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
        problem = f"this reStructuredText cannot be parsed ({error!r:.80})."
        raise InputError(f'{problem} Give `markup="none"`.', name) from None
    return prose.finish()


def _parse(text: str, above: int, prose: Prose) -> None:
    """Add the prose of a text that has so many lines `above` it in its file."""
    settings = _settings().copy()
    settings.line_length_limit = len(text)
    tree = utils.new_document(prose.name, settings)
    inliner = states.Inliner()
    inliner.parse = _as_written  # A subclass would lose its patterns, which it finds by `vars`.
    Parser(inliner=inliner).parse(text, tree)
    _walk(tree, above, above + 1, prose)
    for node in list(tree.findall()):  # Its cycles would wait for a full collection.
        vars(node).clear()


def _walk(parent: nodes.Element, above: int, line: int, prose: Prose) -> None:
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            continue
        line = above + node.line if node.line else line
        if reason := _reason_to_drop(node):
            prose.drop(node.astext() or node.get("content") or node.rawsource, reason, line)
        elif isinstance(node, nodes.system_message):
            _salvage(node, above, prose)
        elif isinstance(node, nodes.TextElement):
            is_underlined = isinstance(parent, nodes.section) and isinstance(node, nodes.title)
            first = line - 1 if is_underlined else line
            text = without_markup(node.astext(), prose, first)
            text = STRESS + text + UNSTRESS if isinstance(node, nodes.term) else text
            prose.paragraph(text, first, isinstance(node, _HEADINGS))
        else:
            _walk(node, above, line, prose)


def _reason_to_drop(node: nodes.Element) -> Reason | None:
    if isinstance(node, nodes.field_name) and _SIGNATURE_FIELD.fullmatch(node.astext()):
        return Reason.CODE
    if isinstance(node, nodes.substitution_definition) and "replace::" in node.rawsource:
        return None  # Its words come out here, and leave a gap where they are used.
    return next((reason for kind, reason in _NOT_PROSE if isinstance(node, kind)), None)


def _salvage(message: nodes.Element, above: int, prose: Prose) -> None:
    """Read a directive, table or title that docutils refused, which its message quotes."""
    line = above + message.get("line", 1)
    for quoted in message.findall(nodes.literal_block):
        text = quoted.astext() + "\n"
        if directive := _DIRECTIVE.match(text):
            content = dedent(text[directive.end() :])
            _directive(directive[1].lower(), directive[2] or "", content, line, prose)
        elif message["level"] >= utils.Reporter.ERROR_LEVEL:
            for cell in _CELL_BORDER.split(text):
                prose.paragraph(without_markup(cell, prose, line), line)


def _directive(name: str, argument: str, content: str, line: int, prose: Prose) -> None:
    if name in directives.NOT_PROSE:
        prose.drop(f"{argument}\n{content}", directives.NOT_PROSE[name], line)
        return
    (title, *captions), settings, body = directives.take_apart(name, argument, content)
    prose.drop(settings, Reason.MARKUP, line)
    for caption in captions:
        prose.paragraph(without_markup(caption, prose, line), line)
    _parse(f"{title}\n{body}", line - 1, prose)  # A sentence may go on from the first line.
