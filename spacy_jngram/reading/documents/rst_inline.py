"""The inline markup of reStructuredText: literals, roles, links, emphasis and references.

Docutils takes quadratic time for a long word or many lone stars, and knows no role of Sphinx.
"""

import re

from ..dropped import Reason
from .directives import role_text
from .prose import ASIDE, STRESS, UNSTRESS, Prose

# Markup touches no letter from outside. Japanese has no spaces, so only ASCII ones count.
_BEFORE, _AFTER = r"(?<![A-Za-z0-9*`])", r"(?![A-Za-z0-9*`])"
_ROLE = r"[\w.+-]{1,40}(?::[\w.+-]{1,40}){0,2}"
_NAME = r"[^\W_]{1,60}(?:[-.][^\W_]{1,60}){0,9}"
_MARKUP = re.compile(
    rf"\\(?P<escaped>.)|{_BEFORE}(?:"
    r"``(?P<literal>(?!\s)(?:[^`]|`(?!`))+`?)(?<!\s)``"
    rf"|(?::(?P<role>{_ROLE}):)?_?`(?P<interpreted>(?!\s)[^`]+)(?<!\s)`"
    rf"(?:(?P<link>__?)|:(?P<late_role>{_ROLE}):)?"
    r"|(?P<stars>\*\*?)(?P<stressed>(?![\s*])(?:\\.|[^*\\])+)(?<!\s)(?P=stars)"
    r"|\|(?P<substitution>(?!\s)[^|\n]+)(?<!\s)\|_{0,2}"
    r"|\[(?P<note>[\w#*.-]+)\]_"
    rf"|(?<![\w.-])(?P<name>{_NAME})__?(?!\w)"
    rf"){_AFTER}",
    re.DOTALL,
)
_TARGET = re.compile(r"<[^<>]*>$")
_STRESSING_ROLES = ("dfn", "emphasis", "strong")


def without_markup(text: str, prose: Prose, line: int) -> str:
    """Return text that starts on `line` with markers for its markup. `prose` takes what goes.

    Examples:
        >>> without_markup("See :ref:`the rest <r>`.", Prose("a.rst"), 1)
        'See the rest.'
    """
    counted = 0

    def replacement(markup: re.Match[str]) -> str:
        nonlocal line, counted
        line += text.count("\n", counted, markup.start())
        counted = markup.start()
        shown = _shown(markup, prose, line)
        lost_lines = markup[0].count("\n") - shown.count("\n")
        return shown + "\n" * lost_lines

    return _MARKUP.sub(replacement, text)


def _shown(markup: re.Match[str], prose: Prose, line: int) -> str:
    if markup["escaped"]:
        return markup["escaped"].strip()  # An escaped space lets markup touch a word.
    if markup["stressed"]:
        return STRESS + without_markup(markup["stressed"], prose, line) + UNSTRESS
    if markup["literal"]:
        return prose.gap(markup["literal"], Reason.CODE, line)
    if markup["substitution"]:
        return prose.gap(markup[0], Reason.MARKUP, line)
    if markup["note"]:
        prose.drop(markup["note"], Reason.REFERENCE, line)
        return ASIDE
    if markup["name"]:
        return markup["name"]
    content, role = markup["interpreted"], markup["role"] or markup["late_role"] or ""
    shown = _TARGET.sub("", content).rstrip() if markup["link"] else role_text(role, content)
    if not shown:
        return prose.gap(content, Reason.FORMULA if role == "math" else Reason.CODE, line)
    prose.drop(content[len(shown) :], Reason.ADDRESS, line)
    return STRESS + shown + UNSTRESS if role in _STRESSING_ROLES else shown
