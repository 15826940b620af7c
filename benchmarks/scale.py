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

from common import alone, aozora, show, timed

SENTENCES_A_PARAGRAPH = (1, 2, 3, 4)  # About 80 characters, near the mean in Aozora.
LEARNERS = {
    "len-freq": ("--method", "len-freq"),
    "entropy": ("--method", "entropy"),
    "ja": ("--base", "ja"),
}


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


def measure(corpus: Path, size: int, memory: str, learners: list[str]) -> dict[str, float]:
    """Show each step's time and peak memory. Return the CPU time of all three, for each learner."""
    index = corpus.with_suffix(".index")

    def step(name: str, *arguments: object) -> float:
        (cpu, peak, own), clock = timed(lambda: run(*arguments, "--memory", memory))
        figure = f"{clock:.0f} s ({cpu:.0f} s of CPU), {peak:.0f} MB ({own:.0f} MB not mapped)"
        show(f"{size / 1e6:.0f}M characters, {name}", figure, memory)
        return cpu

    shared = step("index", "index", corpus, "-o", index)
    shared += step("terms", "terms", index, "-o", corpus.with_suffix(".tsv"))
    learn = "learn", index, "--no-terms", "-o", corpus.with_suffix(".model")
    return {name: shared + step(f"learn, {name}", *learn, *LEARNERS[name]) for name in learners}


def main() -> None:
    """Measure the sizes that the arguments name."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--millions", type=int, nargs="+", default=[30, 300], help="of characters")
    parser.add_argument("--memory", default="1GB")
    parser.add_argument("--learners", nargs="+", choices=LEARNERS, default=list(LEARNERS))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        corpora = {n * 1_000_000: Path(folder, f"{n}.txt") for n in arguments.millions}
        alone(recombine, arguments.data, corpora)  # A child's peak would start from this process's.
        times = [
            measure(corpus, size, arguments.memory, arguments.learners)
            for size, corpus in corpora.items()
        ]
    for name in arguments.learners if len(times) > 1 else ():
        ratio = times[-1][name] / times[0][name]
        show(f"The largest against the smallest, with {name}", f"{ratio:.1f}x", "13x for 10x")


if __name__ == "__main__":
    main()
