"""Bulk annotation of the 30M characters: two workers against one, and memory against size."""

import lzma
import shutil
import tempfile
from itertools import islice
from pathlib import Path

from common import alone, data_folder, lines, resident_megabytes, show, timed

import spacy_jngram


def run(model: Path, corpus: Path, workers: int) -> tuple[int, float]:
    """Annotate into a new folder. Return the documents, and this process's peak memory."""
    with tempfile.TemporaryDirectory() as output:
        tally = spacy_jngram.annotate(model, corpus, output, workers=workers)
    return tally.documents, resident_megabytes("VmHWM")


def compare_workers(model: Path, corpus: Path) -> None:
    """Show the gain from a second worker."""
    _, one = timed(lambda: run(model, corpus, 1))
    _, two = timed(lambda: run(model, corpus, 2))
    figure = f"{one / two:.2f}x ({one:.1f} s, {two:.1f} s)"
    show(f"Two workers against one, {corpus.suffix}", figure, "1.7x")


def main() -> None:
    """Measure with a tokenizer and terms, writing DocBin."""
    data = data_folder(__doc__)
    packed = data / "ja/aozora-30m.txt.xz"
    with tempfile.TemporaryDirectory() as folder:
        model, plain, tenth = (Path(folder, name) for name in ("model", "all.txt", "tenth.txt"))
        nlp = spacy_jngram.blank("ja")
        nlp.add_pipe("jngram_terms")
        spacy_jngram.learn(nlp, lines(data / "ja/wiki-train.txt")).to_disk(model)
        with lzma.open(packed) as source, plain.open("wb") as target:
            shutil.copyfileobj(source, target)
        with plain.open("rb") as source:
            tenth.write_bytes(b"".join(islice(source, plain.read_bytes().count(b"\n") // 10)))
        for corpus in (tenth, plain):
            documents, megabytes = alone(run, model, corpus, 1).result
            show(f"Peak memory of one worker, {documents:,} documents", f"{megabytes:.0f} MB")
        for corpus in (plain, packed):
            compare_workers(model, corpus)


if __name__ == "__main__":
    main()
