"""Word F1 of each method beside SentencePiece, and F1 against the size of the corpus."""

from collections.abc import Callable
from pathlib import Path

from common import aozora, data_folder, lines, sentencepiece_model, show

from spacy_jngram import SuffixIndex
from spacy_jngram.segment.evaluation import score_words
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings
from spacy_jngram.text.conllu import read_conllu

SETS = {"ja/wiki-dev": "81", "ja/gsd-dev": "73", "zh/gsd-dev": "65"}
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


def main(data: Path) -> None:
    wiki = lines(data / "ja/wiki-train.txt")
    golds = {
        name: [[word.form for word in s.words] for s in read_conllu(data / f"{name}.conllu")]
        for name in SETS
    }
    for name, gold in golds.items():
        texts = raw(gold) + (wiki if name.startswith("ja") else [])
        show(f"{name}: entropy", f"{f1(ours(texts, method='entropy'), gold):.1f}", SETS[name])
        show(f"{name}: len-freq", f"{f1(ours(texts), gold):.1f}")
        show(f"{name}: len-freq, no boundaries", f"{f1(ours(texts, boundaries='none'), gold):.1f}")
        show(f"{name}: SentencePiece", f"{sentencepiece_f1(texts, gold):.1f}")

    gold = golds["ja/wiki-dev"]
    corpora = {f"the first {n:,} lines of wiki-train": wiki[:n] for n in (250, 2500, len(wiki))}
    corpora["wiki-train and the test text"] = both = wiki + raw(gold)
    for size in (3_000_000, 30_000_000):
        corpora[f"those and {size // 10**6}M of Aozora"] = both + aozora(data, size)
    for name, texts in corpora.items():
        scores = f1(ours(texts, method="entropy"), gold), f1(ours(texts), gold)
        size = sum(map(len, texts))
        show(
            f"wiki-dev from {name}",
            "{:,} characters: entropy {:.1f}, len-freq {:.1f}".format(size, *scores),
        )


if __name__ == "__main__":
    main(data_folder(__doc__))
