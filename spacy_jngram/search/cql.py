"""Parsing CQL, the query language of the Corpus Workbench and Sketch Engine.

    query     = choice ["within" sentence] [";"]
    choice    = series {"|" series}
    series    = {(token | "(" choice ")") ["*" | "+" | "?" | "{" n "," m "}"]}
    token     = "[" [any] "]" | string | "<s>" | "</s>"
    any       = all {"|" all}
    all       = condition {"&" condition}
    condition = "!" condition | "(" any ")" | attribute ("=" | "!=" | "==" | "!==") string

Labels, structures other than sentences, `meet` and `containing` are left out.
"""

import re
from collections.abc import Callable
from typing import NoReturn, TypeVar

import regex
from rich.cells import cell_len

from ..errors import SettingError
from .patterns import (
    ATTRIBUTES,
    AllOf,
    AnyOf,
    Choice,
    Condition,
    Edge,
    Not,
    Pattern,
    Repetition,
    Series,
    Value,
)

_Item = TypeVar("_Item")
_ALIASES = {"form": "word", "upos": "pos", "xpos": "tag"}
_MAX_REPEATS = 1_000
_MAX_DEPTH = 50
_SIGNS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_STRING = r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'"""
_REGEX_SIGN = re.compile(r"[\\.^$*+?{}\[\]|()]")
_SHOWN = 60  # Characters on each side of a mistake.


def parse(query: str, default_attribute: str = "word", ignore_case: bool = False) -> Pattern:
    """Return the pattern of a query, or raise a `SettingError` that points at the mistake.

    A string outside brackets tests `default_attribute`. `ignore_case` is `%c` on every string.
    """
    return _Parser(query, default_attribute, ignore_case).query()


class _Parser:
    """Recursive descent, with a method for each rule of the grammar."""

    def __init__(self, text: str, default_attribute: str, ignore_case: bool) -> None:
        self._text, self._default, self._ignore_case = text, default_attribute, ignore_case
        self._at = self._depth = 0

    def query(self) -> Pattern:
        pattern = self._choice()
        if self._take(r"within\b") and not self._take(r"s\b|<s\s*/?>"):
            self._fail("a match always lies within one sentence, so only `within s` is understood")
        self._take(";")
        if self._peek(r"\S"):
            self._fail_at_token()
        return pattern

    def _choice(self) -> Pattern:
        options = self._separated(self._series, r"\|")
        return options[0] if len(options) == 1 else Choice(options)

    def _series(self) -> Pattern:
        items = []
        while (item := self._token()) is not None:
            items.append(self._repeated(item))
        if not items:
            self._fail_at_token()
        return items[0] if len(items) == 1 else Series(tuple(items))

    def _token(self) -> Pattern | None:
        if self._take(r"\("):
            return self._closed_by(")", self._choice)
        if self._take(r"\["):
            return AllOf() if self._take(r"\]") else self._closed_by("]", self._any)
        if self._take("</?s>"):
            return Edge()
        return self._value(self._default, is_literal=False) if self._peek("[\"']") else None

    def _repeated(self, pattern: Pattern) -> Pattern:
        if sign := self._take(r"[*+?]"):
            return Repetition(pattern, *_SIGNS[sign[0]])
        if not self._peek(r"\{"):
            return pattern
        start = self._at
        limits = self._take(r"\{\s*(\d{1,9})?\s*(,)?\s*(\d{1,9})?\s*\}")
        if limits is None or not (limits[1] or limits[3]) or (limits[3] and not limits[2]):
            self._fail("write a repetition as {2}, {1,3} or {2,}", start)
        fewest, most = int(limits[1] or 0), limits[3] if limits[2] else limits[1]
        if max(fewest, int(most or 0)) > _MAX_REPEATS:
            self._fail(f"give at most {_MAX_REPEATS:,} repetitions, or use * or +", start)
        if most is not None and int(most) < fewest:
            self._fail("put the smaller number first", start)
        return Repetition(pattern, fewest, None if most is None else int(most))

    def _any(self) -> Condition:
        options = self._separated(self._all, r"\|")
        return options[0] if len(options) == 1 else AnyOf(options)

    def _all(self) -> Condition:
        parts = self._separated(self._condition, "&")
        return parts[0] if len(parts) == 1 else AllOf(parts)

    def _condition(self) -> Condition:
        is_negated = False
        while self._take("!"):
            is_negated = not is_negated
        condition = self._closed_by(")", self._any) if self._take(r"\(") else self._comparison()
        return Not(condition) if is_negated else condition

    def _comparison(self) -> Condition:
        if (name := self._take(r"\w+")) is None:
            self._fail('expected a condition, such as lemma="go"')
        attribute = _ALIASES.get(name[0].lower(), name[0].lower())
        if attribute not in ATTRIBUTES:
            known = ", ".join(ATTRIBUTES)
            self._fail(f"there is no attribute {name[0]}; choose one of: {known}", name.start())
        if (operator := self._take("!?==?")) is None:
            self._fail("expected = or !=")
        value = self._value(attribute, is_literal=operator[0].endswith("=="))
        return Not(value) if operator[0].startswith("!") else value

    def _value(self, attribute: str, *, is_literal: bool) -> Value:
        if (string := self._take(_STRING)) is None:
            is_open = self._peek("[\"']")
            self._fail("this quote is never closed" if is_open else 'put the value in "quotes"')
        flags = ""
        while more := self._take("%([a-z]*)"):
            if not more[1] or more[1].strip("cdl"):
                self._fail("the flags are %c (case), %d (accents) and %l (literal)", more.start())
            flags += more[1]
        text = string[0][1:-1]
        is_regex = not (is_literal or "l" in flags) and bool(_REGEX_SIGN.search(text))
        if is_regex:
            self._check_regex(text, string.start() + 1)
        else:
            text = re.sub(r"""\\(["'\\])""", r"\1", text)
        return Value(attribute, text, is_regex, self._ignore_case or "c" in flags, "d" in flags)

    def _check_regex(self, text: str, start: int) -> None:
        try:
            regex.compile(text)
        except (regex.error, OverflowError, RecursionError) as error:
            cause, at = getattr(error, "msg", "it is too large"), getattr(error, "pos", 0) or 0
            advice = "For any characters write .* and for a sign itself put \\ before it"
            self._fail(f"this is no regular expression ({cause}). {advice}", start + at)

    def _separated(self, item: Callable[[], _Item], separator: str) -> tuple[_Item, ...]:
        items = [item()]
        while self._take(separator):
            items.append(item())
        return tuple(items)

    def _closed_by(self, bracket: str, inside: Callable[[], _Item]) -> _Item:
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            self._fail(f"brackets are more than {_MAX_DEPTH} deep")
        item = inside()
        if not self._take(re.escape(bracket)):
            is_condition = bracket == "]" and self._peek(r"\w")
            self._fail("join conditions with & or |" if is_condition else f"expected {bracket}")
        self._depth -= 1
        return item

    def _peek(self, pattern: str) -> re.Match[str] | None:
        """Move past any spaces, and match what follows."""
        while self._text[self._at : self._at + 1].isspace():
            self._at += 1
        return re.compile(pattern, re.DOTALL).match(self._text, self._at)

    def _take(self, pattern: str) -> re.Match[str] | None:
        if found := self._peek(pattern):
            self._at = found.end()
        return found

    def _fail_at_token(self) -> NoReturn:
        if self._peek(r"\w+\s*:|(?:meet|union|containing)\b|<"):
            self._fail("labels, meet, union, containing and tags other than <s> are not supported")
        if self._peek(r"[)\]]"):
            self._fail("expected a token before this bracket, or it closes none")
        self._fail('expected a token, such as "word", [lemma="go"] or []')

    def _fail(self, problem: str, at: int | None = None) -> NoReturn:
        at = self._at if at is None else at
        line = re.sub(r"\s", " ", self._text)
        before, after = line[max(at - _SHOWN, 0) : at], line[at : at + _SHOWN]
        if after.startswith(tuple("“”‘’「＂［］＝")):
            problem += f". Type {after[0]} as a plain ASCII sign"
        raise SettingError(
            f"The query has a mistake at character {at + 1}: {problem}.\n"
            f"  {before}{after}\n  {' ' * cell_len(before)}^"
        )
