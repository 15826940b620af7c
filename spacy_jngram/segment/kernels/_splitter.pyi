from collections.abc import Callable
from typing import Any

import numpy as np

from ..methods.guided._best_split import BestSplit
from ..methods.guided._corrections import Corrections
from ._decoder import Decoder
from ._user_words import UserWords

class Splitter:
    units: int
    def __init__(
        self,
        decoder: Decoder | None,
        user_words: UserWords | None,
        classes: np.ndarray,
        by_script: bool,
        guided: BestSplit | None = None,
        corrections: Corrections | None = None,
    ) -> None: ...
    def split(self, text: str) -> list[str]: ...
    def tokens(
        self, text: str, keys: list[int | None] | None, intern: Callable[[str], int] | None
    ) -> tuple[list[Any], list[bool], Any]: ...
