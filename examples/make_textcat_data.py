"""Write train.spacy and dev.spacy for textcat.cfg: each sentence is labelled with its file."""

import argparse
import re
from pathlib import Path

from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_jngram import read_documents

SENTENCE = re.compile(r"[^。！？]+[。！？]*")
HELD_OUT_EVERY = 5


def labelled_sentences(folder: Path) -> list[Doc]:
    """Return one Doc a sentence. Training tokenizes it again, so it is a single token here."""
    vocab, docs = Vocab(), []
    chapters = sorted(folder.glob("*.txt"))
    for chapter in chapters:
        for document in read_documents([chapter]):
            for sentence in SENTENCE.findall(document.text):
                doc = Doc(vocab, words=[sentence], spaces=[False])
                doc.cats = {other.stem: float(other == chapter) for other in chapters}
                docs.append(doc)
    return docs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chapters", type=Path, help="a folder with one .txt file a chapter")
    parser.add_argument("output", type=Path, help="the folder to write to")
    arguments = parser.parse_args()
    docs = labelled_sentences(arguments.chapters)
    if not docs:
        parser.error(f"{arguments.chapters} has no .txt file with text in it.")
    train, dev = DocBin(), DocBin()
    for number, doc in enumerate(docs, 1):
        (train if number % HELD_OUT_EVERY else dev).add(doc)
    arguments.output.mkdir(parents=True, exist_ok=True)
    train.to_disk(arguments.output / "train.spacy")
    dev.to_disk(arguments.output / "dev.spacy")
    print(f"Wrote {len(train)} training and {len(dev)} held-out sentences to {arguments.output}.")


if __name__ == "__main__":
    main()
