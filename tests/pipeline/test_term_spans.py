import pickle

import numpy as np
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin, Span

from spacy_jngram.pipeline.doc_texts import read
from spacy_jngram.pipeline.terms.spans import TermMarker
from spacy_jngram.terms.settings import Marking
from spacy_jngram.terms.term import TermTable

VOCAB = spacy.blank("xx").vocab
WORDS = st.lists(st.tuples(st.text("山川a", min_size=1, max_size=2), st.booleans()), max_size=6)


def marker(texts, variants=None, **marking):
    ranks = np.arange(len(texts), 0, -1)
    notes = {"variants": variants} if variants else {}
    return TermMarker(TermTable(texts, ranks, ranks * 1.0, ranks, {}, notes), Marking(**marking))


def marks(doc):
    group = doc.spans["terms"]
    spans = [(span.start, span.end, span.text, span.id_) for span in group]
    return list(zip(spans, group.attrs["scores"], strict=True))


def doc_of(words):
    return Doc(VOCAB, [word for word, _ in words], [space for _, space in words])


@given(st.lists(WORDS, min_size=1, max_size=4), st.booleans(), st.booleans())
def test_a_batch_is_marked_as_each_doc_would_be(texts, longest, expand):
    finder = marker(
        ["山", "山川", "川 山", "a", "aa"],
        spans="longest" if longest else "nested",
        alignment="expand" if expand else "strict",
    )
    together, apart = ([doc_of(words) for words in texts] for _ in range(2))
    finder.mark(list(map(read, together)))
    for doc in apart:
        finder.mark([read(doc)])
    assert list(map(marks, together)) == list(map(marks, apart))


def merged(**marking):
    doc = Doc(VOCAB, ["東京", "大学", "の", "機械", "学習"], [False] * 5)
    marker(["機械学習", "大学", "東京大学", "学習"], **marking).mark([read(doc)])
    doc.ents = [Span(doc, 0, 2, "ORG")]
    return spacy.pipeline.merge_entities(doc)


@pytest.mark.parametrize("alignment", ["strict", "expand"])
@pytest.mark.parametrize(
    "carry",
    [
        lambda doc: doc,
        Doc.copy,
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: Doc(VOCAB).from_bytes(doc.to_bytes()),
        lambda doc: next(DocBin(docs=[doc]).get_docs(VOCAB)),
    ],
)
def test_spans_and_scores_follow_a_merge(carry, alignment):
    assert marks(carry(merged(alignment=alignment))) == [
        ((0, 1, "東京大学", "東京大学"), 2),
        ((2, 4, "機械学習", "機械学習"), 4),
        ((3, 4, "学習", "学習"), 1),
    ]


def test_every_way_of_reading_sees_the_new_tokens():
    docs = [merged() for _ in range(4)]
    assert len(docs[0].spans["terms"]) == 3
    assert docs[1].spans["terms"][-2].as_doc().text == "機械学習"
    assert docs[2].spans["terms"].attrs["scores"] == [2, 4, 1]
    assert [span["start"] for span in docs[3].to_json()["spans"]["terms"]] == [0, 5, 7]


def test_the_length_and_scores_outlive_the_doc():
    doc = Doc(VOCAB, ["hub"])
    marker(["hub"]).mark([read(doc)])
    group = doc.spans["terms"]
    del doc
    assert (len(group), group.attrs["scores"]) == (1, [1])


def test_a_split_that_undoes_the_count_of_a_merge_is_noticed():
    doc = merged()
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[3], ["学", "習"], heads=[(doc[3], 0)] * 2)
    assert [span[:3] for span, _ in marks(doc)][1:] == [(2, 5, "機械学習"), (3, 5, "学習")]


def test_a_variant_is_marked_under_its_term():
    doc = Doc(VOCAB, ["サーバー", "と", "hubs"], [False] * 3)
    marker(["サーバ", "hub", "hubs"], ["サーバー | ｻｰﾊﾞ", "hubs", ""]).mark([read(doc)])
    assert marks(doc) == [((0, 1, "サーバー", "サーバ"), 3), ((2, 3, "hubs", "hub"), 2)]
