from ._words import Word
from .lexicon import Lexicon

class Passage:
    tokens: list[Word]
    spaces: bytes
    marks: bytes
    parts: dict[int, list[int]]
    def __init__(
        self, tokens: list[Word], spaces: bytes, marks: bytes, lexicon: Lexicon
    ) -> None: ...
