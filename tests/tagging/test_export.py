import json

import pytest

from spacy_jngram.pipeline.textbook import english_pipeline
from spacy_jngram.reading.corpus import Document
from spacy_jngram.tagging.textbook import export
from spacy_jngram.tagging.textbook.analysing import Analyser
from spacy_jngram.tagging.textbook.pieces import Piece

PIECES = [["Dogs bark. ", "Cats sleep.\n", 'Birds say "hi".'], ["One more."], ["Yes. ", "No."]]


@pytest.fixture(scope="module")
def nlp():
    return english_pipeline()


@pytest.fixture
def tagged(nlp):
    analyser = Analyser(nlp.get_pipe("jngram_tagger").engine)
    return lambda pairs: export.tagged_batches((Piece(*pair, 0) for pair in pairs), analyser)


@pytest.mark.parametrize("size", [1, 20, 40])
@pytest.mark.parametrize("write", [export.tagged_json, export.tagged_rows])
def test_a_document_in_pieces_is_written_as_if_whole(tagged, write, size, monkeypatch):
    documents = [Document("".join(each), "a.txt", line, {}) for line, each in enumerate(PIECES, 1)]
    gather = "".join if write is export.tagged_json else list
    whole = gather(write(tagged((document, document.text) for document in documents)))
    monkeypatch.setattr(export, "_HELD_CHARACTERS", 300)
    monkeypatch.setattr(export, "_BATCH_CHARACTERS", size)
    pairs = [(documents[i], piece) for i, each in enumerate(PIECES) for piece in each]
    assert gather(write(tagged(pairs))) == whole


def test_tagged_tokens_are_those_of_the_doc(nlp, tagged):
    doc = nlp("Dogs  bark. Cats sleep.")
    pairs = [(Document(doc.text, "a.txt", 3, {}), doc.text)]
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
    assert list(export.tagged_rows(tagged(pairs))) == expected
    record = json.loads("".join(export.tagged_json(tagged(pairs))))
    assert (record["id"], record["text"]) == ("a.txt:3", doc.text)
    assert [(t["morph"], t["sentence"], t["start"]) for t in record["tokens"]] == [
        (row[4], *row[7:]) for row in expected
    ]
    assert "".join(export.tagged_conllu(tagged(pairs))).count("# sent_id") == 2
