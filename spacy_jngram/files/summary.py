"""How many files were read, as what, which were skipped, and which lost text to a guess."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from ..errors import InputError
from .streams import note

# One file of these is read as it stands, which is not worth a word.
_UNREMARKABLE = {"plain text", "JSONL", "JSON", "CSV", "TSV", "CoNLL-U", "Excel", "Parquet"}
_NAMED_FILES = 10
_LISTED_RECORDS = 1000


@dataclass
class Summary:
    """What became of the files of a corpus.

    Attributes:
        formats: The format that each file was read as, by its name.
        left_out: The files of folders and archives that are not documents, with the reason.
        skipped: The error of each bad file, and of the first bad records, that was passed over.
        unlisted: The number of further bad records.
        lost: What a guess cost each file that lost a page or much of its text to one.
        failed: The file whose error stopped the reading, if one did.
    """

    formats: dict[str, str] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    skipped: dict[str, None] = field(default_factory=dict)
    unlisted: int = 0
    failed: str | None = None
    lost: dict[str, str] = field(default_factory=dict)

    def lines(self) -> Iterator[str]:
        """Yield the summary for people: nothing, if one file was read as it stands."""
        formats = Counter(self.formats.values())
        if len(self.formats) > 1 or set(formats) - _UNREMARKABLE or self.left_out or self.skipped:
            kinds = ", ".join(f"{count:,} as {kind}" for kind, count in formats.most_common())
            kinds = f" as {next(iter(formats))}" if len(formats) == 1 else f": {kinds}"
            files = f"{len(self.formats):,} file{'' if len(self.formats) == 1 else 's'}"
            yield f"Read {files}{kinds}." if formats else "Read no file."
        if self.left_out:
            names, more = list(self.left_out), len(self.left_out) - _NAMED_FILES
            listed = ", ".join(names[:_NAMED_FILES]) + (f" and {more:,} more" if more > 0 else "")
            yield f"Left out {len(names):,}: {listed}."
        yield from (f"{name}: {loss}" for name, loss in self.lost.items())
        yield from (f"Skipped {error}" for error in self.skipped)
        if self.unlisted:
            yield f"Skipped {self.unlisted:,} more bad records."


_current: ContextVar[Summary | None] = ContextVar("summary", default=None)


@contextmanager
def collecting() -> Iterator[Summary]:
    """Yield a summary that takes in all that this thread reads during the block."""
    summary = Summary()
    token = _current.set(summary)
    try:
        yield summary
    finally:
        _current.reset(token)


def merge(other: Summary) -> None:
    """Add what a worker read to the summary that is being collected."""
    if summary := _current.get():
        summary.formats |= other.formats
        summary.left_out |= other.left_out
        summary.skipped |= other.skipped
        summary.unlisted += other.unlisted
        summary.lost |= other.lost


def file_read(name: str, label: str) -> None:
    """Count a file as read in the format called `label`."""
    if summary := _current.get():
        summary.formats[name] = label


def leave_out(name: str, reason: str) -> None:
    """Note a file of a folder or archive that is not a document."""
    note(name, f"skipped: {reason}")
    if summary := _current.get():
        summary.left_out[name] = reason


def lost_to_guess(name: str, loss: str) -> None:
    """Name a file and its loss in the summary, or in a note if none is being collected."""
    if summary := _current.get():
        summary.lost[name] = loss
    else:
        note(name, f"{loss} To list it, call `read_dropped`.")


def file_failed(name: str) -> None:
    """Take back `file_read`, for a file that turned out to be bad."""
    if summary := _current.get():
        summary.formats.pop(name, None)


def stopped_by(error: InputError) -> None:
    """Record that the reading stops at an error that could have been skipped."""
    if summary := _current.get():
        summary.failed = error.path


def skip(error: InputError) -> None:
    """List a bad record or file in the summary, or note it if none is being collected."""
    summary = _current.get()
    if summary is None:
        place = "" if error.line is None else f" line {error.line}"
        note(error.path or "", f"skipped{place}: {error.message}")
    elif error.line is None or len(summary.skipped) < _LISTED_RECORDS:
        summary.skipped[str(error)] = None
    elif str(error) not in summary.skipped:
        summary.unlisted += 1
