from ..lexicon import WordLookup
from ._words import Word

class WordRun:
    tokens: list[Word]
    spaces: bytes
    marks: bytes
    parts: dict[int, list[int]]
    def __init__(
        self, tokens: list[Word], spaces: bytes, marks: bytes, lexicon: WordLookup
    ) -> None: ...
