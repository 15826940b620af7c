from collections.abc import Collection

from .document import Document

GAP: str
ASIDE: str
NEXT_LINE: str
STRESS: str
UNSTRESS: str

class Paragraphs:
    name: str
    numbering: str
    pieces: list[str]
    done: list[Document]
    first_line: int
    def __init__(self, name: str, numbering: str) -> None: ...
    def add(self, text: str, line: int) -> None: ...
    def end(self, heading: bool = False) -> None: ...
    def paragraph(self, raw: str, line: int, heading: bool = False) -> None: ...
    def take(self) -> list[Document]: ...

def character_table(characters: Collection[str]) -> bytes: ...
def first_of(text: str, table: bytes) -> str: ...
