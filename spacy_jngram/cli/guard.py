"""What surrounds each run of a command: early checks, notes, progress and error messages."""

import io
import logging
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from functools import wraps
from typing import Any, Literal

import typer

from ..errors import JngramError, SettingError, option_name
from ..storage.atomic_replace import check_writable, refuse_folder
from .meter import showing_progress
from .options.lists import with_columns
from .output import note
from .overwriting import OUTPUT_OPTIONS, refuse_to_replace_input

# What `-o` names: a file, a folder that is replaced whole, or one that is filled bit by bit.
Writes = Literal["file", "saved folder", "growing folder"]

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
                command(**options)
                sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise typer.Exit(_BROKEN_PIPE) from None
        except (JngramError, OSError) as error:
            note(f"Error: {_message(error, options)}")
            raise typer.Exit(1) from None
        except MemoryError:
            remedy = "Give --memory a smaller budget" if "memory" in options else "Give less text"
            note(f"Error: the memory ran out. {remedy}, or use a machine with more.")
            raise typer.Exit(1) from None

    return run


def _message(error: Exception, options: Mapping[str, Any]) -> str:
    """Return an error's message. "min_count is 0" becomes "--min-count is 0" if the user set it."""
    name, _, rest = str(error).partition(" is ")
    if isinstance(error, SettingError) and options.get(name) is not None:
        return f"{option_name(name)} is {rest}"
    return str(error)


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
