import json

import pytest
import spacy

import spacy_jngram
from spacy_jngram.pipeline import export_tagged
from spacy_jngram.pipeline.export import batches_of, conllu_file, jsonl_file
from spacy_jngram.text.corpus import Document

PIECES = [["Dogs bark. ", "Cats sleep.\n", 'Birds say "hi".'], ["One more."], ["Yes. ", "No."]]


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_tagger")
    return nlp


@pytest.mark.parametrize("size", [1, 2, 4])
@pytest.mark.parametrize("write", [export_tagged.tagged_json, export_tagged.tagged_rows])
def test_a_document_in_pieces_is_written_as_if_whole(nlp, write, size, monkeypatch):
    monkeypatch.setattr(export_tagged, "_HELD_CHARACTERS", 300)
    documents = [Document("".join(each), "a.txt", line, {}) for line, each in enumerate(PIECES, 1)]
    pairs = [(documents[i], nlp(piece)) for i, each in enumerate(PIECES) for piece in each]
    batches = [pairs[at : at + size] for at in range(0, len(pairs), size)]
    gather = "".join if write is export_tagged.tagged_json else list
    whole = [[(document, nlp(document.text)) for document in documents]]
    assert gather(write(batches)) == gather(write(whole))


def test_tagged_tokens_are_those_of_the_doc(nlp):
    doc = nlp("Dogs  bark. Cats sleep.")
    batches = [[(Document(doc.text, "a.txt", 3, {}), doc)]]
    expected = [
        (
            t.text,
            t.lemma_,
            t.pos_,
            t.tag_,
            str(t.morph),
            " ".join(t._.jngram_tags),
            "a.txt:3",
            n,
            t.idx,
        )
        for n, sentence in enumerate(doc.sents, 1)
        for t in sentence
        if not t.is_space
    ]
    assert list(export_tagged.tagged_rows(batches)) == expected
    record = json.loads("".join(export_tagged.tagged_json(batches)))
    assert (record["id"], record["text"]) == ("a.txt:3", doc.text)
    assert [(t["morph"], t["sentence"], t["start"]) for t in record["tokens"]] == [
        (row[4], *row[7:]) for row in expected
    ]
    assert "".join(export_tagged.tagged_conllu(batches)).count("# sent_id") == 2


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
