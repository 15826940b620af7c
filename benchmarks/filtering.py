"""How much good text and how much junk `jngram lm score` keeps, by how its thresholds are set."""

import base64
import random
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from common import data_folder, lines

from spacy_jngram import SuffixIndex
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.lm.filtering import Thresholds
from spacy_jngram.lm.settings import Settings
from spacy_jngram.reading.conllu import read_conllu

JUNK = 300


def corpora(data: Path) -> Iterator[tuple[str, list[str]]]:
    """Yield each corpus as documents."""
    sentences = read_conllu(data / "en/ewt-train.conllu.xz")
    documents = groupby(sentences, lambda sentence: sentence.meta["sent_id"].rpartition("-")[0])
    reviews = [[each.text for each in run] for name, run in documents if name.startswith("reviews")]
    yield "English reviews", list(map(" ".join, reviews))
    yield "Japanese chat", lines(data / "ja/chat.txt.xz")[:40_000]
    yield "Japanese Wikipedia", lines(data / "ja/wiki-train.txt")
    yield "Chinese Wikipedia", lines(data / "zh/wiki-simplified.txt.xz")


def junk_from(texts: list[str]) -> list[list[str]]:
    """Return repeated phrases, shuffled characters, and text that was encoded wrongly."""
    chance = random.Random(0)
    spam, shuffled, garbled = [], [], []
    for text in chance.choices(texts, k=JUNK):
        start = chance.randrange(max(len(text) - 5, 1))
        spam.append(text[start : start + chance.randint(3, 25)] * chance.randint(3, 20))
        shuffled.append("".join(chance.sample(text, len(text))))
        data = text.encode()
        garbled.append(
            (base64.b64encode(data) if text.isascii() else data).decode("cp932", "replace")
        )
    return [spam, shuffled, garbled]


def measure(name: str, texts: list[str]) -> None:
    """Print the share of each kind of text that each filter keeps."""
    size = min(len(texts) // 5, 1000)
    training, sample, test = texts[: -2 * size], texts[-2 * size : -size], texts[-size:]
    model = CharacterModel.train(SuffixIndex.build(training), Settings())

    def scored(documents: list[str]) -> list[tuple[str, float]]:
        pairs = zip(documents, model.sentence_bits(documents), strict=True)
        return [(text, bits / (len(text) + 1)) for text, bits in pairs]

    kinds = list(map(scored, [test, *junk_from(test)]))
    like = Thresholds.like(scored(sample))
    print(f"{name}: {len(training):,} to train on, {size:,} as the sample; {like}")
    bits_alone = Thresholds(like.min_bits, like.max_bits)
    for label, limits in [("6 bits", Thresholds(max_bits=6)), ("bits", bits_alone), ("like", like)]:
        kept = (sum(not limits.fault(*each) for each in kind) / len(kind) for kind in kinds)
        print(f"  {label:6} good, spam, shuffled, garbled:", *(f"{share:6.1%}" for share in kept))


if __name__ == "__main__":
    for corpus in corpora(data_folder(__doc__)):
        measure(*corpus)
