"""Splitting short sentences from the web, beside SentencePiece."""

from functools import partial
from pathlib import Path

from common import data_folder, lines, race, sentencepiece_model
from tokenizer_quality import raw, read_gold

import spacy_jngram


def main(data: Path) -> None:
    sentences = raw(read_gold(data / "ja/gsd-dev.conllu"))
    training = lines(data / "ja/wiki-train.txt") + sentences
    encode = partial(sentencepiece_model(training, 8000).encode, out_type=str)
    splitters = {"SentencePiece": partial(map, encode)}
    for method in ("len-freq", "entropy"):
        nlp = spacy_jngram.learn(spacy_jngram.blank("ja", method=method), training)
        splitters[method] = partial(map, nlp.tokenizer.split)
    race("split", splitters, sentences * 20, "3x")


if __name__ == "__main__":
    main(data_folder(__doc__))
