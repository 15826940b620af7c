"""Indexing, learning and finding terms under a memory budget, at two sizes of corpus. Needs Linux.

The corpora are Aozora's sentences, drawn at random into new paragraphs.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import alone, aozora, show

SENTENCES_A_PARAGRAPH = (1, 2, 3, 4)  # About 80 characters, near the mean in Aozora.


def recombine(data: Path, corpora: dict[int, Path]) -> None:
    """Write a corpus of each size in characters."""
    sentences = re.findall(r"[^。\n]+。?", "\n".join(aozora(data)))
    for size, path in corpora.items():
        chance, written = random.Random(size), 0
        with path.open("w", encoding="utf-8") as stream:
            while written < size:
                drawn = chance.choices(sentences, k=chance.choice(SENTENCES_A_PARAGRAPH))
                written += stream.write("".join(drawn) + "\n") - 1


def run(*arguments: object) -> tuple[float, float, float]:
    """Run a command. Return its CPU seconds, its peak in MB, and that without mapped files."""
    process = subprocess.Popen([sys.executable, "-m", "spacy_jngram", *map(str, arguments)])
    own = 0
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        status = Path(f"/proc/{process.pid}/status").read_text()
        own = max([own, *map(int, re.findall(r"RssAnon:\s*(\d+)", status))])
        time.sleep(0.05)
    _, process.returncode, usage = ended
    if process.returncode:
        raise SystemExit(f"jngram {arguments[0]} failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, own * 1024 / 1e6


def measure(corpus: Path, size: int, memory: str, method: str) -> float:
    """Show each step's CPU time and peak memory, and return the time of all three."""
    index, total = corpus.with_suffix(".index"), 0.0
    for command, source, output, *more in (
        ("index", corpus, index),
        ("learn", index, corpus.with_suffix(".model"), "--method", method, "--no-terms"),
        ("terms", index, corpus.with_suffix(".tsv")),
    ):
        seconds, peak, own = run(command, source, "-o", output, "--memory", memory, *more)
        figure = f"{seconds:.1f} s of CPU, {peak:.0f} MB ({own:.0f} MB not mapped)"
        show(f"{size / 1e6:.0f}M characters, {command}", figure, memory)
        total += seconds
    return total


def main() -> None:
    """Measure the sizes that the arguments name."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--millions", type=int, nargs="+", default=[30, 300], help="of characters")
    parser.add_argument("--memory", default="1GB")
    parser.add_argument("--method", default="len-freq", help="of the tokenizer")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        corpora = {n * 1_000_000: Path(folder, f"{n}.txt") for n in arguments.millions}
        alone(recombine, arguments.data, corpora)  # A child's peak would start from this process's.
        times = [
            measure(corpus, size, arguments.memory, arguments.method)
            for size, corpus in corpora.items()
        ]
    if len(times) > 1:
        show("The largest against the smallest", f"{times[-1] / times[0]:.1f}x", "13x for 10x")


if __name__ == "__main__":
    main()
