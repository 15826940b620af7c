from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_jngram.batching import batches, staggered
from spacy_jngram.pipeline._spelling import Spellings
from spacy_jngram.pipeline.doc_texts import Spelt, annotated, pieces_of, read

TOKENS = st.lists(st.tuples(st.text("ab \n猫𠮷", min_size=1), st.booleans()))
SPELLINGS = Spellings()


@given(st.lists(TOKENS, min_size=1))
def test_docs_are_spelt_as_spacy_does(documents):
    vocab = Vocab()
    docs = [Doc(vocab, [w for w, _ in each], [s for _, s in each]) for each in documents]
    spelt = Spelt.of(list(map(read, docs)), SPELLINGS)
    assert spelt.texts() == [doc.text for doc in docs]
    pieces = [[p for t in doc for p in (t.text, t.whitespace_) if p] for doc in docs]
    assert pieces_of(list(map(read, docs)), SPELLINGS) == pieces
    lengths = (len(token.text_with_ws) for doc in docs for token in doc)
    assert spelt.offsets.tolist() == list(accumulate(lengths, initial=0))


@pytest.mark.parametrize(("count", "length"), [(140_000, 1), (50, 50_000)])
def test_more_words_than_are_remembered(count, length):
    strings, keys = [str(key) * length for key in range(count)], [*range(count), *range(count)]
    tokens = np.column_stack([keys, np.ones(len(keys))]).astype(np.uint64)
    assert Spellings().text(tokens, strings)[0].split() == 2 * strings
    assert Spellings().pieces(tokens, strings)[::2] == 2 * strings


def test_a_batch_has_one_vocabulary():
    one, other, seen = Vocab(), Vocab(), []
    docs = [Doc(vocab, ["a"]) for vocab in (one, one, other, one)]
    assert list(annotated(docs, lambda batch: seen.append(len(batch)), 100, 100)) == docs
    assert seen == [2, 1, 1]


@given(st.lists(st.integers(0, 9)), st.integers(1, 20), st.integers(1, 5))
def test_staggered_items_come_in_order_once_processed_and_lag_by_one_batch(sizes, limit, most):
    taken, seen = [], []
    items = (taken.append(at) or at for at in range(len(sizes)))
    for place, item in enumerate(staggered(items, seen.append, sizes.__getitem__, limit, most)):
        assert item == place <= seen[-1][-1]
        assert len(taken) <= place + most
    assert seen == list(batches(range(len(sizes)), sizes.__getitem__, limit, most))
    assert not sizes or place == len(sizes) - 1


def test_finished_items_come_out_before_an_error_in_the_input():
    found = []
    with pytest.raises(ZeroDivisionError):
        found.extend(staggered((6 // n for n in (1, 2, 3, 0)), len, int, most=3))
    assert found == [6, 3, 2]
