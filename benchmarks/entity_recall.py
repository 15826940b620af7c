"""GiNZA's entity recall on marked names, with Sudachi and with our tokenizer and analyzer.

pip install ginza ja_ginza
"""

import json
from pathlib import Path

import spacy
from common import data_folder, show
from spacy.language import Language

import spacy_jngram

SENTENCES = 600


def recall(nlp: Language, records: list[dict]) -> float:
    """The share of the names whose ends are those of an entity."""
    found = names = 0
    for record, doc in zip(records, nlp.pipe(each["text"] for each in records), strict=True):
        entities = {(entity.start_char, entity.end_char) for entity in doc.ents}
        found += sum((start, end) in entities for start, end in record["names"])
        names += len(record["names"])
    return 100 * found / names


def main(data: Path) -> None:
    records = list(map(json.loads, (data / "ja/names.jsonl").read_text("utf-8").splitlines()))
    records = records[-SENTENCES:]
    ginza = spacy.load("ja_ginza", enable=["tok2vec", "ner"])
    show("Sudachi", f"{recall(ginza, records):.1f}")
    nlp = spacy_jngram.load("ja", vocab=ginza.vocab)
    nlp.add_pipe("jngram_compounds")
    for name in ("tok2vec", "ner"):
        nlp.add_pipe(name, source=ginza)
    show("Our tokenizer, analyzer and jngram_compounds", f"{recall(nlp, records):.1f}")
    nlp.disable_pipe("jngram_compounds")
    show("Without jngram_compounds", f"{recall(nlp, records):.1f}")


if __name__ == "__main__":
    main(data_folder(__doc__))
