"""Bulk annotation of the 30M characters: two workers against one, and memory against size."""

import lzma
import multiprocessing
import shutil
import tempfile
from itertools import islice
from pathlib import Path

from common import alone, data_folder, lines, resident_megabytes, show

from spacy_jngram import annotate, blank, learn


def run(model: Path, corpus: Path, workers: int) -> tuple[int, float]:
    """Annotate into a new folder. Return the documents, and this process's peak memory."""
    multiprocessing.set_start_method(None, force=True)  # The platform's own, as for a user.
    with tempfile.TemporaryDirectory() as output:
        tally = annotate(model, corpus, output, workers=workers)
    return tally.documents, resident_megabytes("VmHWM")


def measure(model: Path, corpus: Path) -> float:
    """Show one worker's peak memory, and return its time."""
    measured = alone(run, model, corpus, 1)
    documents, megabytes = measured.result
    show(f"Peak memory, {corpus.name}, {documents:,} documents", f"{megabytes:.0f} MB")
    return measured.seconds


def main() -> None:
    """Measure with a tokenizer and terms, writing DocBin."""
    data = data_folder(__doc__)
    packed = data / "ja/aozora-30m.txt.xz"
    with tempfile.TemporaryDirectory() as folder:
        model, plain, tenth = (Path(folder, name) for name in ("model", "all.txt", "tenth.txt"))
        nlp = blank("ja")
        nlp.add_pipe("jngram_terms")
        learn(nlp, lines(data / "ja/wiki-train.txt")).to_disk(model)
        with lzma.open(packed) as source, plain.open("wb") as target:
            shutil.copyfileobj(source, target)
        with plain.open("rb") as source:
            tenth.write_bytes(b"".join(islice(source, plain.read_bytes().count(b"\n") // 10)))
        measure(model, tenth)
        for corpus in (plain, packed):
            one, two = measure(model, corpus), alone(run, model, corpus, 2).seconds
            figure = f"{one / two:.2f}x ({one:.1f} s, {two:.1f} s)"
            show(f"Two workers against one, {corpus.name}", figure, "1.7x")


if __name__ == "__main__":
    main()
