"""One line of progress on a terminal, which gives way to results and notes."""

import os
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from typing import Any, TextIO

from .. import progress

QUIET_SECONDS = 1.0  # The line appears once nothing has been written for this long.
_REDRAW_SECONDS = 0.2


@dataclass(eq=False)
class _Task:
    description: str
    total: int | None
    unit: str
    done: int = 0
    start: float = field(default_factory=time.monotonic)

    def line(self, width: int) -> str:
        from tqdm import tqdm

        unit = "B" if self.unit == "bytes" else f" {self.unit or 'steps'}"
        return tqdm.format_meter(
            min(self.done, self.total or self.done),
            self.total,
            time.monotonic() - self.start,
            width if self.total else None,
            self.description,
            unit=unit,
            unit_scale=max(self.done, self.total or 0) >= 1000,
            bar_format=None if self.total or self.done else "{desc} [{elapsed}]",
        )


class _Meter:
    """Draws the task that tells most: the outermost whose size is known, or else the innermost."""

    def __init__(self, terminal: TextIO) -> None:
        self._terminal = terminal
        self._tasks = [_Task("Working", None, "")]
        self._lock = threading.RLock()
        self._drawn = 0  # Columns.
        self._next_draw = time.monotonic() + QUIET_SECONDS

    @contextmanager
    def __call__(
        self, description: str, total: int | None, unit: str
    ) -> Iterator[progress.Advance]:
        task = _Task(description, total, unit)

        def advance(amount: int) -> None:
            task.done += amount

        self._tasks.append(task)
        try:
            yield advance
        finally:
            self._tasks.remove(task)

    def run(self, stop: threading.Event) -> None:
        from rich.cells import set_cell_size

        while not stop.wait(_REDRAW_SECONDS):
            with self._lock:
                if time.monotonic() >= self._next_draw:
                    tasks, width = list(self._tasks), _columns(self._terminal) - 1
                    task = next((each for each in tasks if each.total), tasks[-1])
                    self._terminal.write("\r" + set_cell_size(task.line(width), width))
                    self._terminal.flush()
                    self._drawn = width

    def write(self, stream: TextIO, text: str) -> int:
        """Erase the line, and write `text` in its place. Half a line keeps the meter away."""
        with self._lock:
            if self._drawn:
                self._terminal.write("\r" + " " * self._drawn + "\r")
                self._terminal.flush()
                self._drawn = 0
            quiet = QUIET_SECONDS if text.endswith("\n") else float("inf")
            self._next_draw = time.monotonic() + quiet if text else self._next_draw
            return stream.write(text)


class _SharedStream:
    """A stream that goes to the meter's terminal."""

    def __init__(self, stream: TextIO, meter: _Meter) -> None:
        self._stream, self._meter = stream, meter

    def write(self, text: str) -> int:
        return self._meter.write(self._stream, text)

    def writelines(self, lines: Iterator[str]) -> None:
        for line in lines:
            self.write(line)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def _columns(terminal: TextIO) -> int:
    try:
        return os.get_terminal_size(terminal.fileno()).columns or 80
    except OSError:
        return shutil.get_terminal_size().columns


@contextmanager
def _without_forking() -> Iterator[None]:
    """Start workers afresh. A forked one could inherit a lock that the drawing thread holds."""
    import multiprocessing

    chosen = multiprocessing.get_start_method(allow_none=True)
    if multiprocessing.get_start_method() == "fork":
        multiprocessing.set_start_method("spawn", force=True)
    try:
        yield
    finally:
        multiprocessing.set_start_method(chosen, force=True)


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show the library's tasks on standard error, which must be a terminal, during the block."""
    terminal, stop = sys.stderr, threading.Event()
    meter = _Meter(terminal)
    stdout: Any = _SharedStream(sys.stdout, meter) if sys.stdout.isatty() else sys.stdout
    stderr: Any = _SharedStream(terminal, meter)
    drawing = threading.Thread(target=meter.run, args=(stop,), daemon=True)
    drawing.start()
    try:
        with (
            _without_forking(),
            progress.shown_by(meter),
            redirect_stdout(stdout),
            redirect_stderr(stderr),
        ):
            yield
    finally:
        stop.set()
        drawing.join()
        meter.write(terminal, "")
