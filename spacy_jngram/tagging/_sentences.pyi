from ._passage import Passage
from .lexicon import Lexicon

def sentence_starts(passage: Passage, lexicon: Lexicon) -> list[int]: ...
