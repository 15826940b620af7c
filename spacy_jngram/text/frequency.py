"""How common words are in general English."""

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType

from .built_in import data_folder
from .encoding.decoding import read_text


@cache
def english_zipf() -> Mapping[str, float]:
    """Return the Zipf frequency (log10 of occurrences per billion words), commonest word first.

    The words are inflected forms, in the letters a to z only.
    """
    zipf: dict[str, float] = {}
    for line in read_text(data_folder() / "dictionaries/frequency-bands.txt", "utf-8").splitlines():
        if line and not line.startswith("'"):
            frequency, *words = line.split()
            zipf |= dict.fromkeys(words, float(frequency))
    return MappingProxyType(zipf)
