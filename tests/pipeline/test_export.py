import json

import spacy

import spacy_jngram
from spacy_jngram.pipeline.export import batches_of, conllu_file, jsonl_file
from spacy_jngram.reading.corpus import Document


def test_each_language_model_has_its_own_bits():
    nlp = spacy.blank("xx")
    for name, order in (("jngram_lm", 1), ("longer", 3)):
        nlp.add_pipe("jngram_lm", name, config={"order": order, "smoothing": "witten-bell"})
    pairs = [(Document("", "a.txt", 1, {}), spacy_jngram.learn(nlp, ["ab ab ab"])("ab ab"))]
    record = json.loads(b"".join(jsonl_file(batches_of(pairs))))
    token = record["tokens"][1]
    assert record["bits_longer"] < record["bits"] and token["bits_longer"] < token["bits"]
    misc = f"Bits={token['bits']}|Bits_longer={token['bits_longer']}\n"
    assert misc in b"".join(conllu_file(batches_of(pairs))).decode()
