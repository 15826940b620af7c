import numpy as np

from spacy_jngram.tagging.cache_sizes import CACHED_WORDS
from spacy_jngram.tagging.kernels._columns import WordCache


def test_words_are_looked_up_once_and_the_cache_stays_bounded():
    asked = []
    cache = WordCache(lambda text: asked.append(text) or -text)
    keys = np.repeat(np.arange(200_000, dtype=np.uint64), 2)
    assert cache.each(keys.tobytes(), range(200_000)) == [-key for key in keys.tolist()]
    assert asked == list(range(200_000))
    assert len(cache) <= CACHED_WORDS
    cache.each(keys[:CACHED_WORDS].tobytes(), {})  # The oldest are all still there.
    assert len(asked) == 200_000
