import json

import spacy

import spacy_jngram
from spacy_jngram.bulk.worker import shard_bytes
from spacy_jngram.reading.corpus import Document
from spacy_jngram.writers.formats import writer_for


def test_each_language_model_has_its_own_bits():
    nlp = spacy.blank("xx")
    for name, order in (("jngram_lm", 1), ("longer", 3)):
        nlp.add_pipe("jngram_lm", name, config={"order": order, "smoothing": "witten-bell"})
    spacy_jngram.learn(nlp, ["ab ab ab"])
    documents = [Document("ab ab", "a.txt", 1, {})]
    record = json.loads(shard_bytes(nlp, documents, writer_for("annotate", "jsonl")))
    token = record["tokens"][1]
    assert record["bits_longer"] < record["bits"] and token["bits_longer"] < token["bits"]
    misc = f"Bits={token['bits']}|Bits_longer={token['bits_longer']}\n"
    assert misc in shard_bytes(nlp, documents, writer_for("annotate", "conllu")).decode()
