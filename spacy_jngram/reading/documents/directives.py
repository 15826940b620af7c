"""The directives and roles of Sphinx, which reStructuredText and MyST Markdown share.

Names are matched whole. A directive that is not listed here holds prose.
"""

import re
from typing import NamedTuple

from ..dropped import Reason

_NOT_PROSE = {
    Reason.CODE: "code code-block code-cell sourcecode literalinclude parsed-literal raw doctest "
    "testcode testoutput testsetup testcleanup ipython jupyter-execute console prompt "
    "productionlist autosummary",
    Reason.FORMULA: "math",
    Reason.PICTURE: "image plot graphviz graph digraph mermaid uml tikz inheritance-diagram",
    Reason.CONTENTS: "toctree",
    Reason.INDEX: "index",
    Reason.MARKUP: "include highlight tabularcolumns",
}
NOT_PROSE = {name: reason for reason, names in _NOT_PROSE.items() for name in names.split()}
# Their argument is a signature, a path or a setting, and their body is prose.
_NAMING = re.compile(
    r"[\w-]+:[\w:-]+|auto(?:module|class|function|method|attribute|data|exception)"
    r"|(?:class|static|abstract|coroutine|decorator)?method|(?:coroutine)?function|(?:current)?module"
    r"|class|exception|data|attribute|property|decorator|(?:cmd)?option|envvar|program|describe"
    r"|confval|opcode|figure|figure-md|only|ifconfig|container|rst-class|grid|default-domain"
)
_VERSIONED = re.compile(r"version-?(?:added|changed|removed)|deprecated(?:-removed)?")
_VERSION = re.compile(r"(?:v?\d\S*|next\b)(?: \d+\.[\d.]+)?")
_OPTION = re.compile(r"[ \t]*:([\w-]+):(?:[ \t]+(.*))?(?:\n|$)")
_PROSE_OPTIONS = {"caption", "synopsis", "title", "header"}
_PROSE_ROLES = {"term", "dfn", "abbr", "guilabel", "menuselection", "emphasis", "strong", "sub"}
_PROSE_ROLES |= {"sup", "subscript", "superscript", "title-reference", "title", "t"}
_CODE_ROLES = re.compile(
    r"[\w-]+:[\w:-]+|func|meth|class|mod|attr|data|const|exc|obj|code|literal|samp|file|command"
    r"|program|option|envvar|keyword|token|kbd|regexp|makevar|manpage|mimetype|mailheader|math|eq"
    r"|pep|rfc|ref|doc|download|any|numref|cite|source|issue|gh|pr"
)
_LINK_ROLES = {"ref", "doc", "download", "any", "numref"}
_TARGET = re.compile(r"<[^<>]*>$")


class Parts(NamedTuple):
    """A directive that holds prose, taken apart.

    Attributes:
        titles: The prose of its argument and options.
        settings: The rest of those.
        body: Its content, after a line feed for each line of options.
    """

    titles: list[str]
    settings: str
    body: str


def take_apart(name: str, argument: str, content: str) -> Parts:
    """Part the prose of a directive from its settings. `content` starts on its second line.

    Examples:
        >>> take_apart("versionchanged", "1.0 The default is ten.", "").titles
        ['The default is ten.']
    """
    version = _VERSION.match(argument) if _VERSIONED.fullmatch(name) else None
    cut = len(argument) if _NAMING.fullmatch(name) else version.end() if version else 0
    titles, settings, at = [argument[cut:].strip()], [argument[:cut]], 0
    while option := _OPTION.match(content, at):
        if option[1] in _PROSE_OPTIONS:
            titles.append(option[2] or "")
        else:
            settings.append(option[0].strip())
        at = option.end()
    return Parts(titles, " ".join(settings), "\n" * content.count("\n", 0, at) + content[at:])


def role_text(role: str, content: str) -> str:
    """Return the prose that a role shows, or "" if it shows code or the name of its target.

    Examples:
        >>> role_text("ref", "the rest <r>"), role_text("func", "open")
        ('the rest', '')
    """
    title = _TARGET.sub("", content).rstrip()
    if role in _PROSE_ROLES or (role in _LINK_ROLES and title != content):
        return title
    is_name = title.isascii() and not re.fullmatch(r"[A-Za-z]+|.*\w,? \w.*", title, re.DOTALL)
    return "" if _CODE_ROLES.fullmatch(role) or is_name else title
