"""The suffix index on 30M characters, beside pydivsufsort and tokengrams."""

import random
import tempfile
from pathlib import Path

import numpy as np
import tokengrams
from common import alone, aozora, data_folder, seconds, show
from pydivsufsort import divsufsort

from spacy_jngram import SuffixIndex, read_documents
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings


def build(corpus: Path) -> SuffixIndex:
    return SuffixIndex.build(read_documents([corpus]))


def characters(corpus: Path) -> int:
    return len(build(corpus))


def learn_a_million(corpus: Path) -> tuple[float, int]:
    index, models = build(corpus), []
    settings = Settings(boundaries="none", max_units=1_000_000, max_length=20)
    return seconds(lambda: models.append(Segmenter.learn(index, settings))), len(models[0].units)


def compare_counts(index: SuffixIndex, texts: list[str], scratch: Path) -> None:
    """Time the same queries; the peer gets them as the lists of ids that it takes."""
    index.array.text.astype("<u2").tofile(scratch / "tokens.bin")
    peer = tokengrams.InMemoryIndex.from_token_file(str(scratch / "tokens.bin"))
    chosen = random.Random(0)
    queries = []
    for text in chosen.choices(texts, k=200_000):
        start = chosen.randrange(len(text))
        queries.append(text[start : start + chosen.randint(1, 8)])
    ids = {char: symbol for symbol, char in enumerate(index.decode(np.arange(len(index.alphabet))))}
    encoded = [[ids[char] for char in query] for query in queries]
    if list(map(index.count, queries)) != list(map(peer.count, encoded)):
        raise SystemExit("The counts differ.")
    ours = seconds(lambda: list(map(index.count, queries)), 3) / len(queries) * 1e6
    theirs = seconds(lambda: list(map(peer.count, encoded)), 3) / len(queries) * 1e6
    show("count, against tokengrams", f"{theirs / ours:.1f}x ({ours:.2f}, {theirs:.2f} µs)", "2x")


def main(data: Path, scratch: Path) -> None:
    texts = aozora(data)
    utf8 = "\n".join(texts).encode()
    corpus = scratch / "corpus.txt"
    corpus.write_bytes(utf8)
    sorter = seconds(lambda: divsufsort(utf8))
    ours = seconds(lambda: SuffixIndex.build(texts))
    show(
        "Build, in times divsufsort on UTF-8",
        f"{ours / sorter:.2f} ({ours:.1f}, {sorter:.1f} s)",
        "1",
    )

    peak = alone(characters, corpus)
    show("Peak of the build, bytes a character", f"{peak.megabytes * 1e6 / peak.result:.1f}", "16")
    build(corpus).to_disk(scratch / "index")
    size = sum(file.stat().st_size for file in (scratch / "index").iterdir())
    show("Saved index, bytes a character", f"{size / peak.result:.2f}", "7.2")
    compare_counts(SuffixIndex.load(scratch / "index"), texts, scratch)

    learned = alone(learn_a_million, corpus)
    time, units = learned.result
    show(f"Learning {units:,} units, in times the build", f"{time / ours:.2f} ({time:.1f} s)", "4")
    show("Its peak, index included", f"{learned.megabytes:,.0f} MB", "2,000 MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(data_folder(__doc__), Path(folder))
