"""Where the groups, environments and body of a LaTeX file end, found in one pass.

What is quoted verbatim or commented out opens and closes nothing. What never closes has no end.
"""

import re
from collections import defaultdict

from .latex_macros import NOT_PROSE, VERBATIM

# A short name for the start or the end of an environment, as \be and \ee for an equation.
_ALIAS = re.compile(
    r"\\(?:(?:re)?newcommand\*?|def) *\{?\\([a-zA-Z]+)\}? *\{ *\\(begin|end) *\{([a-zA-Z*]+)\} *\}"
)
_SHORT_VERB = re.compile(r"\\(?:MakeShortVerb|DefineShortVerb|lstMakeShortInline)\{?\\?([|!@+\"])")
_VERB = r"\\(?:verb\*?|lstinline(?:\[[^][]*\])?)(?P<bar>[^\w\s{[]).{0,500}?(?P=bar)"
_SIGNS = (
    r"\\(?:url|href)(?P<address>\{[^{}]*\})|\\(?P<side>begin|end) *\{(?P<environment>[^{}\\\n]*)\}"
    r"|\\(?P<macro>[a-zA-Z@]+)|\\.|%.*|[{}]"
)
_SECTIONS = ("part", "chapter", "section", "subsection")


class Structure:
    """The structure of a `text`. Places are offsets in it.

    Attributes:
        quoted: A pattern for the code that it quotes in a line.
        aliases: Whether each short name begins or ends an environment, and which.
        braces: For each opening brace, the one that closes it.
        ends: For the end of each `\\begin{name}`, alias or `\\iffalse`, the end of its closer.
        body: Where `\\begin{document}` ends, or 0 in a file that is only a part of a document.
    """

    def __init__(self, text: str) -> None:
        bars = map(re.escape, dict.fromkeys(_SHORT_VERB.findall(text)))
        self.quoted = "|".join([_VERB, *(f"{bar}.+?{bar}" for bar in bars)])
        self.aliases = {
            alias: (side, environment)
            for alias, side, environment in _ALIAS.findall(text)
            if environment in NOT_PROSE
        }
        self.braces: dict[int, int] = {}
        self.ends: dict[int, int] = {}
        self.body = 0
        self._text = text
        self._open_braces: list[int] = []
        self._open: defaultdict[str, list[int]] = defaultdict(list)
        self._never_ended: set[str] = set()
        self._may_be_preamble = True
        signs, at = re.compile(f"{self.quoted}|{_SIGNS}"), 0
        while sign := signs.search(text, at):
            at = self._take(sign)

    def _take(self, sign: re.Match[str]) -> int:
        """Record a sign, and return where to go on."""
        macro = sign["macro"]
        if sign[0] == "{":
            self._open_braces.append(sign.start())
        elif sign[0] == "}" and self._open_braces:
            self.braces[self._open_braces.pop()] = sign.start()
        elif sign["address"]:  # In which % starts no comment.
            self.braces[sign.start("address")] = sign.end() - 1
        elif sign["side"]:
            self.braces[sign.start("environment") - 1] = sign.end() - 1
            return self._environment(sign["side"], sign["environment"], sign.end())
        elif macro in self.aliases:
            return self._environment(*self.aliases[macro], sign.end(), is_alias=True)
        elif macro in ("iffalse", "fi", "else"):
            return self._environment("begin" if macro == "iffalse" else "end", "if", sign.end())
        elif macro in _SECTIONS and not self._open_braces:
            self._may_be_preamble &= not self._text.startswith("{", sign.end())
        return sign.end()

    def _environment(self, side: str, name: str, at: int, is_alias: bool = False) -> int:
        if side == "end":
            if self._open[name]:
                self.ends[self._open[name].pop()] = at
        elif name == "document":
            if self._may_be_preamble and not self._open_braces:
                self.body, self._may_be_preamble = at, False
        elif VERBATIM.fullmatch(name) and not is_alias and not self._text.startswith("}", at):
            closer = f"\\end{{{name}}}"
            found = -1 if name in self._never_ended else self._text.find(closer, at)
            if found >= 0:
                self.ends[at] = found + len(closer)
                return self.ends[at]
            self._never_ended.add(name)
        else:
            self._open[name].append(at)
            if name != "if" and not is_alias and not self._open_braces:
                self._may_be_preamble = False
        return at
