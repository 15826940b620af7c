from enum import IntEnum
from typing import Any

from .prose import Prose

class Kind(IntEnum):
    UNKNOWN = 0
    BLOCK = 1
    HEADING = 2
    CHOSEN = 3
    INLINE = 4
    STRESSED = 5
    APART = 6
    ASKED = 7
    CODE = 8
    REMARK = 9
    SILENT = 10

class Walker:
    is_amid_text: bool
    def __init__(
        self, prose: Prose, parser: Any, text: list[str], deepest: int, is_choosy: bool
    ) -> None: ...
    def parent(self) -> str: ...
    def start(self, tag: str, attributes: dict[str, str], /) -> None: ...
    def end(self, tag: str, /) -> None: ...
    def mark(self, marker: str) -> None: ...
