"""A dictionary from forms to their analyses, small on disk and quick to open.

The forms of one lexeme share a *stem*, and lexemes that inflect alike share a *paradigm*: a list of
endings, each with its tags and the rule for its lemma. The lexemes are sorted lines of text,
compressed in blocks that are opened when a word in them is first asked for.
"""

import json
import zlib
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..storage.bundles import check_column, check_offsets, pack_strings, unpack_strings
from .analyses import Analysis, common_prefix, katakana, lemma_rule

_BLOCK = 512  # Stems.
_FIRST_DIGIT = 0x20  # A number in a line is one character, so many places above this.
MAX_RANK = 0xD7FF - _FIRST_DIGIT
_SPELLED = "="  # Stands for a reading that is the stem in katakana.


class Entry(NamedTuple):
    """A form with one of its analyses. `rank` is a count or a cost, from 0 to `MAX_RANK`."""

    form: str
    analysis: Analysis
    rank: int


class _Ending(NamedTuple):
    """One cell of a paradigm. The lemma is the form less `stripped` characters, plus `added`."""

    ending: str
    reading: str
    stripped: int
    added: str
    tag: str
    pos: str
    features: str


class Dictionary:
    """Looks forms up. It never changes, so threads can share it."""

    def __init__(self, arrays: dict[str, np.ndarray]) -> None:
        self._arrays = arrays
        self._first_stems = unpack_strings("first_stems", arrays)
        check_column(arrays["blocks"], np.uint8)
        check_offsets(arrays["offsets"], len(arrays["blocks"]))
        check_column(arrays["offsets"], np.unsignedinteger, size=len(self._first_stems) + 1)
        cells, self._paradigms = unpack_json(arrays["paradigms"])
        self._cells = [_Ending(*cell) for cell in cells]
        self._endings = {cell.ending for cell in self._cells}
        self._longest_ending = max(map(len, self._endings), default=0)
        self._open_blocks: dict[int, str] = {}
        self._open_paradigms: dict[str, dict[str, list[_Ending]]] = {}

    @classmethod
    def of(cls, entries: Iterable[Entry], *, rank_by_lexeme: bool = False) -> "Dictionary":
        """Build a dictionary. With `rank_by_lexeme`, all forms of a lexeme get its lowest rank.

        No form holds a tab or a line feed.
        """
        cells: dict[_Ending, int] = {}
        paradigms: dict[tuple[int, ...], int] = {}
        lines = []
        for lexeme in _lexemes(entries, rank_by_lexeme):
            stem, reading, endings = _paradigm_of(lexeme)
            numbers = tuple(sorted({cells.setdefault(each, len(cells)) for each in endings}))
            paradigm = paradigms.setdefault(numbers, len(paradigms))
            rank = min(MAX_RANK, *(entry.rank for entry in lexeme))
            analysis = lexeme[0].analysis
            headword = "" if analysis.headword == analysis.lemma else analysis.headword
            reading = _SPELLED if reading == katakana(stem) else reading
            lines.append((stem, f"{_digit(rank)}{_digit(paradigm)}{reading}\v{headword}"))
        lines.sort()
        stems = [
            (stem, "\t".join(line for _, line in same))
            for stem, same in groupby(lines, lambda line: line[0])
        ]
        blocks = [_compressed(stems[at : at + _BLOCK]) for at in range(0, len(stems), _BLOCK)]
        return cls(
            {
                **pack_strings("first_stems", [stem for stem, _ in stems[::_BLOCK]]),
                "blocks": np.frombuffer(b"".join(blocks), np.uint8),
                "offsets": np.cumsum([0, *map(len, blocks)], dtype=np.uint32),
                "paradigms": pack_json([list(cells), list(paradigms)]),
            }
        )

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that make this dictionary."""
        return self._arrays

    def __bool__(self) -> bool:
        return bool(self._first_stems)

    def look_up(self, form: str) -> list[tuple[Analysis, int]]:
        """Return the analyses of a form, each with its rank."""
        found = []
        for cut in range(max(len(form) - self._longest_ending, 1), len(form) + 1):
            ending = form[cut:]
            if ending not in self._endings:
                continue
            stem = form[:cut]
            for lexeme in self._lexemes_of(stem):
                cells = (self._open_paradigms.get(lexeme[1]) or self._open(lexeme[1])).get(ending)
                if cells is None:
                    continue
                rank = ord(lexeme[0]) - _FIRST_DIGIT
                reading, _, headword = lexeme[2:].partition("\v")
                reading = katakana(stem) if reading == _SPELLED else reading
                for _, read_as, stripped, added, tag, pos, features in cells:
                    lemma = form[: len(form) - stripped] + added
                    fields = tag, pos, features, lemma, reading + read_as, headword or lemma
                    found.append((tuple.__new__(Analysis, fields), rank))
        return found

    def _lexemes_of(self, stem: str) -> list[str]:
        number = bisect_right(self._first_stems, stem) - 1
        if number < 0:
            return []
        block = self._open_blocks.get(number)
        if block is None:
            start, end = self._arrays["offsets"][number : number + 2]
            block = zlib.decompress(self._arrays["blocks"][start:end].data).decode(*_CODEC)
            self._open_blocks[number] = block
        start = block.find(f"\n{stem}\t")
        if start < 0:
            return []
        start += len(stem) + 2
        return block[start : block.index("\n", start)].split("\t")

    def _open(self, paradigm: str) -> dict[str, list[_Ending]]:
        by_ending: dict[str, list[_Ending]] = {}
        number = ord(paradigm) - _FIRST_DIGIT
        for cell in self._paradigms[number if number <= MAX_RANK else number - _SURROGATES]:
            by_ending.setdefault(self._cells[cell].ending, []).append(self._cells[cell])
        self._open_paradigms[paradigm] = by_ending
        return by_ending


_CODEC = "utf-16-le", "surrogatepass"
_SURROGATES = 0x800  # No digit is one, as two in a row would be read as one character.


def _digit(number: int) -> str:
    return chr(_FIRST_DIGIT + (number if number <= MAX_RANK else number + _SURROGATES))


def _lexemes(entries: Iterable[Entry], rank_by_lexeme: bool) -> Iterator[list[Entry]]:
    """Group the entries that one line can hold. They start alike, so that no stem is empty."""
    groups: dict[tuple[object, ...], list[Entry]] = {}
    for entry in entries:
        form, analysis, rank = entry
        lexeme = analysis.lemma, analysis.headword, analysis.long_tag
        # Forms with no ending have nothing to share but their spelling.
        reading = analysis.reading[: max(common_prefix(form, analysis.lemma) - 1, 1)]
        reading = reading if analysis.features else analysis.reading
        key = form[0], reading, *lexeme, None if rank_by_lexeme else rank
        groups.setdefault(key, []).append(entry)
    return iter(groups.values())


def _paradigm_of(lexeme: list[Entry]) -> tuple[str, str, list[_Ending]]:
    """Return the stem of a lexeme, the reading of the stem, and the endings."""
    cut = common_prefix(*(entry.form for entry in lexeme))
    read = common_prefix(*(entry.analysis.reading for entry in lexeme))
    endings = [
        _Ending(form[cut:], each.reading[read:], *lemma_rule(form, each.lemma), *each[:3])
        for form, each, _ in lexeme
    ]
    return lexeme[0].form[:cut], lexeme[0].analysis.reading[:read], endings


def _compressed(stems: list[tuple[str, str]]) -> bytes:
    text = "".join(f"\n{stem}\t{lexemes}" for stem, lexemes in stems) + "\n"
    return zlib.compress(text.encode(*_CODEC), 9)


def pack_json(value: object) -> np.ndarray:
    """Return JSON data as a compressed array."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return np.frombuffer(zlib.compress(text.encode("utf-8", "surrogatepass")), np.uint8)


def unpack_json(array: np.ndarray) -> list:
    """Return the list that `pack_json` was given."""
    return json.loads(zlib.decompress(array.data).decode("utf-8", "surrogatepass"))
