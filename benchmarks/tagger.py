"""The English tagger's accuracy after each stage, and its speed, beside NLTK's perceptron."""

import random
from collections import deque
from collections.abc import Iterator
from pathlib import Path

import spacy
from common import alone, data_folder, race, seconds, show, timed
from nltk.tag.perceptron import PerceptronTagger

from spacy_jngram import read_documents
from spacy_jngram.tagging.engine import Engine
from spacy_jngram.tagging.evaluation import score_tagger
from spacy_jngram.tagging.files.sources import read_sources
from spacy_jngram.text.conllu import Sentence, read_sentences
from spacy_jngram.text.corpus import ReadOptions

MEASURES = {"pos_acc": "Universal tags", "tag_acc": "Penn tags", "lemma_acc": "lemmas"}
COLUMNS = {"pos_acc": "upos", "tag_acc": "xpos"}
TARGETS = {
    "ewt-dev": {
        "pos_acc": "94.5, aim 96",
        "tag_acc": "94.0, aim 95.5",
        "lemma_acc": "97.2, aim 98",
        "rejection": "97% and 1.6, aim 99% and 1.2",
    },
    "eslspok-dev": {"pos_acc": "95"},
}
CHARACTERS = 300_000


def perceptron(train: list[Sentence], column: str) -> PerceptronTagger:
    """Train NLTK's averaged perceptron on one column, with its default of five passes."""
    random.seed(0)
    tagger = PerceptronTagger(load=False)
    tagger.train([[(word.form, getattr(word, column)) for word in s.words] for s in train])
    return tagger


def perceptron_accuracy(tagger: PerceptronTagger, gold: list[Sentence], column: str) -> float:
    """Return the share of tokens that NLTK tags rightly."""
    return tagger.accuracy([[(word.form, getattr(word, column)) for word in s.words] for s in gold])


def quality(data: Path, peers: dict[str, PerceptronTagger]) -> None:
    """Show final accuracy, then what each stage leaves."""
    engine = Engine(read_sources())
    for name, targets in TARGETS.items():
        gold = read_sentences([data / f"en/{name}.conllu"])
        scores = score_tagger(engine, gold)
        for measure, score in scores.accuracy.items():
            figure = f"{100 * score:.2f}"
            if measure in peers:
                peer = perceptron_accuracy(peers[measure], gold, COLUMNS[measure])
                figure += f" (NLTK {100 * peer:.2f})"
            show(f"{name}: {MEASURES[measure]}", figure, targets.get(measure, ""))
        for stage, (kept, left, acc) in scores.stages.items():
            figure = f"{kept:.2%} kept, {left:.3f} left, {acc:.2%} first"
            show(f"  Penn tags after {stage}", figure, targets.get(stage, ""))


def paragraphs(data: Path) -> list[str]:
    """Return an even sample of ACTER's paragraphs: its lines of 200 characters or more."""
    documents = read_documents(sorted(data.glob("acter/*/texts")), ReadOptions(documents="line"))
    texts = [document.text for document in documents if len(document.text) >= 200]
    return texts[:: max(1, sum(map(len, texts)) // CHARACTERS)]


def speed(texts: list[str], peer: PerceptronTagger) -> None:
    """Time the tokenizer alone, with our tagger, and with NLTK's."""
    plain, tagging = spacy.blank("en"), spacy.blank("en")
    tagging.add_pipe("jngram_tagger")

    def with_nltk(texts: list[str]) -> Iterator[object]:
        return (peer.tag([token.text for token in doc]) for doc in plain.pipe(texts))

    runners = {'spacy.blank("en")': plain.pipe, "with the tagger": tagging.pipe, "NLTK": with_nltk}
    race(
        "ACTER paragraphs, words cached", runners, texts, "0.20x (5 times as long) with the tagger"
    )


def first_pass(texts: list[str], components: list[str]) -> float:
    """Return the time that a pipeline takes when it has cached none of the words."""
    nlp = spacy.blank("en")
    for component in components:
        nlp.add_pipe(component)
    nlp("Ready.")
    return seconds(lambda: deque(nlp.pipe(texts), 0))


def start_up() -> float:
    """Return the time to add the tagger to a blank pipeline and tag a first sentence."""
    nlp = spacy.blank("en")
    return timed(lambda: (nlp.add_pipe("jngram_tagger"), nlp("How many people speak English?")))[1]


def main() -> None:
    data = data_folder(__doc__)
    train = read_sentences([data / "en/ewt-train.conllu.xz"])
    peers = {measure: perceptron(train, column) for measure, column in COLUMNS.items()}
    quality(data, peers)
    texts = paragraphs(data)
    speed(texts, peers["tag_acc"])
    plain, tagging = (
        min(first_pass(texts, components) for _ in range(3))
        for components in ([], ["jngram_tagger"])
    )
    show("The same paragraphs, first pass", f"{tagging / plain:.1f} times as long", "at most 5")
    taken = min(alone(start_up).result for _ in range(3))
    show("Add the tagger and tag a sentence, in a new process", f"{taken:.2f} s", "under 1 s")


if __name__ == "__main__":
    main()
