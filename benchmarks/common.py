"""What every benchmark needs: the corpora, a clock, peak memory, and one way to print."""

import argparse
import multiprocessing
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from spacy_jngram import read_documents


class Measured(NamedTuple):
    """One run in a process of its own: its time, its peak above the start, and its result."""

    seconds: float
    megabytes: float
    result: Any


def data_folder(description: str | None) -> Path:
    """Return the `--data` argument."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    return parser.parse_args().data


def lines(path: Path) -> list[str]:
    """Return the lines of a corpus that are not blank."""
    return [document.text for document in read_documents([path])]


def aozora(data: Path, characters: int | None = None) -> list[str]:
    """Return the first paragraphs of the Aozora corpus, or all."""
    paragraphs, size = [], 0
    for document in read_documents([data / "ja/aozora-30m.txt.xz"]):
        if characters is not None and size >= characters:
            break
        paragraphs.append(document.text)
        size += len(document.text)
    return paragraphs


def seconds(function: Callable[[], Any], repeats: int = 1) -> float:
    """Return the shortest of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def resident_megabytes(field: str = "VmRSS") -> float:
    """Return this process's resident memory, mapped files included. Needs Linux."""
    status = Path("/proc/self/status").read_text()
    return int(status.split(f"{field}:")[1].split()[0]) * 1024 / 1e6


def alone(function: Callable[..., Any], *arguments: Any) -> Measured:
    """Run a function in a new process, so that its peak memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, function, *arguments).result()


def _measure(function: Callable[..., Any], *arguments: Any) -> Measured:
    before, start = resident_megabytes(), time.perf_counter()
    result = function(*arguments)
    return Measured(time.perf_counter() - start, resident_megabytes("VmHWM") - before, result)


def show(what: str, figure: str, target: str = "") -> None:
    """Print one result."""
    print(f"{what:<58} {figure:<44} {target and 'target: ' + target}".rstrip(), flush=True)
