"""What every benchmark needs: the corpora, a clock, peak memory, and one way to print."""

import argparse
import io
import math
import multiprocessing
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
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


def timed(function: Callable[[], Any]) -> tuple[Any, float]:
    """Return a function's result, and the time it took."""
    start = time.perf_counter()
    return function(), time.perf_counter() - start


def race(what: str, runners: dict[str, Callable], texts: list[str], target: str = "") -> None:
    """Show each runner's speed on `texts` against the first's. They take turns, five times."""
    best = dict.fromkeys(runners, math.inf)
    for _ in range(5):
        for name, run in runners.items():
            best[name] = min(best[name], seconds(partial(_drain, run, texts)))
    peer, size = next(iter(best.values())), sum(map(len, texts))
    print(f"{what}{target and ', target ' + target}:")
    for name, taken in best.items():
        show(f"  {name}", f"{peer / taken:.2f}x ({size / taken / 1e6:.2f}M characters/s)")


def _drain(run: Callable, texts: list[str]) -> None:
    deque(run(texts), 0)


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


def sentencepiece_model(texts: list[str], size: int) -> Any:
    """Train SentencePiece's unigram model on two threads, with the text left as it is."""
    import sentencepiece

    model = io.BytesIO()
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(texts),
        model_writer=model,
        vocab_size=size,
        hard_vocab_limit=False,
        add_dummy_prefix=False,
        normalization_rule_name="identity",
        max_sentence_length=100_000,
        num_threads=2,
        minloglevel=2,
    )
    return sentencepiece.SentencePieceProcessor(model_proto=model.getvalue())
