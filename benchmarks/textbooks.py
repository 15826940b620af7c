"""The English tokenizer against spaCy's, and the memory of `tag`, `words` and `report`."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter, deque
from itertools import groupby
from pathlib import Path
from string import ascii_lowercase

import spacy
from common import lines, race, show

from spacy_jngram.pipeline.textbook import english_pipeline
from spacy_jngram.reading.conllu import Sentence, read_conllu

# This gives 100M characters some 200,000 different words, about what real text of that size has.
SENTENCES_A_NEW_WORD = 7
COMMANDS = {
    "tag": ["tag", "-o", "out.conllu"],
    "words": ["words", "-o", "out.tsv"],
    "report": ["report", "-o", "out.html"],
}
Spans = dict[str, set[tuple[int, int]]]


def paragraphs(path: Path) -> list[tuple[str, Spans]]:
    """Return each document of a treebank as one paragraph, with its gold tokens and sentences."""
    count = 0

    def number(sentence: Sentence) -> int:
        nonlocal count
        count += "newdoc id" in sentence.meta
        return count

    found = []
    for _, sentences in groupby(read_conllu(path), number):
        text, gold = "", Spans(tokens=set(), sentences=set())
        for sentence in sentences:
            start = len(text)
            for word in sentence.words:
                gold["tokens"].add((len(text), len(text) + len(word.form)))
                text += word.form + " " * word.space_after
            text = text.rstrip()
            gold["sentences"].add((start, len(text)))
            text += " "
        found.append((text, gold))
    return found


def quality(data: Path) -> None:
    """Show F1 for tokens and sentences, with the tagger after each tokenizer."""
    theirs = spacy.blank("en")
    theirs.add_pipe("jngram_tagger")
    for name, nlp in {"spaCy's": theirs, "ours": english_pipeline()}.items():
        for corpus in ("ewt-dev", "pud"):
            right, total = Counter[str](), Counter[str]()
            for text, gold in paragraphs(data / f"en/{corpus}.conllu"):
                doc = nlp(text)
                tokens = {(token.idx, token.idx + len(token)) for token in doc}
                sentences = {(each.start_char, each.end_char) for each in doc.sents}
                for kind, found in {"tokens": tokens, "sentences": sentences}.items():
                    right[kind] += 2 * len(found & gold[kind])
                    total[kind] += len(found) + len(gold[kind])
            scores = ", ".join(f"{kind} {100 * right[kind] / total[kind]:.2f}" for kind in total)
            show(f"F1 on {corpus}, {name} tokenizer", scores)


def speed(data: Path) -> None:
    """Race the tokenizers on ACTER's paragraphs: at first sight, and with their caches filled."""
    texts = [line for path in sorted(data.glob("acter/*/texts/*")) for line in lines(path)]
    tokenizers = {"spaCy's": spacy.blank("en").tokenizer, "ours": english_pipeline().tokenizer}
    taken = []
    for tokenizer in tokenizers.values():
        start = time.process_time()
        deque(tokenizer.pipe(texts), 0)
        taken.append(time.process_time() - start)
    show("Tokenizing, first pass: our speed against spaCy's", f"{taken[0] / taken[1]:.2f}x", "1x")
    race("Tokenizing again", {name: each.pipe for name, each in tokenizers.items()}, texts, "1x")


def write_corpus(data: Path, path: Path, characters: int) -> None:
    """Write a sentence a line with no blank line, drawn from `ewt-train`, with made-up names."""
    sentences, chance = lines(data / "en/ewt-train.conllu.xz"), random.Random(0)
    with path.open("w", encoding="utf-8") as file:
        while characters > 0:
            name = "".join(chance.choices(ascii_lowercase, k=8)).title()
            drawn = chance.choices(sentences, k=SENTENCES_A_NEW_WORD)
            characters -= file.write("\n".join([*drawn, f"We met {name} there.\n"]))


def memory(data: Path, millions: list[int], commands: list[str]) -> None:
    """Show the whole peak of each command's process. Needs Linux."""
    for size in millions:
        with tempfile.TemporaryDirectory() as folder:
            write_corpus(data, Path(folder, "in.txt"), size * 1_000_000)
            for name in commands:
                command = [sys.executable, "-m", "spacy_jngram", *COMMANDS[name], "in.txt"]
                process = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
                _, status, usage = os.wait4(process.pid, 0)
                if status:
                    raise SystemExit(f"jngram {name} failed.")
                cpu = usage.ru_utime + usage.ru_stime
                figure = f"{usage.ru_maxrss * 1024 / 1e6:.0f} MB, {cpu:.0f} s of CPU"
                show(f"jngram {name}, {size}M characters", figure, "under 400 MB")


def main() -> None:
    """Run the parts that are asked for, or all."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--millions", type=int, nargs="+", default=[10, 100])
    parser.add_argument("--only", nargs="+", choices=["quality", "speed", *COMMANDS])
    arguments = parser.parse_args()
    parts = arguments.only or ["quality", "speed", *COMMANDS]
    # A child's peak starts at its parent's size, so this comes before the pipelines are loaded.
    if commands := [part for part in parts if part in COMMANDS]:
        memory(arguments.data, arguments.millions, commands)
    if "quality" in parts:
        quality(arguments.data)
    if "speed" in parts:
        speed(arguments.data)


if __name__ == "__main__":
    main()
