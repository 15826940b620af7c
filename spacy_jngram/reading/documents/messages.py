"""The tags, placeholders and keyboard accelerators in a program's translated messages.

Only what cannot be prose goes: `a<b and c>d`, `5 %solution` and `R&D` stay as they are written.
"""

import re
from html import unescape

from ..dropped import Reason
from .prose import GAP, Prose
from .rst_inline import without_markup

BREAK = "\x06"  # A line break or a block's tag stood here, so a paragraph ends.

_PRINTF = r"%(?<!\d%)(?:\d+\$|\(\w+\))?[-+#0']*[\d*]*(?:\.[\d*]+)?[hljzt]{0,2}[sdifurxXcgmp@]"
_BRACES = r"%\d\b|%\d*<PRI\w+>|[$%]?\{\{?[\w.:!]*\}\}?"
# Outside a gettext catalogue, a per cent sign may well stand right before a word.
_PLACEHOLDERS = {
    True: re.compile(f"{_PRINTF}|{_BRACES}", re.ASCII),
    False: re.compile(f"{_PRINTF}(?![a-zà-ÿ])|{_BRACES}", re.ASCII),
}
# ICU's choices, as in `{n, plural, one {# file} other {# files}}`: what opens each wording.
_CHOICE = r"\{\s*\w+\s*,\s*(?:plural|select\w*)\s*,"
_WORDING = re.compile(
    rf"{_CHOICE}[^{{}}]*\{{|\}}\s*(?:=\d+|zero|one|two|few|many|other|(?:fe)?male)\s*\{{"
)

_ADDED_ACCELERATOR = re.compile(r"\([_&][A-Za-z0-9]\)")
_LEADING_ACCELERATOR = re.compile(r"(?<!\w)[_&](?=[^\W_]+(?![\w;]))")
_INNER_ACCELERATOR = re.compile(r"\b([A-Z][a-z]*)[_&]([a-z]+)\b(?!;)")
_LONGEST_LABEL = 6  # Words. Menus and buttons have accelerators, and sentences do not.
_ENTITY = re.compile(r"&(?:#\d+|#x[\da-fA-F]+|\w+);")

_TAG = re.compile(
    r"""<(/?)([A-Za-z][\w:-]*)(?:\s+[\w:-]+=(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+))*\s*(/?)>"""
)
_INLINE_TAGS = {"a", "b", "i", "u", "em", "strong", "span", "small", "big", "font", "sub", "sup"}
_BLOCK_TAGS = {"br", "p", "div", "li", "ul", "ol", "tr", "td", "th", "hr", "h1", "h2", "h3", "h4"}

_SPHINX_SIGN = re.compile(r":`[^`]+`|``[^`]+``|>`_")


def without_codes(
    message: str, prose: Prose, line: int, *, is_gettext: bool = False, is_rst: bool = False
) -> str:
    """Return a message on `line` with markers in place of its codes. `prose` takes what goes.

    Examples:
        >>> without_codes("<b>開く</b>(_O)", Prose("a.po"), 1)
        '開く'
    """

    def gap(match: re.Match[str]) -> str:
        return prose.gap(match[0], Reason.CODE, line)

    if is_rst or ("`" in message and _SPHINX_SIGN.search(message)):
        return without_markup(message, prose, line)
    if "<" in message:
        message = _without_tags(message, prose, line)
    if "%" in message or "{" in message:
        has_choice = "{" in message and re.search(_CHOICE, message)
        parts = (_WORDING.sub(gap, message) if has_choice else message).split("%%")
        message = "%".join(_PLACEHOLDERS[is_gettext].sub(gap, part) for part in parts)
        message = re.sub("[}#]", GAP, message) if has_choice else message
    if "&" in message or "_" in message:
        message = _without_accelerator(message, prose, line, is_gettext)
        message = _ENTITY.sub(lambda entity: unescape(entity[0]), message)
    return message


def marker_of_tags(code: str) -> str | None:
    """Return `BREAK` if some code holds a block's tag, "" if it is inline tags, or else None."""
    names = {tag[2].lower() for tag in _TAG.finditer(code)}
    if names & _BLOCK_TAGS:
        return BREAK
    return "" if names and names <= _INLINE_TAGS else None


def _without_tags(message: str, prose: Prose, line: int) -> str:
    """A name in angle brackets is a tag if HTML has it, or it closes or has attributes."""
    closed = {tag[2] for tag in _TAG.finditer(message) if tag[1]}

    def replacement(tag: re.Match[str]) -> str:
        marker = marker_of_tags(tag[0])
        if marker != BREAK and not (tag[2] in closed or tag[3] or "=" in tag[0]):
            return tag[0]
        prose.drop(tag[0], Reason.MARKUP, line)
        return GAP if marker is None else marker

    return _TAG.sub(replacement, message)


def _without_accelerator(message: str, prose: Prose, line: int, is_gettext: bool) -> str:
    for added in _ADDED_ACCELERATOR.findall(message):
        prose.drop(added, Reason.MARKUP, line)
    message = _ADDED_ACCELERATOR.sub("", message)
    if len(message.split()) > _LONGEST_LABEL or message.count("&") + message.count("_") > 1:
        return message
    message = _LEADING_ACCELERATOR.sub("", message)
    return _INNER_ACCELERATOR.sub(r"\1\2", message) if is_gettext else message
