"""Bulk annotation: its cost against the tokenizer's, two workers against one, and its memory."""

import argparse
import lzma
import math
import multiprocessing
import shutil
import tempfile
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

import spacy
from common import alone, aozora, lines, resident_megabytes, show

from spacy_jngram import annotate, blank, learn
from spacy_jngram.reading.conllu import read_sentences

CHARACTERS = 2_000_000
FORMATS = ("docbin", "jsonl", "conllu")


def into_new_folder(model: object, corpus: Path, **options: object) -> int:
    """Annotate, and return the number of documents."""
    with tempfile.TemporaryDirectory() as output:
        return annotate(model, corpus, output, **options).documents


def compare(title: str, peer: Callable, nlp: object, corpus: Path) -> None:
    """Show the CPU time of each format against the peer's. They take turns, and the best counts."""
    runs = {title: peer} | {
        f"  annotate to {format}": partial(into_new_folder, nlp, corpus, format=format)
        for format in FORMATS
    }
    best = dict.fromkeys(runs, math.inf)
    for _ in range(3):
        for name, run in runs.items():
            start = time.process_time()
            run()
            best[name] = min(best[name], time.process_time() - start)
    for name, taken in best.items():
        show(name, f"{taken / best[title]:.2f}x ({taken:.2f} s of CPU)")


def japanese(data: Path, model: Path, corpus: Path) -> None:
    """Compare the tokenizer and terms with the tokenizer alone."""
    texts, nlp = aozora(data, CHARACTERS), spacy.load(model)
    corpus.write_text("\n".join(texts), "utf-8")
    peer = lambda: deque(nlp.pipe(texts, disable=["jngram_terms"]), 0)  # noqa: E731
    compare("Japanese: nlp.pipe with the tokenizer alone", peer, nlp, corpus)


def english(data: Path, corpus: Path) -> None:
    """Compare the tagger with spaCy's English tokenizer alone, on paragraphs of five sentences."""
    sentences = [each.text for each in read_sentences(data / "en/ewt-train.conllu.xz")]
    texts = [" ".join(sentences[at : at + 5]) for at in range(0, len(sentences), 5)] * 2
    corpus.write_text("\n".join(texts), "utf-8")
    peer, nlp = spacy.blank("en"), spacy.blank("en")
    nlp.add_pipe("jngram_tagger")
    title = "English: nlp.pipe with spaCy's tokenizer alone"
    compare(title, lambda: deque(peer.pipe(texts), 0), nlp, corpus)


def run(model: Path, corpus: Path, workers: int) -> tuple[int, float]:
    """Return the documents that were annotated, and this process's peak memory."""
    multiprocessing.set_start_method(None, force=True)  # The platform's own, as for a user.
    return into_new_folder(model, corpus, workers=workers), resident_megabytes("VmHWM")


def measure(model: Path, corpus: Path) -> float:
    """Show one worker's peak memory, and return its time."""
    measured = alone(run, model, corpus, 1)
    documents, megabytes = measured.result
    show(f"Peak memory, {corpus.name}, {documents:,} documents", f"{megabytes:.0f} MB")
    return measured.seconds


def workers(data: Path, model: Path, folder: Path) -> None:
    """Write all 30M characters as DocBin, with one worker and with two."""
    packed, plain, tenth = data / "ja/aozora-30m.txt.xz", folder / "all.txt", folder / "tenth.txt"
    with lzma.open(packed) as source, plain.open("wb") as target:
        shutil.copyfileobj(source, target)
    with plain.open("rb") as source:
        tenth.write_bytes(b"".join(islice(source, plain.read_bytes().count(b"\n") // 10)))
    measure(model, tenth)
    for corpus in (plain, packed):
        one, two = measure(model, corpus), alone(run, model, corpus, 2).seconds
        figure = f"{one / two:.2f}x ({one:.1f} s, {two:.1f} s)"
        show(f"Two workers against one, {corpus.name}", figure, "1.7x")


def main() -> None:
    """Measure the parts that the arguments name."""
    parts = ("japanese", "english", "workers")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    arguments = parser.parse_args()
    data, wanted = arguments.data, set(arguments.only)
    with tempfile.TemporaryDirectory() as name:
        model, corpus = Path(name, "model"), Path(name, "corpus.txt")
        if wanted != {"english"}:
            nlp = blank("ja", method="entropy")
            nlp.add_pipe("jngram_terms")
            learn(nlp, lines(data / "ja/wiki-train.txt")).to_disk(model)
        if "japanese" in wanted:
            japanese(data, model, corpus)
        if "english" in wanted:
            english(data, corpus)
        if "workers" in wanted:
            workers(data, model, Path(name))


if __name__ == "__main__":
    main()
