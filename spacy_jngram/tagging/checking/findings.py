"""The findings of a check, and the files that it covers."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..files.sources import Line, Source, Sources

# Where a file lies: the higher layer wins.
BUILT_IN, REPLACING, EXTRA = range(3)


class Finding(NamedTuple):
    """A line and its `problem`: malformed, conflict, duplicate, shadowed or override."""

    line: Line
    problem: str
    message: str

    @property
    def is_error(self) -> bool:
        """The tagger refuses a malformed line, and cannot obey both sides of a conflict."""
        return self.problem in ("malformed", "conflict")

    def __str__(self) -> str:
        level = "error" if self.is_error else "warning"
        return f"{self.line.path}:{self.line.number}: {level}: {self.problem}: {self.message}"


class Files(NamedTuple):
    """The files in use, and the names of the settings by which a user gave some of them."""

    sources: Sources
    given: Collection[str]

    def layer(self, kind: str, source: Source) -> int:
        """Tell whether a file is built in, replaces the built-in ones, or lies on top."""
        return EXTRA if source.extra else REPLACING if kind in self.given else BUILT_IN

    def lines(self, kind: str) -> Iterator[tuple[Line, int]]:
        """Yield the lines of one kind in the tagger's order, each with its layer."""
        for source in self.sources[kind]:
            layer = self.layer(kind, source)
            yield from ((line, layer) for line in source.lines())

    def reviews(self, layer: int) -> bool:
        """Built-in files are under review only if the user gave none."""
        return layer != BUILT_IN or not self.given


def cite(line: Line) -> str:
    """Quote another line in a message."""
    return f"{line.text!r} ({line.path}:{line.number})"


def duplicate(line: Line, earlier: Line) -> Finding:
    """Report a line that says again what another says."""
    return Finding(line, "duplicate", f"{line.text!r} repeats {cite(earlier)}. Delete it.")


def override(line: Line, beneath: Line) -> Finding:
    """Report a line that wins over one in a lower layer, as it is probably meant to."""
    message = f"{line.text!r} wins over {cite(beneath)}. Keep it if that is what you mean."
    return Finding(line, "override", message)
