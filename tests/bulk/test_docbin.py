import zlib

from spacy.tokens import DocBin, Span

from spacy_jngram.pipeline.export.docbin import DocBinFile, docbin_bytes, part_of_docs
from spacy_jngram.pipeline.export.docs import tokens_of


def test_it_matches_spacys_own(nlp, sentences):
    docs = [*nlp.pipe(sentences), nlp.make_doc("no spans"), nlp("")]
    own = [Span(docs[0], 0, 1, "LABEL", kb_id="Q1", span_id="first"), docs[0][2:2]]
    docs[0].spans["own"] = own
    docs[0].spans["again"] = docs[0].spans["own"]
    part = part_of_docs(tokens_of(docs, DocBinFile.needs), [{}] * len(docs))
    ours, theirs = docbin_bytes([part]), DocBin(store_user_data=True, docs=docs)
    strings = DocBin().from_bytes(ours).strings
    assert strings - {"", "_"} == theirs.strings - {"", "_"}
    theirs.strings = strings
    assert zlib.decompress(ours) == zlib.decompress(theirs.to_bytes())
