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
from ..dropped import Reason
from .document import Document
from .latex_macros import ACCENTS, BREAK, LAID_OUT, NOT_PROSE, TABLES, macro
from .latex_structure import Structure
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose

_IN_PARAGRAPH = r"(?:\\(?s:.)|%.*(?!.)|\n(?![ \t]*\n)|[^\\\n%$]){1,5000}"
_TOKENS = (
    r"(?P<comment>%.*(?:\n[ \t]*(?=\S))?)|(?P<par>\n[ \t]*\n\s*)"
    rf"|(?P<formula>\$\${_IN_PARAGRAPH}\$\$|\${_IN_PARAGRAPH}\$"
    r"|\\\((?:[^\\]|\\[^()])+\\\)|\\\[(?:[^\\]|\\[^][])+\\\])"
    r"|(?P<code>QUOTED|\{\\(?:tt|ttfamily)\b[^{}]*\}|\\lstinline\{[^{}]*\})"
    # A bare # is an error in running text, unless it has been made to quote code.
    r"|(?P<hashed>#[^#\n]+#)"
    r"|\\(?P<macro>[a-zA-Z@]+|(?s:.))\*?|(?P<sign>[{}&~]|``|''|---?)"
)
_REASONS = {"formula": Reason.FORMULA, "code": Reason.CODE, "hashed": Reason.CODE}
_OPTIONS = re.compile(r"(?:\[(?:[^][{}]|\{[^{}]*\}){0,500}\]|<[\d+,-]+>|\([lr]{1,2}\))*")
_BEFORE_GROUP = re.compile(r"[ \t]*(?:%.*)?\n?[ \t]*(?=\{)")
_BARE_ARGUMENT = re.compile(r"\\[a-zA-Z@]+")
_ACCENTED = re.compile(r" *(?:\{\\?([a-zA-Z])\}|\\([ij])\b ?|([a-zA-Z]))")
_PARAMETERS = re.compile(r"\\[a-zA-Z@]+[^{}\n]*")
_ABBREVIATION = re.compile(
    r"\\(?:newcommand\*?|def) *\{?\\([a-zA-Z]+)\}? *\{([^\\{}$#%\n]{1,1000})(?:\\xspace)?\}"
)
_MEASURE = re.compile(r"(?: *(?:=|plus|minus)? *-?[\d.]+ *(?:pt|[cm]m|in|e[mx]|zw|fil+)\b)+")
# The prose that a preamble may hold.
_FRONT_MATTER = re.compile(
    r"^[ \t]*\\([je]?(?:sub)?title|[je]?abstract|[je]?keywords?)\b", re.MULTILINE
)
_PHRASE = re.compile(r"[^\0-\x7f]|[a-zA-Z][,.:;]?\s+[a-zA-Z]")
_WORD_OR_MACRO = re.compile(
    r"\\[a-z]{3}|^\s*(?:[a-zA-Z]{3,}(?:['-][a-zA-Z]+)*|[A-Z]{2})[.!?:]?\s*$"
)
_OPTION_OF_PROSE = re.compile(r"\[([^][=]*)\]")
_SIGNS = {"~": " ", "``": "“", "''": "”", "--": "–", "---": "—", "&": " "}


class _Scanner:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._body, self._notes = Prose(name, [text]), Prose(name, [text])
        self._prose = self._body
        self._structure = Structure(text)
        self._closers = self._structure.braces
        self._tokens = re.compile(_TOKENS.replace("QUOTED", self._structure.quoted))
        self._abbreviations = dict(_ABBREVIATION.findall(text))
        self._counted, self._line = 0, 1
        self._depth = self._tables = 0
        self._deepest = limits.NESTING.value

    def documents(self) -> list[Document]:
        at, body = 0, self._structure.body
        while front := _FRONT_MATTER.search(self._text, at, body):
            self._drop(at, front.start(), Reason.MARKUP)
            at = self._arguments("h" if front[1].endswith("title") else "p", front.end(), body)
        self._drop(at, body, Reason.MARKUP)
        self._scan(body, len(self._text))
        notes = self._notes.take()
        self._body.losses.kept += self._notes.losses.kept
        return sorted([*self._body.finish(), *notes], key=attrgetter("line"))

    def _line_at(self, at: int) -> int:
        self._line += self._text.count("\n", self._counted, at)
        self._counted = max(at, self._counted)
        return self._line

    def _add(self, text: str, at: int) -> None:
        if text is BREAK:
            self._prose.end()
        elif text:
            self._prose.add(text, self._line_at(at))

    def _drop(self, start: int, end: int, reason: Reason, is_guess: bool = False) -> None:
        self._body.drop(self._text[start:end], reason, self._line_at(start), is_guess=is_guess)

    def _scan(self, at: int, end: int) -> None:
        self._depth += 1
        if self._depth > self._deepest:
            raise limits.NESTING.error("this group", self._body.name, self._line)
        while at < end and (token := self._tokens.search(self._text, at, end)):
            self._add(self._text[at : token.start()], at)
            kind, at = token.lastgroup, token.end()
            if kind == "macro":
                at = self._macro(token["macro"], at, end)
            elif kind in _REASONS:
                self._add(GAP, token.start())
                self._drop(token.start(), at, _REASONS[kind])
            elif kind == "comment":
                self._drop(token.start() + 1, at, Reason.COMMENT)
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
        if name == "iffalse":
            return self._skip(at, end, Reason.COMMENT, ASIDE)
        if name in self._structure.aliases:
            return self._skip(at, end, NOT_PROSE[self._structure.aliases[name][1]], GAP)
        if name in self._abbreviations:
            self._add(self._abbreviations[name], at)
            return at
        leaves, arguments, reason = macro(name)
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
        if not arguments and leaves is not BREAK:
            return at
        return self._arguments(arguments, at, end, reason)

    def _skip(self, at: int, end: int, reason: Reason, marker: str) -> int:
        """Drop what opens at `at`. If it never closes, its content is read as text."""
        closed = self._structure.ends.get(at, at)
        closed = closed if closed <= end else at
        self._add(marker, at)
        self._drop(at, max(self._text.rfind("\\", at, closed), at), reason)
        return closed

    def _options(self, at: int, end: int, may_be_prose: bool = False) -> int:
        """Read any arguments in brackets. A theorem's hold its name."""
        stop = self._past(_OPTIONS, at, end)
        option = _OPTION_OF_PROSE.fullmatch(self._text, at, stop) if may_be_prose else None
        if option and (_PHRASE.search(option[1]) or option[1].istitle()) and len(option[1]) > 1:
            self._add(ASIDE, at)
            self._scan(*option.span(1))
            self._add(ASIDE, stop)
        else:
            self._drop(at, stop, Reason.MARKUP)
        return stop

    def _arguments(self, kinds: str, at: int, end: int, reason: Reason = Reason.MARKUP) -> int:
        at = self._options(at, end, may_be_prose=kinds in ("?", ""))
        if kinds in ("?", "k", "x*"):
            while at < self._closers.get(at, end) < end:
                self._argument(kinds[0], at + 1, self._closers[at], reason)
                at = self._closers[at] + 1
                if kinds == "?" and self._text.startswith("{", at):
                    self._add(GAP, at)
            return at
        for kind in kinds:
            at = self._options(at, end)
            start = self._past(_BEFORE_GROUP, at, end)
            if self._closers.get(start, end) < end:
                self._drop(at, start, Reason.COMMENT)
                self._argument(kind, start + 1, self._closers[start], reason)
                at = self._closers[start] + 1
            elif kind == "x":
                at = self._past(_BARE_ARGUMENT, at, end)
        return at

    def _argument(self, kind: str, start: int, end: int, reason: Reason = Reason.MARKUP) -> None:
        if kind == "x":
            self._drop(start, end, reason)
        elif kind in "?k" and not _looks_like_prose(self._text[start:end], kind):
            self._add(GAP if end > start and kind == "?" else "", start)
            self._drop(start, end, reason, is_guess=kind == "?")
        elif kind in "t?k":
            self._scan(start, end)
        elif kind == "s":
            self._add(STRESS, start)
            self._scan(start, end)
            self._add(UNSTRESS, end)
        else:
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
        if begins and name in NOT_PROSE:
            return self._skip(at, end, NOT_PROSE[name], GAP)
        self._prose.end()
        if TABLES.fullmatch(name):
            self._tables = max(self._tables + (1 if begins else -1), 0)
        if not begins and name == "document" and self._structure.body:
            self._drop(at, end, Reason.COMMENT)
            return end
        if not begins:
            return at
        if name == "frame":
            return self._arguments("h", at, end)
        at = self._arguments("x*" if LAID_OUT.fullmatch(name) else "?", at, end)
        self._prose.end()
        return at

    def _past(self, pattern: re.Pattern[str], at: int, end: int) -> int:
        match = pattern.match(self._text, at, end)
        return match.end() if match else at


def _looks_like_prose(argument: str, kind: str) -> bool:
    if kind == "k":
        return bool(_PHRASE.search(argument)) and not re.search(
            r"[:/_\\]|^\S+(?:, \S+)+$", argument
        )
    return bool(_PHRASE.search(argument) or _WORD_OR_MACRO.search(argument))


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the headings, paragraphs, items, cells, captions and footnotes of a LaTeX file."""
    return iter(_Scanner(whole_text(runs, name), name).documents())
