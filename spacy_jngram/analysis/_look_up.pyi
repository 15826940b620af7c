from collections.abc import Mapping, Sequence
from typing import Any

from .analyses import Analysis

FIRST_DIGIT: int
SURROGATES: int
SURROGATE_COUNT: int
SPELLED: str

class LookUp:
    def __init__(
        self,
        first_stems: list[str],
        blocks: Mapping[int, str],
        paradigms: Mapping[int, Mapping[str, Sequence[Any]]],
        endings: set[str],
    ) -> None: ...
    def __call__(self, form: str) -> dict[Analysis, int]: ...
