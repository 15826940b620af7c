"""Learning and splitting Aozora paragraphs, beside SentencePiece, fugashi and Sudachi."""

import os
from collections import deque
from functools import partial
from pathlib import Path

import fugashi
import spacy
from common import (
    alone,
    aozora,
    data_folder,
    race,
    resident_megabytes,
    sentencepiece_model,
    show,
    timed,
)
from spacy.language import Language

import spacy_jngram

METHODS = ("len-freq", "entropy")


def learned(texts: list[str], method: str) -> Language:
    return spacy_jngram.learn(spacy_jngram.blank("ja", method=method), texts)


def learn_everything(data: Path, method: str) -> None:
    learned(aozora(data), method)


def stream_in_zones(data: Path) -> list[float]:
    """Return resident memory after each third of a stream of new text."""
    texts = aozora(data)
    nlp, sizes = learned(texts[:10_000], "entropy"), []
    for start in range(0, 300_000, 1000):
        with nlp.memory_zone():
            deque(nlp.pipe(texts[start : start + 1000]), 0)
        sizes.append(resident_megabytes())
    return sizes[99::100]


def main(data: Path) -> None:
    os.environ["OMP_NUM_THREADS"] = "2"
    training = aozora(data, 10_000_000)
    # Text that no model has learned from; Sudachi refuses very long paragraphs.
    texts = [text for text in aozora(data, 12_000_000)[len(training) :] if len(text) < 10_000]
    pieces, peer_time = timed(partial(sentencepiece_model, training, 32_000))
    show("SentencePiece: learning", f"{peer_time:.0f} s")
    splitters = {
        "SentencePiece": partial(map, partial(pieces.encode, out_type=str)),
        "fugashi -Owakati": partial(map, fugashi.Tagger("-Owakati").parse),
    }
    pipes = {"Sudachi": spacy.blank("ja").pipe}
    for method in METHODS:
        nlp, time = timed(partial(learned, training, method))
        show(f"{method}: learning", f"{peer_time / time:.0f}x ({time:.1f} s)", "10x")
        splitters[method], pipes[method] = partial(map, nlp.tokenizer.split), nlp.pipe
        peak = alone(learn_everything, data, method).megabytes
        show(f"{method}: peak on 30M characters", f"{peak:,.0f} MB", "2,000 MB")
    race("split", splitters, texts, "3x")
    race("nlp.pipe", pipes, texts[:3000], "30x")
    sizes = alone(stream_in_zones, data).result
    show("Memory after each 100,000 paragraphs in zones", ", ".join(f"{n:.0f} MB" for n in sizes))


if __name__ == "__main__":
    main(data_folder(__doc__))
