"""A dictionary from forms to their analyses, small on disk and quick to open.

The forms of one lexeme share a *stem*, and lexemes that inflect alike share a *paradigm*: a list of
endings, each with its tags and the rule for its lemma. The lexemes are sorted lines of text,
compressed in blocks that are opened when a word in them is first asked for. A line is a stem, and
for each of its lexemes a tab, a rank, a paradigm, the stem's reading, a vertical tab and the
headword, if that is not the lemma.
"""

import json
import zlib
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..memo import Memo
from ..storage.bundles import (
    check_column,
    check_offsets,
    pack_strings,
    reporting_damage,
    unpack_strings,
)
from ._look_up import FIRST_DIGIT, SPELLED, SURROGATE_COUNT, SURROGATES, LookUp
from .analyses import Analysis, common_prefix, katakana, lemma_rule

_BLOCK = 512  # Stems.
_CODEC = "utf-16-le", "surrogatepass"
_MAX_RANK = 50_000


class Entry(NamedTuple):
    """A form with one of its analyses. `rank` is a count or a cost."""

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
    """Looks forms up. It never changes, so threads can share it.

    Attributes:
        look_up: Returns the analyses of a form, each with its rank.
    """

    def __init__(self, arrays: dict[str, np.ndarray]) -> None:
        self._arrays = arrays
        first_stems = unpack_strings("first_stems", arrays)
        check_column(arrays["blocks"], np.uint8)
        check_offsets(arrays["offsets"], len(arrays["blocks"]))
        check_column(arrays["offsets"], np.unsignedinteger, size=len(first_stems) + 1)
        self._cells, self._paradigms = unpack_json(arrays["paradigms"])
        self.look_up = LookUp(
            first_stems,
            Memo(self._block, len(first_stems) + 1),
            Memo(self._paradigm, len(self._paradigms) + 1),
            {cell[0] for cell in self._cells},
        )

    @classmethod
    def of(cls, entries: Iterable[Entry], *, rank_by_lexeme: bool = False) -> "Dictionary":
        """Build a dictionary. With `rank_by_lexeme`, all forms of a lexeme get its lowest rank.

        No string holds a control character.
        """
        cells: dict[_Ending, int] = {}
        paradigms: dict[tuple[int, ...], int] = {}
        lines = []
        for lexeme in _lexemes(entries, rank_by_lexeme):
            stem, reading, endings = _paradigm_of(lexeme)
            numbers = tuple(sorted({cells.setdefault(each, len(cells)) for each in endings}))
            paradigm = paradigms.setdefault(numbers, len(paradigms))
            rank = min(_MAX_RANK, *(entry.rank for entry in lexeme))
            analysis = lexeme[0].analysis
            headword = "" if analysis.headword == analysis.lemma else analysis.headword
            reading = SPELLED if reading == katakana(stem) else reading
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

    def _block(self, number: int) -> str:
        start, end = self._arrays["offsets"][number : number + 2]
        with reporting_damage("analyzer", also=(zlib.error,)):
            return zlib.decompress(self._arrays["blocks"][start:end].data).decode(*_CODEC)

    def _paradigm(self, number: int) -> dict[str, list[tuple]]:
        by_ending: dict[str, list[tuple]] = {}
        with reporting_damage("analyzer"):
            for cell in map(self._cells.__getitem__, self._paradigms[number]):
                by_ending.setdefault(cell[0], []).append(tuple(_Ending(*cell)))
        return by_ending


def _digit(number: int) -> str:
    """Two surrogates in a row would be read as one character, so no digit is one."""
    point = FIRST_DIGIT + number
    return chr(point if point < SURROGATES else point + SURROGATE_COUNT)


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
    text = "".join(f"{stem}\t{lexemes}\n" for stem, lexemes in stems)
    return zlib.compress(text.encode(*_CODEC), 9)


def pack_json(value: object) -> np.ndarray:
    """Return JSON data as a compressed array."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return np.frombuffer(zlib.compress(text.encode("utf-8", "surrogatepass")), np.uint8)


def unpack_json(array: np.ndarray) -> list:
    """Return the list that `pack_json` was given."""
    return json.loads(zlib.decompress(array.data).decode("utf-8", "surrogatepass"))
