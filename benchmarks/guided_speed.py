"""The ready-made tokenizer beside fugashi and Sudachi, its start-up, and guided learning."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import fugashi
import spacy
from common import aozora, data_folder, race, seconds, show

import spacy_jngram

RUNS = 3
LOADING = """
import time, spacy
start = time.perf_counter()
import spacy_jngram
spacy_jngram.load("ja", exclude=["jngram_analyzer"])("猫が走る。")
print(time.perf_counter() - start)
"""


def python(*arguments: str) -> str:
    command = [sys.executable, *arguments]
    return subprocess.check_output(command, input="猫が走る。", encoding="utf-8")


def start_up() -> None:
    loading = min(float(python("-c", LOADING)) for _ in range(RUNS))
    show('load("ja") and one text, after importing spaCy', f"{loading:.2f} s")
    peer = seconds(partial(python, "-c", "import spacy"), RUNS)
    ours = seconds(partial(python, "-m", "spacy_jngram", "tokenize", "-", "-m", "ja"), RUNS)
    figure = f"{ours / peer:.2f} ({ours:.2f} s)"
    show("jngram tokenize -m ja on a line, to importing spaCy", figure)


def splitting(data: Path) -> None:
    nlp, peer = spacy_jngram.blank("ja", base="ja"), fugashi.Tagger("-Owakati")
    web = [each.text for each in spacy_jngram.read_sentences(data / "ja/gsd-dev.conllu")]
    novels = [text for text in aozora(data, 500_000) if len(text) < 10_000]  # Sudachi's limit.
    splitters = {
        "fugashi -Owakati": partial(map, peer.parse),
        "ja": partial(map, nlp.tokenizer.split),
    }
    race("split, Aozora paragraphs", splitters, novels)
    race("split, web sentences", splitters, web * 5)
    race("nlp.pipe", {"Sudachi": spacy.blank("ja").pipe, "ja": nlp.pipe}, novels[:2000])


def learning(data: Path) -> None:
    texts = aozora(data, 10_000_000)
    examples = spacy_jngram.read_sentences(data / "ja/wiki-train.conllu.xz")[:1000]
    learn, blank = spacy_jngram.learn, spacy_jngram.blank
    peer = seconds(lambda: learn(blank("ja", method="entropy"), texts))
    show("entropy, from 10M characters", f"{peer:.1f} s")
    for name, nlp in (("guided", blank("ja", method="guided")), ("ja", blank("ja", base="ja"))):
        time = seconds(partial(learn, nlp, texts, examples=examples))
        show(f"{name}, from those and 1,000 examples", f"{time / peer:.2f} of it ({time:.1f} s)")
    time = seconds(partial(learn, blank("ja", base="ja"), examples=examples[:1]))
    show("ja, from one correction", f"{time:.1f} s")


def main(data: Path) -> None:
    os.environ["OMP_NUM_THREADS"] = "2"
    start_up()
    splitting(data)
    learning(data)


if __name__ == "__main__":
    main(data_folder(__doc__))
