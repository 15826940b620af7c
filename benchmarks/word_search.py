"""The index of words on 30M characters, beside that of characters and spaCy's Matcher."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections import deque
from functools import partial
from pathlib import Path

from common import aozora, data_folder, seconds, show, timed
from spacy.matcher import Matcher

import spacy_jngram
from spacy_jngram import SuffixIndex, WordIndex
from spacy_jngram.batching import batches

QUERIES = {
    '[lemma="猫"]': [{"LEMMA": "猫"}],
    '[lemma="思う"] [pos="AUX"]+': [{"LEMMA": "思う"}, {"POS": "AUX", "OP": "+"}],
    '[pos="NOUN"] "の" [pos="NOUN"]': [{"POS": "NOUN"}, {"ORTH": "の"}, {"POS": "NOUN"}],
    '[pos="NOUN"]+ "の"': [{"POS": "NOUN", "OP": "+"}, {"ORTH": "の"}],
    '[word="見.*"]': [{"ORTH": {"REGEX": "^見"}}],
    '[pos="ADJ"] [pos="NOUN"]': [{"POS": "ADJ"}, {"POS": "NOUN"}],
    '[pos="NOUN"]+ [pos="ADP"]': [{"POS": "NOUN", "OP": "+"}, {"POS": "ADP"}],
}


def megabytes(folder: Path) -> float:
    return sum(file.stat().st_size for file in folder.iterdir()) / 1e6


def index_seconds(*arguments: object) -> tuple[float, float]:
    """Return the time that `jngram index` takes, and its processor time."""
    command = [sys.executable, "-m", "spacy_jngram", "index", *map(str, arguments)]
    before = os.times().children_user
    taken = seconds(partial(subprocess.run, command, check=True, capture_output=True))
    return taken, os.times().children_user - before


def compare_builds(texts: list[str], scratch: Path) -> None:
    corpus = scratch / "corpus.txt"
    corpus.write_text("\n".join(texts), "utf-8")
    plain = index_seconds(corpus, "-o", scratch / "characters")
    both = index_seconds(corpus, "-o", scratch / "words", "-m", "ja")
    for what, ours, peer, target in zip(
        ("Time", "Processor time"), both, plain, ("6", ""), strict=True
    ):
        figure = f"{ours / peer:.1f} ({ours:.1f}, {peer:.1f} s)"
        show(f"{what} with words, in times characters alone", figure, target)
    ours, peer = megabytes(scratch / "words"), megabytes(scratch / "characters")
    show("Disk", f"{ours / peer:.2f} ({ours:.0f}, {peer:.0f} MB)", "2")
    index, build = timed(partial(SuffixIndex.build, texts))
    rows, taken = timed(lambda: list(index.repeats()))
    show(f"{len(rows):,} repeats, in times the build", f"{taken / build:.2f} ({taken:.2f} s)", "2")


def matcher_seconds(texts: list[str]) -> dict[str, float]:
    """Time only the matching, on every fifth document, and scale that up to the whole corpus."""
    nlp, sample = spacy_jngram.load("ja"), texts[::5]
    scale = sum(map(len, texts)) / sum(map(len, sample))
    matchers = {query: Matcher(nlp.vocab) for query in QUERIES}
    for query, matcher in matchers.items():
        matcher.add(query, [QUERIES[query]])
    taken = dict.fromkeys(QUERIES, 0.0)
    for docs in batches(nlp.pipe(sample), len):
        for query, matcher in matchers.items():
            taken[query] += scale * seconds(partial(deque, map(matcher, docs), 0))
    return taken


def compare_queries(texts: list[str], index: WordIndex) -> None:
    for query, peer in matcher_seconds(texts).items():
        runs = [seconds(partial(index.count, query, cql=True)) for _ in range(5)]
        ours = statistics.median(runs)
        target = "100x" if "word" in query or "lemma" in query or "の" in query else "10x"
        show(
            query,
            f"{peer / ours:,.0f}x ({1000 * ours:.0f} ms, first {1000 * runs[0]:.0f}; {peer:.1f} s)",
            target,
        )


def show_growth() -> None:
    """One endless sentence, and a query that makes a backtracking matcher take exponential time."""
    small, large = (WordIndex.build(["猫と" * size], "ja") for size in (25_000, 100_000))
    query = '([]+ "と"?)+ []* "猫" "猫"'
    times = [seconds(partial(index.count, query, cql=True), 5) for index in (small, large)]
    show("Nested repetition, on 4 times the text", f"{times[1] / times[0]:.1f} times the time", "4")


if __name__ == "__main__":
    corpus = aozora(data_folder(__doc__))
    with tempfile.TemporaryDirectory() as folder:
        compare_builds(corpus, Path(folder))
        compare_queries(corpus, WordIndex.load(Path(folder, "words")))
    show_growth()
