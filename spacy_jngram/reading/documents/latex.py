"""The prose of a LaTeX file. Nothing is run, and no file that it names is opened.

Only TeX can parse TeX, so this scans: it knows the common macros, and judges an author's own by
their names and by what their arguments look like.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from operator import attrgetter

from ...files import limits
from ...files.encoding.decoding import whole_text
from .document import Document
from .latex_macros import ACCENTS, BREAK, LAID_OUT, NOT_PROSE, TABLES, macro
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose

_IN_PARAGRAPH = r"(?:\\(?s:.)|%.*(?!.)|\n(?![ \t]*\n)|[^\\\n%$]){1,5000}"
_TOKENS = (
    r"(?P<comment>%.*(?:\n[ \t]*(?=\S))?)|(?P<par>\n[ \t]*\n\s*)"
    rf"|(?P<gap>\$\${_IN_PARAGRAPH}\$\$|\${_IN_PARAGRAPH}\$"
    r"|\\\((?:[^\\]|\\[^()])+\\\)|\\\[(?:[^\\]|\\[^][])+\\\]"
    r"|\\(?:verb\*?|lstinline(?:\[[^][]*\])?)(?P<bar>[^\w\s{[]).*?(?P=bar)"
    r"|\{\\(?:tt|ttfamily)\b[^{}]*\}|\\lstinline\{[^{}]*\}"
    # A bare # is an error in running text, unless it has been made to quote code.
    r"|#[^#\n]+#SHORT_VERBS)"
    r"|\\(?P<macro>[a-zA-Z@]+|(?s:.))\*?|(?P<sign>[{}&~]|``|''|---?)"
)
_SHORT_VERB = re.compile(r"\\(?:MakeShortVerb|DefineShortVerb|lstMakeShortInline)\{?\\?([|!@+\"])")
_BRACES = re.compile(r"\\verb\*?([^\w\s]).*?\1|\\(?:url|href)(\{[^{}]*\})|\\.|%.*|[{}]")
_OPTIONS = re.compile(r"(?:\[(?:[^][{}]|\{[^{}]*\}){0,500}\]|<[\d+,-]+>|\([lr]{1,2}\))*")
_BEFORE_GROUP = re.compile(r"[ \t]*(?:%.*)?\n?[ \t]*(?=\{)")
_BARE_ARGUMENT = re.compile(r"\\[a-zA-Z@]+")
_ACCENTED = re.compile(r" *(?:\{\\?([a-zA-Z])\}|\\([ij])\b ?|([a-zA-Z]))")
_PARAMETERS = re.compile(r"\\[a-zA-Z@]+[^{}\n]*")
_ABBREVIATION = re.compile(
    r"\\(?:newcommand\*?|def) *\{?\\([a-zA-Z]+)\}? *\{([^\\{}$#%\n]{1,100})(?:\\xspace)?\}"
)
# A short name for the start or the end of an environment, as \be and \ee for an equation.
_ALIAS = re.compile(
    r"\\(?:(?:re)?newcommand\*?|def) *\{?\\([a-zA-Z]+)\}? *\{ *\\(begin|end) *\{([a-zA-Z*]+)\} *\}"
)
_MEASURE = re.compile(r"(?: *(?:=|plus|minus)? *-?[\d.]+ *(?:pt|[cm]m|in|e[mx]|zw|fil+)\b)+")
_END_OF_FALSE = re.compile(r"\\(?:fi|else)(?![a-zA-Z])")
_BEGIN = re.compile(r"^[^%\n]*?\\begin *\{document\}", re.MULTILINE)
_TITLE = re.compile(r"^[ \t]*\\title\b", re.MULTILINE)
_LOOKS_LIKE_PROSE = re.compile(r"[^\0-\x7f]|[a-zA-Z]\s+[a-zA-Z]|\\[a-z]{3}|^\s*[a-zA-Z]{3,}\s*$")
_SIGNS = {"~": " ", "``": "“", "''": "”", "--": "–", "---": "—", "&": " "}


class _Scanner:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._body, self._notes = Prose(name, [text]), Prose(name, [text])
        self._prose = self._body
        bars = "".join(f"|{re.escape(bar)}.+?{re.escape(bar)}" for bar in _SHORT_VERB.findall(text))
        self._tokens = re.compile(_TOKENS.replace("SHORT_VERBS", bars))
        self._abbreviations = dict(_ABBREVIATION.findall(text))
        aliases = [each for each in _ALIAS.findall(text) if NOT_PROSE.fullmatch(each[2])]
        self._ends_of_alias = {
            opener: _end_of(environment, aliases)
            for opener, side, environment in aliases
            if side == "begin"
        }
        self._closers = _matching_braces(text)
        self._counted, self._line = 0, 1
        self._depth = self._tables = 0
        self._deepest = limits.NESTING.value

    def documents(self) -> list[Document]:
        start = 0
        if begin := _BEGIN.search(self._text):
            start = begin.end()
            if title := _TITLE.search(self._text, 0, start):
                self._macro("title", title.end(), start)
        self._scan(start, len(self._text))
        self._body.end()
        return sorted(self._body.take() + self._notes.take(), key=attrgetter("line"))

    def _add(self, text: str, at: int) -> None:
        self._line += self._text.count("\n", self._counted, at)
        self._counted = max(at, self._counted)
        if text is BREAK:
            self._prose.end()
        elif text:
            self._prose.add(text, self._line)

    def _scan(self, at: int, end: int) -> None:
        self._depth += 1
        if self._depth > self._deepest:
            raise limits.NESTING.error("this group", self._body.name, self._line)
        while at < end and (token := self._tokens.search(self._text, at, end)):
            self._add(self._text[at : token.start()], at)
            kind, at = token.lastgroup, token.end()
            if kind == "macro":
                at = self._macro(token["macro"], at, end)
            elif kind == "gap":
                self._add(GAP, token.start())
            elif kind == "par" or (token[0] == "&" and self._tables):
                self._prose.end()
            elif kind == "sign":
                self._add(_SIGNS.get(token[0], ""), at)
        self._add(self._text[at:end], at)
        self._depth -= 1

    def _macro(self, name: str, at: int, end: int) -> int:
        """Act on a macro whose name ends at `at`, and return where its arguments end."""
        if name in ("begin", "end"):
            return self._environment(name == "begin", at, end)
        if name in ACCENTS and (letter := _ACCENTED.match(self._text, at, end)):
            accented = "".join(letter.groups("")) + ACCENTS[name]
            self._add(unicodedata.normalize("NFC", accented), at)
            return letter.end()
        if name in ("def", "gdef", "edef"):
            return self._arguments("x", self._past(_PARAMETERS, at, end), end)
        if name == "iffalse" and (closer := _END_OF_FALSE.search(self._text, at, end)):
            self._add(ASIDE, at)
            return closer.end()
        if name in self._ends_of_alias:
            self._add(GAP, at)
            closer = self._ends_of_alias[name].search(self._text, at, end)
            return closer.end() if closer else at
        if name in self._abbreviations:
            self._add(self._abbreviations[name], at)
            return at
        leaves, arguments = macro(name)
        self._add(leaves, at)
        if arguments == "?" and (measure := _MEASURE.match(self._text, at, end)):
            self._add(ASIDE, at)
            return measure.end()
        if name == "item" and self._text.startswith("[", at):
            label_end = self._past(_OPTIONS, at, end)
            self._argument("p", at + 1, label_end - 1)
            return label_end
        if arguments == "?" and not self._text.startswith(("{", "["), at):
            self._add(GAP, at)
        elif leaves.isalpha() and len(leaves) < 3 and self._text.startswith(" ", at):
            return at + 1  # The space only ends the name, as in `Stra\ss e`.
        return self._arguments(arguments, at, end) if arguments or leaves is BREAK else at

    def _arguments(self, kinds: str, at: int, end: int) -> int:
        at = self._past(_OPTIONS, at, end)
        if kinds in ("?", "x*"):
            while at < self._closers.get(at, end) < end:
                self._argument(kinds[0], at + 1, self._closers[at])
                at = self._closers[at] + 1
                if kinds == "?" and self._text.startswith("{", at):
                    self._add(GAP, at)
            return at
        for kind in kinds:
            start = self._past(_BEFORE_GROUP, self._past(_OPTIONS, at, end), end)
            if self._closers.get(start, end) < end:
                self._argument(kind, start + 1, self._closers[start])
                at = self._closers[start] + 1
            elif kind == "x":
                at = self._past(_BARE_ARGUMENT, at, end)
        return at

    def _argument(self, kind: str, start: int, end: int) -> None:
        if kind == "?" and not _LOOKS_LIKE_PROSE.search(self._text[start:end]):
            self._add(GAP if end > start else "", start)
        elif kind in "t?":
            self._scan(start, end)
        elif kind == "s":
            self._add(STRESS, start)
            self._scan(start, end)
            self._add(UNSTRESS, end)
        elif kind != "x":
            around, self._prose = self._prose, self._notes if kind == "n" else self._prose
            self._prose.end()
            self._scan(start, end)
            self._prose.end(heading=kind == "h")
            self._prose = around

    def _environment(self, begins: bool, at: int, end: int) -> int:
        at = self._past(_BEFORE_GROUP, at, end)
        if self._closers.get(at, end) >= end:
            return at
        name, at = self._text[at + 1 : self._closers[at]], self._closers[at] + 1
        if begins and NOT_PROSE.fullmatch(name):
            self._add(GAP, at)
            closer = f"\\end{{{name}}}"
            found = self._text.find(closer, at, end)
            return at if found < 0 else found + len(closer)
        self._prose.end()
        if TABLES.fullmatch(name):
            self._tables = max(self._tables + (1 if begins else -1), 0)
        if not begins:
            return end if name == "document" else at
        if name == "frame":
            return self._arguments("h", at, end)
        at = self._arguments("x*" if LAID_OUT.fullmatch(name) else "?", at, end)
        self._prose.end()
        return at

    def _past(self, pattern: re.Pattern[str], at: int, end: int) -> int:
        match = pattern.match(self._text, at, end)
        return match.end() if match else at


def _end_of(environment: str, aliases: list[tuple[str, str, str]]) -> re.Pattern[str]:
    """What ends an environment: its own end, or one of the `aliases` for that."""
    names = (f"{name}(?![a-zA-Z])" for name, *meaning in aliases if meaning == ["end", environment])
    return re.compile(r"\\(?:{})".format("|".join([re.escape(f"end{{{environment}}}"), *names])))


def _matching_braces(text: str) -> dict[int, int]:
    """The position of the brace that closes each one that is closed."""
    closers, opened = {}, []
    for match in _BRACES.finditer(text):
        if match[0] == "{":
            opened.append(match.start())
        elif match[0] == "}" and opened:
            closers[opened.pop()] = match.start()
        elif match[2]:  # In an address, % starts no comment.
            closers[match.start(2)] = match.end() - 1
    return closers


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the headings, paragraphs, items, cells, captions and footnotes of a LaTeX file."""
    return iter(_Scanner(whole_text(runs, name), name).documents())
