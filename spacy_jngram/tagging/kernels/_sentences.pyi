from ..lexicon import Lexicon
from ._word_run import Passage

def sentence_starts(passage: Passage, lexicon: Lexicon) -> list[int]: ...
