"""The account of what readers leave out. All of it goes through `drop`, with its place and reason.

A reader drops text either on the file's own word, as a comment or a code block, or by a guess, as
a running head. A file that loses much to guesses is named in the summary.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from ..files import summary

_MUCH = 0.2  # Of a file's text.
_FEWEST_CHARACTERS = 50  # A short page's footer may be a large share of it, and is no loss.


class Reason(Enum):
    """Why text is left out."""

    ADDRESS = "address"  # A URL or a file's path.
    CODE = "code"
    COMMENT = "comment"
    CONTENTS = "contents"
    DELETED = "deleted"
    FORM = "form"  # A button, a list of choices, or the prompt of an empty field.
    FORMULA = "formula"
    FRAME = "frame"  # What a site puts around each of its pages.
    GARBLED = "garbled"
    HIDDEN = "hidden"
    INDEX = "index"
    LICENCE = "licence"
    MARKUP = "markup"
    MENU = "menu"
    METADATA = "metadata"
    NO_WORDS = "no words"
    OUTSIDE_TABLE = "outside the table"
    PAGE_NUMBER = "page number"
    PICTURE = "picture"
    REFERENCE = "reference"
    REPEATED = "repeated"
    RUBY = "ruby"
    RUNNING_HEAD = "running head"
    SOUND = "sound or speaker"
    UNCONFIRMED = "unconfirmed"  # A translation that is fuzzy, or only proposed.


class Dropped(NamedTuple):
    """A piece of a file that is not among its documents.

    Attributes:
        text: What was left out.
        reason: Why, in a word or two, such as "code" or "running head".
        source: The name of its file.
        place: Where it stands, such as "line 3" or "page 12".
        is_guess: Whether the reader judged by its looks, as the file does not say what it is.
    """

    text: str
    reason: str
    source: str
    place: str
    is_guess: bool = False


@dataclass
class Losses:
    """What guesses cost one file.

    Attributes:
        kept: The number of characters that came out.
        guessed: The number that were dropped by a guess, for each reason.
        pages: The pages of which guesses left next to nothing.
    """

    kept: int = 0
    guessed: Counter[Reason] = field(default_factory=Counter)
    pages: list[int] = field(default_factory=list)

    def report(self, name: str) -> None:
        """Name the file in the summary if it lost a page, or much of its text."""
        if record := _record.get():
            record.losses.kept += self.kept
            record.losses.guessed += self.guessed
            return
        lost = self.guessed.total()
        if not self.pages and (lost < _FEWEST_CHARACTERS or lost < _MUCH * (lost + self.kept)):
            return
        reasons = ", ".join(reason.value for reason, _ in self.guessed.most_common(3))
        share = lost / max(lost + self.kept, 1)
        message = f"left out {share:.0%} of the text by a guess ({reasons})"
        if self.pages:
            message += (
                f", and all or most of page{'s' if len(self.pages) > 1 else ''} {_runs(self.pages)}"
            )
        summary.lost_to_guess(name, f"{message}.")


class _Record(NamedTuple):
    place: str
    losses: Losses


_listener: ContextVar[Callable[[Dropped], None] | None] = ContextVar("listener", default=None)
_record: ContextVar[_Record | None] = ContextVar("record", default=None)


def drop(text: str, reason: Reason, source: str, place: str, is_guess: bool = False) -> None:
    """Account for text that a reader leaves out. White space is not worth a word."""
    listener = _listener.get()
    if listener and (text := text.strip()):
        record = _record.get()
        listener(Dropped(text, reason.value, source, record.place if record else place, is_guess))


def is_listed() -> bool:
    """Tell whether anyone listens. If not, a part that is dropped whole need not be opened."""
    return _listener.get() is not None


@contextmanager
def listening(listener: Callable[[Dropped], None]) -> Iterator[None]:
    """Give `listener` all that is dropped in this thread during the block."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def in_record(place: str, losses: Losses) -> Iterator[None]:
    """Put what is dropped during the block at the place of a record, and on its file's account."""
    token = _record.set(_Record(place, losses))
    try:
        yield
    finally:
        _record.reset(token)


def _runs(numbers: list[int]) -> str:
    """Write 1, 2, 3 and 7 as "1–3, 7"."""
    groups = groupby(enumerate(numbers), lambda ranked: ranked[1] - ranked[0])
    runs = ([number for _, number in group] for _, group in groups)
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
