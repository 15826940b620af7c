"""Word F1 of each method beside SentencePiece, and F1 against the size of the corpus."""

from collections.abc import Callable
from pathlib import Path
from statistics import mean

from common import aozora, data_folder, lines, sentencepiece_model, show

from spacy_jngram import SuffixIndex
from spacy_jngram.reading.conllu import read_conllu
from spacy_jngram.segment.evaluation import score_words
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings

SETS = ("ja/wiki-dev", "ja/gsd-dev", "zh/gsd-dev", "zh/pud", "th/tud-dev")
METHODS = {
    "entropy": {"method": "entropy"},
    "len-freq": {},
    "len-freq, no boundaries": {"boundaries": "none"},
}
TARGETS = {"entropy": "82", "len-freq": "60"}
Gold = list[list[str]]


def ours(texts: list[str], **settings: str) -> Callable[[str], list[str]]:
    return Segmenter.learn(SuffixIndex.build(texts), Settings(**settings)).split


def f1(split: Callable[[str], list[str]], gold: Gold) -> float:
    return 100 * score_words(split, gold)["token_f"]


def sentencepiece_f1(texts: list[str], gold: Gold) -> float:
    """Return the best of several vocabulary sizes."""
    models = (sentencepiece_model(texts, size) for size in (4000, 8000, 16_000, 32_000))
    return max(f1(model.encode_as_pieces, gold) for model in models)


def raw(gold: Gold) -> list[str]:
    return ["".join("".join(words).split()) for words in gold]


def read_gold(path: Path) -> Gold:
    return [[word.form for word in sentence.words] for sentence in read_conllu(path)]


def show_scores(name: str, scores: list[float]) -> None:
    figures = " ".join(f"{score:.1f}" for score in scores)
    show(name, f"{figures}, mean {mean(scores):.1f}", TARGETS.get(name, ""))


def main(data: Path) -> None:
    wiki = lines(data / "ja/wiki-train.txt")
    more = {"ja": wiki, "zh": [], "th": raw(read_gold(data / "th/tud-train.conllu.xz"))}
    golds = {name: read_gold(data / f"{name}.conllu") for name in SETS}
    tasks = [(raw(gold) + more[name[:2]], gold) for name, gold in golds.items()]
    print(*SETS)
    for name, settings in METHODS.items():
        show_scores(name, [f1(ours(texts, **settings), gold) for texts, gold in tasks])
    show_scores("SentencePiece", [sentencepiece_f1(*task) for task in tasks])

    corpora = {f"the first {n:,} lines of wiki-train": wiki[:n] for n in (250, 2500, len(wiki))}
    corpora["wiki-train and 10M of Aozora"] = wiki + aozora(data, 10_000_000)
    print("wiki-dev and gsd-dev as new text, by entropy and then by len-freq, learning from")
    for name, texts in corpora.items():
        splits = ours(texts, method="entropy"), ours(texts)
        scores = (f1(split, golds[test]) for split in splits for test in SETS[:2])
        show(f"{name} ({sum(map(len, texts)):,})", " ".join(f"{score:.1f}" for score in scores))


if __name__ == "__main__":
    main(data_folder(__doc__))
