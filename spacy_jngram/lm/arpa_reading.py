"""Reading an ARPA file, ours or another program's."""

import math
import re
from array import array
from collections import defaultdict
from typing import NoReturn

import numpy as np

from ..errors import InputError, check_choice
from ..storage import PathArg
from ..text.encoding.decoding import read_lines
from ..text.scripts import code_points
from ..text.streams import source_name
from ._counting import MAX_ORDER
from .arpa import END, LOG10_PER_BIT, NEVER, START, UNKNOWN, unescape
from .arpa_trie import Listed, backoff_model
from .characters import CharacterModel
from .model import LanguageModel
from .settings import Settings
from .tokens import TokenModel

_COUNT = re.compile(r"ngram\s+(\d{1,9})\s*=\s*(\d{1,18})")
_SECTION = re.compile(r"\\(\d{1,9})-grams:")
_RESERVED = {END: 0, START: 1, UNKNOWN: 2, "<UNK>": 2}
_FIRST_WORD = 3
_WHOLE_COPY = "Get a whole copy of the file."


def read_arpa(path: PathArg, unit: str | None = None) -> LanguageModel:
    """Load an ARPA file, which may be compressed.

    `unit` is `char` or `token`; by default `char` if every word is one character.
    """
    if unit is not None:
        check_choice("unit", unit, ("char", "token"))
    parser = _Parser(path)
    parser.read()
    names = list(map(unescape, parser.words))
    if not names or len(set(names)) < len(names):
        raise InputError("the 1-grams must list at least one word, and each once.", parser.name)
    are_characters = all(len(name) == 1 for name in names)
    if unit == "char" and not are_characters:
        raise InputError("its words are not characters. Read it with unit token.", parser.name)
    symbols = backoff_model(parser.levels(), len(names) + 2)
    # The file does not name its smoothing; this one is saved as the same plain back-off model.
    settings = Settings(
        unit or ("char" if are_characters else "token"), symbols.trie.order, "kneser-ney"
    )
    if settings.unit == "char":
        return CharacterModel(settings, code_points("".join(["\n", *names])), symbols)
    # Training on the word list numbers the tokens, and learns how unknown ones are spelled.
    model = TokenModel.train([names], settings)
    model.symbols = symbols
    return model


class _Parser:
    """Collects the entries of each length: numbered words, and the two logarithms."""

    def __init__(self, path: PathArg) -> None:
        self.name = source_name(path)
        self.words: list[str] = []
        self._lines = read_lines(path)
        self._line = 0
        self._numbers = dict(_RESERVED)
        self._promised: dict[int, int] = {}
        self._ngrams: dict[int, array] = defaultdict(lambda: array("I"))
        self._values: dict[int, array] = defaultdict(lambda: array("f"))

    def _refuse(self, message: str) -> NoReturn:
        raise InputError(message, self.name, self._line or None)

    def read(self) -> None:
        if not any(line.strip() == "\\data\\" for _, line in self._lines):
            self._refuse("this is not an ARPA file, as it has no \\data\\ line. Give a model.")
        length = 0
        for number, padded in self._lines:
            self._line, line = number, padded.strip(" \t")
            if not line:
                continue
            if length and line[0] != "\\":
                self._add(length, line)
            elif line == "\\end\\":
                self._check_counts()
                return
            elif count := _COUNT.fullmatch(line):
                self._promised[int(count[1])] = int(count[2])
            elif (section := _SECTION.fullmatch(line)) and int(section[1]) == length + 1:
                length += 1
            else:
                self._refuse(f"found {line!r:.40} where \\{length + 1}-grams: should be.")
        self._refuse(f"the file stops before \\end\\. {_WHOLE_COPY}")

    def _add(self, length: int, line: str) -> None:
        # Only spaces and tabs divide: another program's word may be an ideographic space.
        cells = list(filter(None, line.replace("\t", " ").split(" ")))
        try:
            cost, *more = map(float, [cells[0], *cells[length + 1 :]])
        except ValueError:
            cost, more = math.nan, []
        weight = more[0] if more else 0.0
        if not (length < len(cells) <= length + 2 and cost <= 1e-4 and weight < -NEVER):
            self._refuse(
                f"a {length}-gram needs a log probability of 0 or less, {length} word(s) and "
                f"perhaps a back-off weight; found {line!r:.60}."
            )
        if length == 1 and cells[1] not in self._numbers:
            self._numbers[cells[1]] = _FIRST_WORD + len(self.words)
            self.words.append(cells[1])
        try:
            self._ngrams[length].extend(map(self._numbers.__getitem__, cells[1 : length + 1]))
        except KeyError as error:
            self._refuse(f"the word {error} is not among the 1-grams. Add it there.")
        self._values[length].extend((max(cost, NEVER), max(weight, NEVER)))

    def _check_counts(self) -> None:
        order = max([*self._promised, *self._values], default=0)
        if not 1 <= order <= MAX_ORDER:
            self._refuse(f"the order is {order}; it must be from 1 to {MAX_ORDER}.")
        for length in range(1, order + 1):
            promised, found = self._promised.get(length, 0), len(self._values[length]) // 2
            if found != promised:
                self._refuse(
                    f"the header promises {promised:,} {length}-grams, and there are {found:,}. "
                    + _WHOLE_COPY
                )

    def levels(self) -> list[Listed]:
        """Return the n-grams in the trie's symbols, without those that no sentence can hold."""
        start, end = _RESERVED[START], _RESERVED[END]
        symbols = np.array([0, 0, len(self.words) + 1, *range(1, len(self.words) + 1)], np.uint32)
        levels = []
        for length in sorted(self._values):
            rows = np.array(self._ngrams[length], np.uint32).reshape(-1, length)
            costs, backoffs = np.array(self._values[length]).reshape(-1, 2).T / LOG10_PER_BIT
            backoffs[rows[:, -1] == end] = 0
            if length == 1:
                backoffs[rows[:, 0] == end] = backoffs[rows[:, 0] == start].sum()
            kept = (rows[:, :-1] != end).all(1) & (rows[:, min(1, length - 1) :] != start).all(1)
            levels.append(Listed(symbols[rows[kept]], costs[kept], backoffs[kept]))
        return levels
