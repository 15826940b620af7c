"""Word frequencies from wordfreq, and the file of frequency bands."""

from collections.abc import Mapping
from itertools import groupby, islice

N_BANDED_WORDS = 100_000

_HEADER = """\
' English words by Zipf frequency (log10 of occurrences per billion words), commonest first.
' Built by scripts/build_dictionary.py from wordfreq by Robyn Speer, whose sources include the
' freely available SUBTLEX lists of Marc Brysbaert et al. Licence: CC BY-SA 4.0. See NOTICE.
"""


def read_zipf() -> dict[str, float]:
    """The Zipf frequency of each alphabetic English word, commonest first."""
    import wordfreq  # only a real build needs it, so the tests run without it

    # Bucket n of wordfreq's list holds the words whose frequency is -n centibels.
    buckets = wordfreq.get_frequency_list("en", "large")
    return {
        word: (900 - centibels) / 100
        for centibels, words in enumerate(buckets)
        for word in sorted(words)
        if word.isascii() and word.isalpha()
    }


def format_bands(zipf: Mapping[str, float]) -> str:
    """The text of frequency-bands.txt; `zipf` is ordered commonest first."""
    bands = groupby(islice(zipf, N_BANDED_WORDS), key=lambda word: f"{zipf[word]:.1f}")
    return _HEADER + "".join(f"{band}\t{' '.join(words)}\n" for band, words in bands)
