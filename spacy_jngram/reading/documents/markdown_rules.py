"""Rules for markdown-it: what the dialects add to CommonMark, and markup that never closes.

They know formulas, the containers of Docusaurus, Pandoc, Zenn and MyST, the admonitions and tabs
of MkDocs, MDX's components, and the shortcodes of Hugo and Jekyll. What is not prose becomes a
token of the type "omitted", whose `meta` has the other fields of an `Omitted`.
"""

import re
from collections.abc import Callable

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline

from ..dropped import Reason
from .evidence import is_tex
from .html_events import attributes_in
from .prose import ASIDE, GAP

_FENCE = re.compile(r"(`{3,})[^`]*$|(~{3,})")
_RAW_HTML = re.compile(r"<(!--|\?|!\[CDATA\[|(?i:script|pre|style|textarea)\b)")
_RAW_CLOSERS = {"!--": "-->", "?": "?>", "![cdata[": "]]>"}
_CONTAINER = re.compile(r"(:{3,})\s*(?:(\{[\w:-]+\})|[A-Za-z][\w.-]*(?: (?:alert|info|warn)$)?)?")
_SETTINGS = re.compile(r"\{[^{}]*\}")
_INDENTING = re.compile(r'(?:!!!|\?\?\?\+?|===[!+]*(?= +")) +(?:[\w -]*"(.*)"|[a-zA-Z-]+\b(.*))$')
_SCRIPT = re.compile(
    r"""import (?:.+ from )?["'][^"']+["'];?$|import (?:\w+, *)?\{[\w, ]*$"""
    r"|export (?:const|let|var|default|function|async|class|\{).*[={(;]"
)
_BRACED = r"\{[^{}]*(?:\{[^{}]*(?:\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}[^{}]*)*\}[^{}]*)*\}"
_PROPERTY = rf"""[\w:-]+(?:=(?:"[^"]*"|'[^']*'|{_BRACED}))?|{_BRACED}"""
_COMPONENT = re.compile(
    rf"</?(?P<element>[A-Z]+[a-z][\w.]*)(?:\s+(?:{_PROPERTY})){{0,50}}\s*/?>"
    r"|\{\{[<%]\s*(?:/\s*)?(?P<shortcode>[\w.-][\w./-]*)(?![\w./-])(?:(?!\{\{|[>%]\}\}).)*[>%]\}\}"
    r"|\{%-?\s*(?P<liquid>\w+)\b[^{}]*%\}"
    r"|\{/\*(?P<comment>(?:(?!\{/\*|\*/\}).)*)\*/\}",
    re.DOTALL,
)
_PROSE_ATTRIBUTES = ["text", "title", "label", "heading", "summary", "caption", "description"]
_NOT_PROSE = {"highlight": Reason.CODE, "codeblock": Reason.CODE, "comment": Reason.COMMENT}
_NOT_PROSE |= {"katex": Reason.FORMULA, "math": Reason.FORMULA, "mermaid": Reason.PICTURE}
_SPACES = re.compile(r"[ \t]*")
_BLANK_LINE = re.compile(r"\n[ \t]*\n")
_FORMULA_END = re.compile(r"\$\$[ \t]*(?:\([^()\n]*\)|\{#[^{}\n]*\})?[ \t]*(?=\n|$)")
_FORMULA = re.compile(
    r"\$\$([^$]+)\$\$|(?<![\dA-Z$])\$(?!\s)((?:\\.|[^$\\])+)(?<!\s)\$(?![\dA-Z{])", re.DOTALL
)


def dialects(markdown: MarkdownIt) -> None:
    """Add these rules to a parser."""
    blocks, ends_paragraph = markdown.block.ruler, ["paragraph", "reference", "blockquote", "list"]
    for rule in (_unclosed_fence, _container, _indenting, _component_line):
        blocks.before("fence", rule.__name__, rule, {"alt": ends_paragraph})
    for rule in (_script, _displayed_formula):
        blocks.before("fence", rule.__name__, rule)
    blocks.at("html_block", _closed_html, {"alt": ends_paragraph[:3]})
    markdown.inline.ruler.before("escape", "formula", _formula)
    markdown.inline.ruler.before("html_inline", "component", _component)


def _line(state: StateBlock, number: int) -> str:
    return state.src[_offset(state, number) : state.eMarks[number]].rstrip()


def _offset(state: StateBlock, number: int) -> int:
    return state.bMarks[number] + state.tShift[number]


def _closing_line(
    state: StateBlock, start: int, end: int, key: str, closes: Callable[[str], object]
) -> int | None:
    """The first line after `start` that `closes` a block, which `key` names.

    A search that fails is remembered, so that many blocks that never close take linear time.
    """
    searched = state.env.setdefault("unclosed", {})
    if start < searched.get((key, state.blkIndent), 0):
        return None
    number = start
    for number in range(start + 1, end):
        if closes(_line(state, number)):
            return number
        if state.sCount[number] < state.blkIndent and not state.isEmpty(number):
            break
    searched[key, state.blkIndent] = number
    return None


def _fence_end(state: StateBlock, start: int, end: int, fence: str) -> int | None:
    def closes(line: str) -> bool:
        return line.startswith(fence) and not line.strip(fence[0])

    return _closing_line(state, start, end, fence, closes)


def _omit_lines(state: StateBlock, start: int, stop: int, reason: Reason) -> None:
    token = state.push("omitted", "", 0)
    token.content, token.map = state.getLines(start, stop, state.blkIndent, False), [start, stop]
    token.meta = {"reason": reason}
    state.line = stop


def _add_title(state: StateBlock, title: str, number: int) -> None:
    state.push("paragraph_open", "p", 1)
    token = state.push("inline", "", 0)
    token.content, token.map, token.children = title.strip(), [number, number + 1], []
    state.push("paragraph_close", "p", -1)


def _prose_attributes(written: str) -> list[str]:
    attributes = attributes_in(written) if "=" in written else {}
    values = (attributes.get(name, "") for name in _PROSE_ATTRIBUTES)
    return [value for value in values if value and not value.startswith("{")]


def _unclosed_fence(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """By CommonMark, all that follows would be code."""
    opener = None if silent else _FENCE.match(_line(state, start))
    if not opener or _fence_end(state, start, end, opener[1] or opener[2]) is not None:
        return False
    _omit_lines(state, start, start + 1, Reason.MARKUP)
    if " " in (info := _line(state, start).strip("`~ ")) or not info.isascii():
        _add_title(state, info, start)
    return True


def _closed_html(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A comment or script that never closes starts no block of HTML, which would not end."""
    if raw := _RAW_HTML.match(state.src, _offset(state, start)):
        closer = _RAW_CLOSERS.get(raw[1].lower(), f"</{raw[1]}")
        last = state.env.setdefault("last", {})
        if closer not in last:
            last[closer] = state.src.rfind(closer)
        if last[closer] < raw.end():
            return False
    return rules_block.html_block(state, start, end, silent)


def _container(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """`:::note Title`, `:::tip[Title]` or `::: {.note title="Title"}`. MyST's is a fence."""
    line = _line(state, start)
    opener = _CONTAINER.match(line)
    if not opener or silent:
        return opener is not None
    if opener[2] and (stop := _fence_end(state, start, end, opener[1])) is not None:
        token = state.push("fence", "code", 0)
        token.info, token.map = line[opener.start(2) :], [start, stop + 1]
        token.content = state.getLines(start + 1, stop, state.sCount[start], True)
        state.line = stop + 1
        return True
    rest = line[opener.end() :]
    title = _SETTINGS.sub("", rest).strip(": ")
    _add_title(state, title[1:-1] if title[:1] + title[-1:] == "[]" else title, start)
    for settings in _SETTINGS.findall(rest):
        for title in _prose_attributes(settings[1:-1]):
            _add_title(state, title, start)
    token = state.push("omitted", "", 0)
    token.content = " ".join([opener[0], *_SETTINGS.findall(rest)]).lstrip(": ")
    token.map, token.meta = [start, start + 1], {"reason": Reason.MARKUP}
    state.line = start + 1
    return True


def _indenting(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """`!!! note "Title"`, `??? note` or `=== "Tab"`, whose body is indented as if it were code."""
    opener = _INDENTING.match(_line(state, start))
    body = state.skipEmptyLines(start + 1) if opener else end
    has_body = body < end and state.sCount[body] > state.sCount[start]
    if not opener or not (has_body or opener[1]):
        return False
    if silent:
        return True
    state.push("indented_open", "div", 1)
    _add_title(state, opener[1] or opener[2] or "", start)
    state.line = start + 1
    if has_body:
        outer, state.blkIndent = state.blkIndent, min(state.sCount[body], state.sCount[start] + 4)
        state.md.block.tokenize(state, body, end)
        state.blkIndent = outer
    state.push("indented_close", "div", -1)
    return True


def _component_line(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Tags that have lines to themselves. What stands between two of them is Markdown."""
    tags, at = [], _offset(state, start)
    while tag := _COMPONENT.match(state.src, at, state.eMarks[end - 1]):
        tags.append(tag)
        spaces = _SPACES.match(state.src, tag.end())
        at = spaces.end() if spaces else tag.end()
    if not tags or state.src[at : at + 1] not in ("\n", ""):
        return False
    if silent:
        return True
    name = tags[0]["shortcode"] or tags[0]["liquid"]
    if name in _NOT_PROSE and len(tags) == 1:
        closer = re.compile(rf"\{{\{{[<%]\s*/\s*{name}\b|\{{%-?\s*end{name}\b")
        stop = _closing_line(state, start, end, name, closer.match)
        if stop is not None and not closer.match(tags[0][0]):
            _omit_lines(state, start, stop + 1, _NOT_PROSE[name])
            return True
    stop = start + 1 + state.src.count("\n", tags[0].start(), at)
    _omit_lines(state, start, stop, Reason.COMMENT if tags[0]["comment"] else Reason.MARKUP)
    for title in (title for tag in tags for title in _shown_by(tag)):
        _add_title(state, title, start)
    return True


def _shown_by(tag: re.Match[str]) -> list[str]:
    return [] if tag["comment"] else _prose_attributes(tag[0].rstrip("}%/>"))


def _script(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """MDX's imports and exports, which go on to a blank line."""
    if not _SCRIPT.match(_line(state, start)):
        return False
    stop = next((number for number in range(start, end) if state.isEmpty(number)), end)
    _omit_lines(state, start, stop, Reason.CODE)
    return True


def _displayed_formula(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    at = _offset(state, start)
    if not state.src.startswith("$$", at):
        return False
    stop = state.src.find("$$", at + 2, state.eMarks[end - 1])
    if stop < 0 or not _FORMULA_END.match(state.src, stop):
        return False
    formula = state.src[at + 2 : stop]
    if not is_tex(formula) or (_BLANK_LINE.search(formula) and "\\" not in formula):
        return False
    _omit_lines(state, start, start + 1 + formula.count("\n"), Reason.FORMULA)
    return True


def _omit(state: StateInline, text: str, reason: Reason, marker: str) -> None:
    token = state.push("omitted", "", 0)
    token.content, token.meta = text, {"reason": reason, "marker": marker}


def _formula(state: StateInline, silent: bool) -> bool:
    formula = _FORMULA.match(state.src, state.pos, state.posMax)
    if not formula or not is_tex(formula[1] or formula[2]):
        return False
    if not silent:
        _omit(state, formula[0], Reason.FORMULA, GAP)
    state.pos = formula.end()
    return True


def _component(state: StateInline, silent: bool) -> bool:
    """A tag in a sentence. It shows its `text`, stands around some words, or stands for some."""
    tag = _COMPONENT.match(state.src, state.pos, state.posMax)
    if not tag or (tag["element"] and "=" not in tag[0] and " " in tag[0].rstrip("/> ")):
        return False  # As in `if a<Bound and c>d`.
    if not silent:
        if state.src.endswith(">\n", 0, state.pos):
            state.push("html_inline", "", 0).content = "<br>"
        name = tag["element"] or tag["shortcode"] or tag["liquid"]
        closed = state.env["closed"]
        shown = _shown_by(tag)[:1]
        marker = ASIDE if tag["comment"] or name in closed else "" if shown else GAP
        _omit(state, tag[0], Reason.COMMENT if tag["comment"] else Reason.MARKUP, marker)
        if shown:
            state.push("text", "", 0).content = shown[0] + ASIDE * (name in closed)
    state.pos = tag.end()
    return True


def closed_components(text: str) -> set[str]:
    """Return the names of the components that have a closing tag. The rules need it in `env`."""
    found = re.findall(r"(?:</|\{\{[<%]\s*/\s*|\{%-?\s*(?=end)(?:end)?)([\w./-]+)", text)
    return {*found, *(f"end{name}" for name in found)}
