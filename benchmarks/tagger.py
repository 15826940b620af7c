"""The English tagger's accuracy on gold tokens and on raw text, and its speed, beside NLTK's."""

import random
import sys
from collections import deque
from collections.abc import Iterator
from pathlib import Path

import spacy
from common import alone, data_folder, race, seconds, show, timed
from nltk.tag.perceptron import PerceptronTagger
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_jngram import read_documents
from spacy_jngram.pipeline.textbook import english_pipeline
from spacy_jngram.reading.conllu import Sentence
from spacy_jngram.reading.corpus import ReadOptions
from spacy_jngram.tagging.engine import Engine
from spacy_jngram.tagging.evaluation import analyse_gold, is_right, predictions, score_tagger
from spacy_jngram.tagging.files.sources import read_sources
from spacy_jngram.tagging.induction.examples import documents

sys.path.append(str(Path(__file__).resolve().parents[1] / "scripts"))
from tagger_corpora import read_textbook, read_treebank

MEASURES = {
    "pos_acc": "Universal tags",
    "tag_acc": "Penn tags",
    "lemma_acc": "lemmas",
    "morph_acc": "all features",
}
COLUMNS = {"pos_acc": "upos", "tag_acc": "xpos"}
TARGETS = {
    "ewt-dev": {"pos_acc": "95.6, aim 96.3", "morph_acc": "92, aim 95"},
    "pud": {"pos_acc": "96.3, aim 97"},
    "eslspok-dev": {"pos_acc": "97, aim 98"},
    "childes-dev": {"pos_acc": "96.5, aim 97.5"},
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


def quality(data: Path, engine: Engine, peers: dict[str, PerceptronTagger]) -> None:
    """Show accuracy on gold tokens and sentences, and for web text what each stage leaves."""
    for name, targets in TARGETS.items():
        gold = read_treebank(data, name)
        scores = score_tagger(engine, gold)
        for measure, score in scores.accuracy.items():
            figure = f"{100 * score:.2f}"
            if measure in peers:
                peer = perceptron_accuracy(peers[measure], gold, COLUMNS[measure])
                figure += f" (NLTK {100 * peer:.2f})"
            show(f"{name}: {MEASURES[measure]}", figure, targets.get(measure, ""))
        for stage, (kept, left, acc) in scores.stages.items() if name == "ewt-dev" else ():
            show(f"  Penn tags after {stage}", f"{kept:.2%} kept, {left:.3f} left, {acc:.2%} first")


def textbook(engine: Engine) -> None:
    """Show how many of the ambiguous words in the project's own sentences are right."""
    for name, target in (("held-out", "93, aim 97"), ("tuning", "")):
        right = [
            is_right(gold, word.upos, word.xpos)
            for words in (sentence.words for sentence in read_textbook(name))
            for gold, word in zip(words, predictions(analyse_gold(engine, words)), strict=True)
            if gold.upos or gold.xpos
        ]
        figure = f"{100 * sum(right) / len(right):.1f} ({sum(right)} of {len(right)})"
        show(f"Textbook sentences, {name}: ambiguous words", figure, target)


def raw_text(data: Path) -> None:
    """Join each document into one paragraph, and show F1 of what the pipeline finds in it."""
    nlp = english_pipeline()
    for name in ("ewt-dev", "pud"):
        gold = [
            Doc.from_docs([_doc(nlp.vocab, sentence) for sentence in document])
            for document in documents(read_treebank(data, name))
        ]
        found = list(nlp.pipe(doc.text for doc in gold))
        for what, spans in _SPANS.items():
            pairs = list(zip(map(spans, found), map(spans, gold), strict=True))
            f1 = 2 * sum(len(a & b) for a, b in pairs) / sum(len(a) + len(b) for a, b in pairs)
            show(f"{name} as raw paragraphs: {what}", f"F1 {100 * f1:.2f}")


_SPANS = {
    "sentences": lambda doc: {(each.start_char, each.end_char) for each in doc.sents},
    "tokens": lambda doc: {(token.idx, token.text) for token in doc},
    "tokens with Universal tags": lambda doc: {(t.idx, t.text, t.pos) for t in doc},
}


def _doc(vocab: Vocab, sentence: Sentence) -> Doc:
    words = sentence.words
    return Doc(
        vocab,
        [word.form for word in words],
        [word.space_after for word in words],
        pos=[word.upos for word in words],
        sent_starts=[i == 0 for i in range(len(words))],
    )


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
    train = read_treebank(data, "ewt-train")
    peers = {measure: perceptron(train, column) for measure, column in COLUMNS.items()}
    engine = Engine(read_sources())
    quality(data, engine, peers)
    textbook(engine)
    raw_text(data)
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
