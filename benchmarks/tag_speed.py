"""`jngram tag` on Japanese against fugashi printing its features, as whole commands."""

import math
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from common import aozora, data_folder, lines, show

SIZES = 3_500_000, 12_000_000  # Characters of Aozora.
ROUNDS = 2
FORMATS = ("tsv", "conllu", "jsonl", "parquet")
# A plain loop in Python, and fugashi's own command, in which MeCab formats each line.
FUGASHI_LOOP = """
import sys, fugashi
tagger = fugashi.Tagger()
for line in sys.stdin:
    for word in tagger(line):
        print(f"{word.surface}\\t{word.feature_raw}")
"""
FUGASHI_COMMAND = "from fugashi.cli import main; main()"


def cpu_seconds(arguments: list[str], corpus: Path) -> float:
    """Run Python with the corpus as its input and a file as its output, and return its CPU time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with corpus.open("rb") as source, corpus.with_suffix(".out").open("wb") as target:
        command = [sys.executable, *arguments]
        buffered = os.environ | {"PYTHONUNBUFFERED": ""}
        subprocess.run(
            command, stdin=source, stdout=target, stderr=subprocess.PIPE, env=buffered, check=True
        )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def compare(title: str, texts: list[str], corpus: Path) -> None:
    """Show each command's speed against both ways to run fugashi. The best round counts."""
    corpus.write_text("\n".join(texts), "utf-8")
    runs = {"fugashi's loop": ["-c", FUGASHI_LOOP], "fugashi's command": ["-c", FUGASHI_COMMAND]}
    for format in FORMATS:
        output = str(corpus.with_suffix(f".{format}"))
        runs[f"jngram tag to {format}"] = ["-m", "spacy_jngram", "tag", "-", "-o", output]
    best = dict.fromkeys(runs, math.inf)
    for _ in range(ROUNDS):
        for name, arguments in runs.items():
            best[name] = min(best[name], cpu_seconds(arguments, corpus))
    loop, command = list(best.values())[:2]
    print(f"{title}, {sum(map(len, texts)):,} characters:")
    for name, taken in best.items():
        show(
            f"  {name}",
            f"{loop / taken:.1f}x the loop, {command / taken:.1f}x the command ({taken:.1f} s)",
        )


def main() -> None:
    """Compare on typed chat and on literature."""
    data = data_folder(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "corpus.txt")
        compare("Chat", lines(data / "ja/chat.txt.xz"), corpus)
        for size in SIZES:
            compare("Aozora", aozora(data, size), corpus)


if __name__ == "__main__":
    main()
