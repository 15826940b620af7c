"""What the installed plugin adds to `spacy.blank("en")` in a program that does not use it."""

import subprocess
import sys
from statistics import median

from common import show

RUNS = 5

# spaCy loads every entry point of ours on its own. Loading them first sets their cost apart,
# which comparing two whole runs would lose in noise.
SCRIPT = """
import time
from importlib.metadata import distribution

points = [point for point in distribution("spacy-jngram").entry_points
          if point.group.startswith("spacy_") and point.group != "spacy_cli"]
start = time.perf_counter()
import spacy
imported = time.perf_counter()
for point in points:
    point.load()
loaded = time.perf_counter()
spacy.blank("en")
print(loaded - imported, time.perf_counter() - loaded + imported - start)
"""


def main() -> None:
    """Show the median of several new processes."""
    runs = [subprocess.check_output([sys.executable, "-c", SCRIPT]).split() for _ in range(RUNS)]
    ours, theirs = (1000 * median(map(float, times)) for times in zip(*runs, strict=True))
    figure = f"{ours:.0f} ms ({ours / theirs:.1%} of spaCy's {theirs:,.0f} ms)"
    show('Added to importing spaCy and spacy.blank("en")', figure, "under 50 ms")


if __name__ == "__main__":
    main()
