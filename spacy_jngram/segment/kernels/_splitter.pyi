from collections.abc import Callable
from typing import Any

import numpy as np

from ._decoder import Decoder
from ._user_words import UserWords

class Splitter:
    def __init__(
        self,
        decoder: Decoder,
        words: list[str],
        user_words: UserWords | None,
        classes: np.ndarray,
        by_script: bool,
    ) -> None: ...
    def split(self, text: str) -> list[str]:
        """Return pieces that join to `text`. A run of whitespace is one piece."""

    def tokens(
        self, text: str, keys: list[int | None], intern: Callable[[str], int] | None
    ) -> tuple[list[Any], list[bool], Any]:
        """Return words, trailing spaces and sentence starts (1 or -1), as spaCy wants them.

        A unit's word is its entry in `keys`, which `intern` fills on first use; other words
        are strings.
        """
