"""What a corpus is compared with: a general corpus, or a list of words with their counts."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from ..errors import InputError, SettingError
from ..files.encoding.decoding import read_pieces
from ..files.streams import Source, source_name
from ..index.suffix_index import SuffixIndex
from ..reading.lists.entry import ListFile
from ..reading.lists.reader import load_list, read_list
from ..tables.numerals import readings
from ..tables.records import format_by_name

_LINES_LOOKED_AT = 80
_MIN_SHARE = 0.6  # Of those lines must hold a word and a count, for a file to be a list.
_WORD = re.compile(r"[^\s。、，！？]{1,25}(?: [^\s。、，！？]*[^\s。、，！？.!?,;])?")
_LONG_STRING = re.compile(r'[:,\[]\s*"[^"\\]{60}|[^"]。|(?:\\u\w{4}){25}')


class Frequencies:
    """How often words occur in general language, in any unit. Case is ignored.

    Raises:
        SettingError: A count is negative or no number, or none is above 0.

    Examples:
        >>> Frequencies({"Rotor": 3, "rotor": 2}).count("ROTOR")
        5.0
    """

    def __init__(self, counts: Mapping[str, float]) -> None:
        self.counts: dict[str, float] = {}
        for word, count in counts.items():
            if not (hasattr(count, "__float__") and 0 <= count < float("inf")):
                raise SettingError(f"The reference gives {word!r} the count {count!r}.")
            self.counts[word.lower()] = self.counts.get(word.lower(), 0) + count
        # The rarest word is taken to occur once, so that shares do as well as counts.
        unit = min(min(filter(None, self.counts.values()), default=0), 1)
        if not unit:
            raise SettingError("The reference has no word with a count above 0.")
        self.counts = {word: count / unit for word, count in self.counts.items() if count}
        self.total = sum(self.counts.values())

    def count(self, word: str) -> float:
        """Return the count of a word, or 0."""
        return self.counts.get(word.lower(), 0)


Reference = SuffixIndex | Frequencies


def read_frequencies(paths: Sequence[Source], encoding: str | None = None) -> Frequencies | None:
    """Return the summed counts of some lists, or None if the paths name a corpus.

    Raises:
        InputError: An entry has no usable count, or lists are mixed with other files.
    """
    lists = [path for path in paths if _is_counted_list(path, encoding)]
    if not lists:
        return None
    if len(lists) < len(paths):
        message = "this is a list of words and counts, so each reference must be one."
        raise InputError(message, source_name(lists[0]))
    counts: dict[str, float] = {}
    for path in lists:
        for entry in read_list(path, "reference", encoding=encoding):
            if (count := entry.count) is None:
                raise entry.error(f"{entry.word!r} needs a count of 0 or more.")
            counts[entry.word] = counts.get(entry.word, 0) + count
    if not any(counts.values()):
        raise InputError("this list has no word with a count above 0.", source_name(lists[0]))
    return Frequencies(counts)


def _is_counted_list(path: Source, encoding: str | None) -> bool:
    """Tell by its first lines whether a file holds words and counts, and not a corpus."""
    if isinstance(path, ListFile) and path.columns:
        return True
    if not Path(path).is_file():
        return False
    limit: int | None = _LINES_LOOKED_AT
    try:
        if format_by_name(source_name(path)) == "json":  # A part of it cannot be parsed.
            if _LONG_STRING.search(next(read_pieces(path, encoding), "")):
                return False
            limit = None
        head = load_list(path, "reference", encoding=encoding, limit=limit, quiet=True).entries
    except InputError:  # The corpus reader knows more formats, and says what is wrong.
        return False
    head = head[:_LINES_LOOKED_AT]
    counted = [each for each in head if _WORD.fullmatch(each.word) and readings(each.get("count"))]
    return len(counted) >= _MIN_SHARE * len(head)
