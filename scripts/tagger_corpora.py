"""The tagged text that the built-in rules are induced from, and are scored on."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from spacy_jngram.reading.conllu import Sentence, Word, read_conllu
from spacy_jngram.tagging.files.tagset import UNIVERSAL

TEXTBOOK = Path(__file__).resolve().parents[1] / "benchmarks" / "textbook_sentences"


def read_treebank(data: Path, name: str) -> list[Sentence]:
    """Read `en/NAME.conllu`, compressed or not, without the columns that nobody corrected."""
    path = data / "en" / f"{name}.conllu"
    sentences = list(read_conllu(path if path.exists() else f"{path}.xz"))
    if not name.startswith("childes"):
        return sentences
    return [
        replace(sentence, words=[word._replace(xpos="", lemma="") for word in sentence.words])
        for sentence in sentences
    ]


def without_to(sentences: list[Sentence]) -> list[Sentence]:
    """Drop the tags of *to*. UD English-ESLSpok calls it a particle even in *go to school*."""
    return [
        replace(sentence, words=[Word(w.form) if w.xpos == "TO" else w for w in sentence.words])
        for sentence in sentences
    ]


def read_textbook(name: str) -> Iterator[Sentence]:
    """Yield the sentences of one of the project's own files. Most of their words have no tag."""
    lines = (TEXTBOOK / f"{name}.txt").read_text("utf-8").splitlines()
    for number, line in enumerate(lines, 1):
        if line and not line.startswith("#"):
            yield Sentence([_word(token) for token in line.split()], line, number)


def _word(token: str) -> Word:
    form, *tags = token.split("/")
    upos = next((tag for tag in tags if tag in UNIVERSAL), "")
    return Word(form, upos=upos, xpos=next((tag for tag in tags if tag not in UNIVERSAL), ""))
