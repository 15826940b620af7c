"""A bounded cache that is as quick to read as a dict."""

from collections.abc import Callable, Iterable
from typing import TypeVar

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class Memo(dict[_Key, _Value]):
    """Computes the value of a key that it lacks, and holds at most `limit`.

    When it is full it forgets the newest quarter, as the keys that come first are the commonest.
    """

    def __init__(self, compute: Callable[[_Key], _Value], limit: int) -> None:
        self._compute = compute
        self._limit = limit

    def __missing__(self, key: _Key) -> _Value:
        if len(self) >= self._limit:
            while len(self) > staying(self._limit):
                self.popitem()
        value = self[key] = self._compute(key)
        return value

    def each(self, keys: Iterable[_Key]) -> list[_Value]:
        """Return the value of each key."""
        return list(map(self.__getitem__, keys))


def staying(limit: int) -> int:
    """Return how many items of a full cache stay."""
    return limit * 3 // 4
