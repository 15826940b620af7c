from spacy.tokens import DocBin, Span

from spacy_jngram.bulk.docbin import to_docbin


def test_it_matches_spacys_own(nlp, sentences):
    docs = [*nlp.pipe(sentences), nlp.make_doc("no spans"), nlp("")]
    docs[0].spans["own"] = [Span(docs[0], 0, 1, "LABEL", kb_id="Q1", span_id="first")]
    docs[0].spans["again"] = docs[0].spans["own"]
    ours, theirs = to_docbin(docs), DocBin(store_user_data=True, docs=docs)
    assert ours.strings - {"", "_"} == theirs.strings - {"", "_"}
    ours.strings = theirs.strings
    assert ours.to_bytes() == theirs.to_bytes()
