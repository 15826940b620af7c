from ..lexicon import Lexicon
from ._word_run import WordRun

def sentence_starts(run: WordRun, lexicon: Lexicon, asides: bytes) -> list[int]: ...
