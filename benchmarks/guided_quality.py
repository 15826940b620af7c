"""Word F1 of the ready-made and the guided tokenizer beside MeCab, and the worth of `review`."""

import random
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import fugashi
from common import data_folder, lines, show

import spacy_jngram
from spacy_jngram import SuffixIndex
from spacy_jngram.pipeline.guidance import Supervision
from spacy_jngram.segment.evaluation import score_words
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings

SEEDS = (0, 1, 2)  # Each figure with examples is the mean over these random draws.
REVIEWED = 100
Gold = list[list[str]]


class Task(NamedTuple):
    """Sentences to draw examples from, those to test on, and the target for each number drawn."""

    train: Gold
    test: Gold
    targets: dict[int, str]

    def index(self) -> SuffixIndex:
        return SuffixIndex.build(raw(self.train + self.test))


def read(path: Path) -> Gold:
    return [[word.form for word in each.words] for each in spacy_jngram.read_sentences(path)]


def raw(gold: Gold) -> list[str]:
    return ["".join("".join(words).split()) for words in gold]


def f1(split: Callable[[str], Iterable[str]], gold: Gold) -> float:
    return 100 * score_words(split, gold)["token_f"]


def taught(model: Segmenter, index: SuffixIndex | None, examples: Gold) -> Segmenter:
    return model.taught(index, *Supervision.of(examples, None))


def ready_made(data: Path, wiki: Task) -> None:
    gold, model = read(data / "ja/gsd-dev.conllu"), Segmenter.start(Settings(base="ja"))
    tagger = fugashi.Tagger("-Owakati")
    show("ja/gsd-dev: MeCab with unidic-lite", f"{f1(lambda t: tagger.parse(t).split(), gold):.2f}")
    show("ja/gsd-dev: ready-made", f"{f1(model.split, gold):.2f}", "97, aim 98.5")
    corpora = {"its raw text": raw(gold), "that and wiki-train": raw(gold)}
    corpora["that and wiki-train"] += lines(data / "ja/wiki-train.txt")
    for name, texts in corpora.items():
        adapted = model.taught(SuffixIndex.build(texts))
        show(f"ja/gsd-dev: adapted to {name}", f"{f1(adapted.split, gold):.2f}", "no lower")
    first, rest = gold[:100], gold[100:]
    scores = (f1(taught(model, None, first[:count]).split, rest) for count in (0, 1, 10, 100))
    show(
        "The rest of it, after 0, 1, 10 and 100 of its sentences",
        ", ".join(f"{s:.2f}" for s in scores),
    )

    # JUMAN's words are longer than short units, so these examples teach another standard.
    draws = (random.Random(0).sample(wiki.train, count) for count in (0, 100, 1000))
    scores = (f1(taught(model, None, examples).split, wiki.test) for examples in draws)
    show(
        "ja/wiki-dev: ready-made, with 0, 100, 1,000 examples",
        ", ".join(f"{s:.1f}" for s in scores),
    )


def from_nothing(name: str, task: Task) -> None:
    index, blank = task.index(), Segmenter(Settings("guided"))
    show(f"{name}: no examples", f"{f1(blank.taught(index).split, task.test):.1f}")
    for count, target in task.targets.items():
        draws = (random.Random(seed).sample(task.train, count) for seed in SEEDS)
        models = [taught(blank, index, examples) for examples in draws]
        scores = [f1(model.split, task.test) for model in models]
        spread = f"{mean(scores):.1f} ({min(scores):.1f} to {max(scores):.1f})"
        show(f"{name}: {count:,} examples", spread, target)
        if count == 100:
            lexicon = dict.fromkeys((word for words in task.train for word in words), 1)
            listed = f1(models[0].taught(None, lexicon=lexicon).split, task.test)
            show(f"{name}: the first draw, then with a word list", f"{scores[0]:.1f}, {listed:.1f}")
            pairs = [
                reviewed_and_random(m, task, seed) for m, seed in zip(models, SEEDS, strict=True)
            ]
            wins = sum(reviewed > drawn for reviewed, drawn in pairs)
            figure = "{:.1f} against {:.1f}".format(*map(mean, zip(*pairs, strict=True)))
            show(
                f"{name}: {REVIEWED} more by review, or at random",
                f"{figure}; ahead in {wins} of {len(SEEDS)}",
            )


def reviewed_and_random(model: Segmenter, task: Task, seed: int) -> tuple[float, float]:
    """Score after mending the reviewed sentences, and after new random ones of that length."""
    right = dict(zip(raw(task.train), task.train, strict=True))
    texts = raw(model.review(right, 2 * REVIEWED))
    chosen = [right[text] for text in texts if text in right][:REVIEWED]  # Whole gold sentences.
    known = set(raw(random.Random(seed).sample(task.train, 100)))
    others = [text for text in right if text not in known]
    random.Random(seed).shuffle(others)
    drawn, left = [], sum(map(len, raw(chosen)))
    while left > 0:
        drawn.append(right[others[-1]])
        left -= len(others.pop())
    reviewed, at_random = (
        f1(taught(model, None, each).split, task.test) for each in (chosen, drawn)
    )
    return reviewed, at_random


def main(data: Path) -> None:
    pud = read(data / "zh/pud.conllu")
    tasks = {
        "ja/wiki-dev": Task(
            read(data / "ja/wiki-train.conllu.xz"),
            read(data / "ja/wiki-dev.conllu"),
            {100: "91.5, aim 93", 1000: "95.5, aim 96.5"},
        ),
        "th/tud-dev": Task(
            read(data / "th/tud-train.conllu.xz"),
            read(data / "th/tud-dev.conllu"),
            {100: "83, aim 86", 1000: "88, aim 91"},
        ),
        "zh/pud": Task(pud[:500], pud[500:], {100: "84, aim 87"}),
    }
    ready_made(data, tasks["ja/wiki-dev"])
    for name, task in tasks.items():
        from_nothing(name, task)


if __name__ == "__main__":
    main(data_folder(__doc__))
