import re
from enum import IntEnum

from ..lexicon import WordLookup
from ._word_run import WordRun

LATIN_LETTER: re.Pattern[str]

class Aside(IntEnum):
    PROSE = 0
    LABEL = 1
    SPEAKER = 2
    NOTE = 3
    GLOSS = 4

def find_asides(run: WordRun, lexicon: WordLookup) -> bytes: ...
