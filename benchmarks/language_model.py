"""Bits per character on Wikipedia, and speed on Aozora, beside KenLM.

Needs KenLM's `lmplz` on the PATH; docs/benchmarks.md says how to build it.
"""

import math
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import kenlm
from common import alone, aozora, data_folder, lines, race, seconds, show

from spacy_jngram import SuffixIndex
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.lm.settings import SMOOTHINGS, Settings
from spacy_jngram.reading.conllu import read_conllu
from spacy_jngram.text.scripts import CODE_POINTS

SIX = Settings("char", 6, "kneser-ney")


def train(texts: list[str], settings: Settings) -> CharacterModel:
    return CharacterModel.train(SuffixIndex.build(texts), settings)


def train_everything(data: Path, settings: Settings) -> None:
    train(aozora(data), settings)


def spaced(text: str) -> str:
    """Write a character a word. Whitespace gets a name, as it would separate words."""
    return " ".join(f"U+{ord(char):X}" if char.isspace() else char for char in text)


def lmplz(texts: list[str], scratch: Path) -> tuple[kenlm.Model, float]:
    """Return KenLM's character 6-gram, and the time that lmplz took."""
    source, arpa = scratch / "train.txt", scratch / "model.arpa"
    source.write_text("".join(f"{spaced(text)}\n" for text in texts), "utf-8")
    command = ["lmplz", "-o", "6", "-S", "2G", "-T", scratch, "--text", source, "--arpa", arpa]
    time = seconds(partial(subprocess.run, command, check=True, capture_output=True))
    config = kenlm.Config()
    config.show_progress = False
    return kenlm.Model(str(arpa), config), time


def quality(data: Path, scratch: Path) -> None:
    texts = lines(data / "ja/wiki-train.txt")
    test = [sentence.text for sentence in read_conllu(data / "ja/wiki-dev.conllu")]
    peer, _ = lmplz(texts, scratch)
    known = set("".join(texts))
    unknown = sum(char not in known for char in "".join(test))
    bits = -sum(peer.score(spaced(text)) for text in test) * math.log2(10)
    bits += unknown * math.log2(CODE_POINTS - len(known))
    show("KenLM, order 6", f"{bits / sum(len(text) + 1 for text in test):.3f} bits")
    for name in SMOOTHINGS:
        score = train(texts, Settings("char", 6, name)).score(test)
        show(f"{name}, order 6", f"{score.bits_per_character:.3f} bits")
    show(
        "The defaults",
        f"{train(texts, Settings()).score(test).bits_per_character:.3f} bits",
        "4.35",
    )


def speed(data: Path, scratch: Path) -> None:
    texts = aozora(data, 7_000_000)
    test = aozora(data, 9_000_000)[len(texts) :]
    peer, peer_time = lmplz(texts, scratch)
    models = {}
    for name, settings in {"kneser-ney, order 6": SIX, "the defaults": Settings()}.items():
        time = seconds(lambda n=name, s=settings: models.update({n: train(texts, s)}))
        show(f"Training {name}, against lmplz", f"{peer_time / time:.1f}x ({time:.1f} s)", "2x")
    words = [spaced(text) for text in test]
    runners = {name: model.sentence_bits for name, model in models.items()}
    race("Scoring", {"kenlm.Model.score": lambda _: map(peer.score, words), **runners}, test, "1x")
    for name, settings in {"kneser-ney, order 6": SIX, "the defaults": Settings()}.items():
        run = alone(train_everything, data, settings)
        show(f"30M characters, {name}", f"{run.megabytes:,.0f} MB, {run.seconds:.0f} s", "3,000 MB")


if __name__ == "__main__":
    folder = data_folder(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        quality(folder, Path(temporary))
        speed(folder, Path(temporary))
