"""Word F1 of `ja` beside MeCab and Sudachi, of bases, of the guided method, and of `review`."""

import json
import random
from collections.abc import Callable, Iterable
from itertools import accumulate, chain, pairwise
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import fugashi
import sudachipy
from common import data_folder, lines, show

import spacy_jngram
from spacy_jngram import SuffixIndex
from spacy_jngram.pipeline.guidance import Supervision
from spacy_jngram.segment.evaluation import score_words
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings

SEEDS = (0, 1, 2)  # Each figure with examples is the mean over these random draws.
REVIEWED = 100
HELD_OUT_CHAT = 4000  # The last lines, which `ja` has not seen.
Gold = list[list[str]]


class Task(NamedTuple):
    """Sentences to draw examples from, those to test on, and how many to draw."""

    train: Gold
    test: Gold
    counts: tuple[int, ...]

    def index(self) -> SuffixIndex:
        return SuffixIndex.build(raw(self.train + self.test))


def read(path: Path) -> Gold:
    return [[word.form for word in each.words] for each in spacy_jngram.read_sentences(path)]


def raw(gold: Gold) -> list[str]:
    return ["".join("".join(words).split()) for words in gold]


def f1(split: Callable[[str], Iterable[str]], gold: Gold) -> float:
    return 100 * score_words(split, gold)["token_f"]


def taught(model: Segmenter, index: SuffixIndex | None, examples: Gold) -> Segmenter:
    return model.taught(index, Supervision.of(examples, None).examples)


def broken_names(split: Callable[[str], Iterable[str]], path: Path) -> str:
    """Count the names that miss a token's edge, and the others that are cut otherwise alone."""
    missed = unlike = 0
    for record in map(json.loads, path.read_text("utf-8").splitlines()):
        cuts = [0, *accumulate(map(len, split(record["text"])))]
        for start, end in record["names"]:
            alone = accumulate(map(len, split(record["text"][start:end])), initial=start)
            if start not in cuts or end not in cuts:
                missed += 1
            else:
                unlike += list(alone) != [cut for cut in cuts if start <= cut <= end]
    return f"{missed}, {unlike}"


def new_word_recall(split: Callable[[str], list[str]], gold: Gold, known: set[str]) -> float:
    """Return the share of the gold words outside `known` that come out whole."""
    found = []
    for words, text in zip(gold, raw(gold), strict=True):
        ours = set(pairwise(accumulate(map(len, split(text)), initial=0)))
        spans = pairwise(accumulate(map(len, raw([[word] for word in words])), initial=0))
        found += [span in ours for span in spans if text[slice(*span)] not in known]
    return 100 * mean(found)


def adapting(name: str, model: Segmenter, gold: Gold, texts: list[str]) -> None:
    known, adapted = set(model.units), model.taught(SuffixIndex.build(texts))
    figures = (
        f"{f1(each.split, gold):.2f} ({new_word_recall(each.split, gold, known):.1f})"
        for each in (model, adapted)
    )
    show(f"{name}: F1 (new words), then after raw text", ", ".join(figures))


def ready_made(data: Path, wiki: Task) -> None:
    gold, model = read(data / "ja/gsd-dev.conllu"), Segmenter.start(Settings(base="ja"))
    tagger, sudachi = fugashi.Tagger(), sudachipy.Dictionary().tokenizer("A")
    splitters = {
        "MeCab": lambda text: [
            piece for word in tagger(text) for piece in (word.white_space, word.surface) if piece
        ],
        "Sudachi": lambda text: [word.surface() for word in sudachi.tokenize(text)],
        "ja": model.split,
    }
    chat = list(map(splitters["MeCab"], lines(data / "ja/chat.txt.xz")[-HELD_OUT_CHAT:]))
    for name, split in splitters.items():
        names = broken_names(split, data / "ja/names.jsonl")
        show(
            f"{name}: gsd-dev; chat; names",
            f"{f1(split, gold):.2f}; {f1(split, chat):.2f}; {names}",
        )
    adapting("ja/gsd-dev", model, gold, raw(gold))
    adapting("Chat", model, chat, raw(chat))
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


def building(task: Task) -> None:
    """Build bases from few examples and from all, with each further kind of source."""
    few, rest = task.train[:300], task.train[300:]
    sources = {
        "300 examples": {"examples": few},
        "those and raw text": {"examples": few, "texts": raw(rest)},
        "those and a word list": {"examples": few, "lexicons": [set(chain(*rest))]},
        "all examples": {"examples": task.train},
    }
    for name, arguments in sources.items():
        model = spacy_jngram.build_base("th", **arguments).tokenizer.model
        show(f"th/tud-dev: a base from {name}", f"{f1(model.split, task.test):.1f}")
    adapting("th/tud-dev", model, task.test, raw(task.test))


def from_nothing(name: str, task: Task) -> None:
    index, blank = task.index(), Segmenter(Settings("guided"))
    show(f"{name}: no examples", f"{f1(blank.taught(index).split, task.test):.1f}")
    for count in task.counts:
        draws = (random.Random(seed).sample(task.train, count) for seed in SEEDS)
        models = [taught(blank, index, examples) for examples in draws]
        scores = [f1(model.split, task.test) for model in models]
        spread = f"{mean(scores):.1f} ({min(scores):.1f} to {max(scores):.1f})"
        show(f"{name}: {count:,} examples", spread)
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
            (100, 1000),
        ),
        "th/tud-dev": Task(
            read(data / "th/tud-train.conllu.xz"),
            read(data / "th/tud-dev.conllu"),
            (100, 1000),
        ),
        "zh/pud": Task(pud[:500], pud[500:], (100,)),
    }
    ready_made(data, tasks["ja/wiki-dev"])
    building(tasks["th/tud-dev"])
    for name, task in tasks.items():
        from_nothing(name, task)


if __name__ == "__main__":
    main(data_folder(__doc__))
