"""What surrounds each run of a command: early checks, notes, progress and error messages."""

import io
import logging
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import wraps
from pathlib import Path
from typing import Any, Literal

import typer

from ..errors import JngramError, SettingError, StorageError, option_name
from ..storage.atomic_replace import check_writable, lack_of_room, refuse_folder
from .meter import showing_progress
from .options.lists import with_columns
from .output import note
from .overwriting import OUTPUT_OPTIONS, refuse_to_replace_input

# What `-o` names: a file, a folder that is replaced whole, or one that is filled bit by bit.
Writes = Literal["file", "saved folder", "growing folder"]

_WRITE_NO_LISTS = ("tokenize", "tag", "text", "score", "export", "report")
_MAX_NOTES = 20
_LEFT_OUT = "Note: further notes are left out. Set JNGRAM_ALL_NOTES=1 to see them."
_MAX_NUMBER = 2**62  # Sums of two settings still fit the kernels' 64-bit integers.
_BROKEN_PIPE, _TERMINATED = 141, 143  # What a shell reports for SIGPIPE and SIGTERM.


def guarded(command: Callable[..., None], writes: Writes) -> Callable[..., None]:
    """Give a user's mistake one message and a non-zero exit, before the work if it can be known."""
    command = with_columns(command)

    @wraps(command)
    def run(**options: Any) -> None:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        meter = showing_progress() if _is_watched(options) else nullcontext()
        try:
            with _printing_notes(), _unwinding_on_sigterm(), meter:
                _check_numbers(options)
                _check_outputs(options, writes)
                with _minding_outputs(options, writes, command.__name__):
                    command(**options)
                sys.stdout.flush()
        except BrokenPipeError:
            _silence_output()
            raise typer.Exit(_BROKEN_PIPE) from None
        except (JngramError, OSError) as error:
            note(f"Error: {_message(error, options)}")
            _drop_unwritable_output()
            raise typer.Exit(1) from None
        except MemoryError:
            remedy = "Give --memory a smaller budget" if "memory" in options else "Give less text"
            note(f"Error: the memory ran out. {remedy}, or use a machine with more.")
            raise typer.Exit(1) from None

    return run


def _message(error: Exception, options: Mapping[str, Any]) -> str:
    """Return an error's message. "min_count is 0" becomes "--min-count is 0" if the user set it."""
    if isinstance(error, OSError) and (cause := lack_of_room(error)):
        return str(StorageError.unwritable(error.filename or _full_place(options), cause))
    name, _, rest = str(error).partition(" is ")
    if isinstance(error, SettingError) and options.get(name) is not None:
        return f"{option_name(name)} is {rest}"
    return str(error)


def _full_place(options: Mapping[str, Any]) -> str:
    """Name where the room ran out. An error in writing to `-o` has named that already."""
    import tempfile

    if str(options.get("output") or "-") == "-" and sys.stdout.seekable():
        return "Standard output"
    return f"The temporary folder {options.get('scratch') or tempfile.gettempdir()}"


def _drop_unwritable_output() -> None:
    """Python would try to write the rest once more on its way out, and print a second error."""
    try:
        sys.stdout.flush()
    except OSError:
        _silence_output()


def _silence_output() -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _minding_outputs(
    options: Mapping[str, Any], writes: Writes, command: str
) -> AbstractContextManager[None]:
    """Keep an earlier output out of the input, and the user's edits of it from being lost."""
    output = options.get("output")
    if output is None or not os.path.exists(output):  # noqa: PTH110 (unlike Path, never raises)
        return nullcontext()
    if writes == "file" and command not in _WRITE_NO_LISTS:
        from .edits import keeping_edits

        can_update = "update" in options
        return keeping_edits(Path(output), is_draft=command == "review", can_update=can_update)
    from ..reading.sources import writing_to

    return writing_to([output] if writes == "saved folder" else [])


def _is_watched(options: Mapping[str, Any]) -> bool:
    """Tell whether a person waits at a terminal, and is not typing the input there."""
    if not sys.stderr.isatty():
        return False
    lists = (value if isinstance(value, list | tuple) else [value] for value in options.values())
    return not (any("-" in values for values in lists) and sys.stdin.isatty())


def _check_numbers(options: Mapping[str, Any]) -> None:
    for name, value in options.items():
        for number in value if isinstance(value, list | tuple) else [value]:
            if isinstance(number, int) and abs(number) > _MAX_NUMBER:
                raise SettingError(f"{name} is {number}; give at most {_MAX_NUMBER:,}.")


def _check_outputs(options: Mapping[str, Any], writes: Writes) -> None:
    for name in OUTPUT_OPTIONS:
        path = options.get(name)
        if path is not None and str(path) != "-":
            check_writable(path, in_place=writes == "growing folder")
            if writes == "file" or name != "output":
                refuse_folder(path)
    refuse_to_replace_input(options)


class _Notes(logging.Handler):
    """Prints each of the library's notes once, and not a screenful for a large folder."""

    def __init__(self) -> None:
        super().__init__()
        self._seen: set[str] = set()
        self._limit = sys.maxsize if os.environ.get("JNGRAM_ALL_NOTES") else _MAX_NOTES

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if message in self._seen:
            return
        if getattr(record, "always", False):  # A summary, which `extra={"always": True}` marks.
            note(f"Note: {message}")
            self._seen.add(message)
            self._limit += 1
        elif len(self._seen) <= self._limit:
            self._seen.add(message)
            is_last = len(self._seen) > self._limit
            note(_LEFT_OUT if is_last else f"Note: {message}")


@contextmanager
def _printing_notes() -> Iterator[None]:
    logger, notes = logging.getLogger("spacy_jngram"), _Notes()
    logger.addHandler(notes)
    try:
        yield
    finally:
        logger.removeHandler(notes)


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """Let `kill` run the same clean-up as Ctrl-C, so that no scratch folder stays behind."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    process = os.getpid()

    def unwind(number: int, frame: object) -> None:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        if os.getpid() != process:  # A forked worker has nothing of its own to clean up.
            signal.raise_signal(signal.SIGTERM)
        raise SystemExit(_TERMINATED)

    previous = signal.signal(signal.SIGTERM, unwind)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)
