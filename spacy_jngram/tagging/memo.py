"""A bounded cache that is as quick to read as a dict."""

from collections.abc import Callable, Iterable
from typing import TypeVar

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")
_LIMIT = 100_000


class Memo(dict[_Key, _Value]):
    """Computes the value of a key that it lacks, and starts afresh when it is full."""

    def __init__(self, compute: Callable[[_Key], _Value]) -> None:
        self._compute = compute

    def __missing__(self, key: _Key) -> _Value:
        if len(self) >= _LIMIT:
            self.clear()
        value = self[key] = self._compute(key)
        return value

    def each(self, keys: Iterable[_Key]) -> list[_Value]:
        """Return the value of each key."""
        return list(map(self.__getitem__, keys))
