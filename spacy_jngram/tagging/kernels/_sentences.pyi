from ..lexicon import WordLookup
from ._word_run import WordRun

def sentence_starts(run: WordRun, lexicon: WordLookup, asides: bytes) -> list[int]: ...
