"""Reading an ARPA file, ours or another program's."""

import codecs
import math
import re
from array import array
from collections import defaultdict
from contextlib import closing
from pathlib import Path
from typing import NoReturn

import numpy as np

from ..errors import InputError, check_choice
from ..files.encoding.decoding import read_lines
from ..files.streams import note, read_blocks, source_name
from ..storage.bundles import PathArg
from ..text.scripts import code_points
from ._counting import MAX_ORDER
from .arpa import END, LOG10_PER_BIT, NEVER, START, UNKNOWN, unescape
from .arpa_trie import Listed, backoff_model
from .characters import CharacterModel
from .model import LanguageModel
from .settings import Settings
from .tokens import TokenModel

_COUNT = re.compile(r"ngram\s+(\d{1,9})\s*=\s*(\d{1,18})")
_SECTION = re.compile(r"\\(\d{1,9})-grams:")
# Each reserved word with its other spellings, which count only in a file that lacks the first.
_SPELLINGS = {
    START: ("<S>", "!ENTER"),
    END: ("</S>", "!EXIT"),
    UNKNOWN: ("<UNK>", "!!UNK"),
}
_WHOLE_COPY = "Get a whole copy of the file."
_COMPILE_LM = "Convert it with: compile-lm --text=yes FILE model.arpa"
# How the files of other toolkits start, what they are, and how to get ARPA from them.
_RELATIVES = [
    (rb"iARPA\s", "IRSTLM's iARPA, whose numbers are not yet probabilities", _COMPILE_LM),
    (rb"qARPA\s", "IRSTLM's quantized qARPA", "Give the ARPA file that it was made from."),
    (rb"Q?blmt", "IRSTLM's binary format", _COMPILE_LM),
    (rb"mmap lm ", "KenLM's binary format", "Give the ARPA file that it was built from."),
    (rb"SRILM_BINARY", "SRILM's binary format", "Convert it with: ngram -lm FILE -write-lm a.arpa"),
    (
        rb".{0,4}(?:Darpa Trigram LM|Trie Language Model)",
        "Sphinx's binary format",
        "Convert it with sphinx_lm_convert.",
    ),
]


def read_arpa(path: PathArg, unit: str | None = None) -> LanguageModel:
    """Load an ARPA file, such as KenLM, SRILM and IRSTLM write. It may be compressed or pruned.

    Args:
        path: The file.
        unit: `char` or `token`; by default `char` if every word is one character.

    Raises:
        InputError: The file is not valid ARPA. The message gives the line, or names the format.

    Examples:
        >>> write_arpa(model, "model.arpa.gz")
        >>> read_arpa("model.arpa.gz").settings.order
        2
    """
    if unit is not None:
        check_choice("unit", unit, ("char", "token"))
    _refuse_relatives(path)
    parser = _Parser(path)
    parser.read()
    words, levels = parser.levels()
    names = list(map(unescape, words))
    if not names or len(set(names)) < len(names):
        raise InputError("the 1-grams must list at least one word, and each once.", parser.name)
    are_characters = all(len(name) == 1 for name in names)
    if unit == "char" and not are_characters:
        raise InputError("its words are not characters. Read it with unit token.", parser.name)
    symbols = backoff_model(levels, len(names) + 2)
    # The file does not name its smoothing; this one is saved as the same plain back-off model.
    settings = Settings(
        unit or ("char" if are_characters else "token"), symbols.trie.order, "kneser-ney"
    )
    if settings.unit == "char":
        return CharacterModel(settings, code_points("".join(["\n", *names])), symbols)
    return TokenModel.of_symbols(settings, names, symbols)


def _refuse_relatives(path: PathArg) -> None:
    if not Path(path).is_file():  # A pipe can be read only once.
        return
    with closing(read_blocks(path)) as blocks:
        head = next(blocks, b"").removeprefix(codecs.BOM_UTF8).lstrip()
    for signature, kind, remedy in _RELATIVES:
        if re.match(signature, head, re.DOTALL):
            raise InputError(f"this is {kind}, not ARPA. {remedy}", source_name(path))


class _Parser:
    """Collects the entries of each length: numbered words, and the two logarithms."""

    def __init__(self, path: PathArg) -> None:
        self.name = source_name(path)
        self._lines = read_lines(path)
        self._line = 0
        self._numbers: dict[str, int] = {}
        self._reserved: list[int] = []  # The numbers of the words in `_SPELLINGS`.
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
                if length < 2:
                    self._number_reserved()
                return
            elif count := _COUNT.fullmatch(line):
                self._promised[int(count[1])] = int(count[2])
            elif (section := _SECTION.fullmatch(line)) and int(section[1]) == length + 1:
                length += 1
                if length == 2:
                    self._number_reserved()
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
        if length == 1 and cells[1] in self._numbers:
            note(self.name, f"line {self._line} repeats the word {cells[1]!r}, and is what counts.")
        elif length == 1:
            self._numbers[cells[1]] = len(self._numbers)
        try:
            self._ngrams[length].extend(map(self._numbers.__getitem__, cells[1 : length + 1]))
        except KeyError as error:
            self._refuse(f"the word {error} is not among the 1-grams. Add it there.")
        self._values[length].extend((max(cost, NEVER), max(weight, NEVER)))

    def _number_reserved(self) -> None:
        """Find the reserved words among the 1-grams. Longer n-grams may use one that is missing."""
        for word, others in _SPELLINGS.items():
            used = next((each for each in (word, *others) if each in self._numbers), None)
            if used is None and word != START:
                event = "unknown word" if word == UNKNOWN else "end of a line"
                cost = f"{NEVER / LOG10_PER_BIT:.0f} bits"
                note(self.name, f"this model has no {word}, so each {event} costs {cost}.")
            self._reserved.append(self._numbers.setdefault(used or word, len(self._numbers)))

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

    def levels(self) -> tuple[list[str], list[Listed]]:
        """Return the words, and in the trie's symbols the n-grams that a sentence can hold."""
        start, end, unknown = self._reserved
        words = {word: at for word, at in self._numbers.items() if at not in self._reserved}
        symbols = np.zeros(len(self._numbers), np.uint32)
        symbols[[*words.values(), unknown]] = np.arange(1, len(words) + 2)
        levels = []
        for length in sorted(self._values):
            rows = np.array(self._ngrams[length], np.uint32).reshape(-1, length)
            costs, backoffs = np.array(self._values[length]).reshape(-1, 2).T / LOG10_PER_BIT
            backoffs[rows[:, -1] == end] = 0
            if length == 1:
                backoffs[rows[:, 0] == end] = backoffs[rows[:, 0] == start].sum()
            kept = (rows[:, :-1] != end).all(1) & (rows[:, min(1, length - 1) :] != start).all(1)
            levels.append(Listed(symbols[rows[kept]], costs[kept], backoffs[kept]))
        return list(words), levels
