from collections.abc import Iterable

_Limited = tuple[int, frozenset[int] | None]

class Fits:
    readings: int
    def __init__(self, rows: tuple[int, ...], record: bytes | None = None) -> None: ...
    def add(self, predicates: Iterable[_Limited], readings: int) -> None: ...
    def add_affixes(
        self,
        text: str,
        endings: dict[str, list[_Limited]],
        starts: dict[str, list[_Limited]],
        longest: int,
    ) -> None: ...
    def add_exceptions(self, exceptions: list[tuple[int, int, tuple[int, ...]]]) -> None: ...
    def record(self) -> bytes: ...
