import json
from itertools import accumulate, groupby, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.reading.conllu import Word, format_conllu
from spacy_jngram.reading.corpus import Document
from spacy_jngram.tables.cells import csv_cell, tsv_cell
from spacy_jngram.writers._joining import factorize, join
from spacy_jngram.writers.base import Batch
from spacy_jngram.writers.columns import Column, Tokens
from spacy_jngram.writers.formats import writer_for

words = st.text('a猫𠮷 \n"\\\u2028\ufa19', min_size=1, max_size=3)
documents = st.lists(
    st.lists(st.tuples(words, st.booleans(), st.booleans()), max_size=6), max_size=4
)


def batch(documents):
    return Tokens.of_words([tuple(zip(*each, strict=True)) or ([], [], []) for each in documents])


def written(command, format, *batches):
    return b"".join(writer_for(command, format).encode(batches)).decode()


def sentence_numbers(document):
    return list(accumulate(int(opens or not i) for i, (_, _, opens) in enumerate(document)))


@given(
    st.lists(st.tuples(st.sampled_from(["", "a\0", "猫" * 300]), st.integers(0, 2**63 - 1))),
    st.data(),
)
def test_joining_is_string_joining(rows, data):
    bounds = sorted(data.draw(st.lists(st.integers(0, len(rows)))))
    texts, numbers = Column.of(row[0] for row in rows), np.array([row[1] for row in rows], "i8")
    expected = [
        "、".join(f"{text}={number}" for text, number in rows[first:end]).encode()
        for first, end in pairwise(bounds)
    ]
    assert join([texts, "=", numbers], np.array(bounds, "i8"), "、") == expected


@pytest.mark.parametrize(
    ("codes", "bounds"), [([1], [0, 1]), ([-1], [0, 1]), ([0], [0, 2]), ([0], [-1, 1])]
)
def test_joining_stays_within_its_columns(codes, bounds):
    with pytest.raises(IndexError):
        join([(["a"], np.array(codes, "i8"))], np.array(bounds, "i8"))


@pytest.mark.parametrize("kinds", [1, 30, 20_000])
def test_keys_are_numbered_in_order_of_appearance(kinds):
    keys = np.random.default_rng(0).integers(kinds, size=9000, dtype="u8") << np.uint64(40)
    distinct, codes = factorize(keys[::2])
    assert distinct.tolist() == list(dict.fromkeys(keys[::2].tolist()))
    assert (distinct[codes] == keys[::2]).all()


@given(documents)
def test_conllu_is_what_a_sentence_at_a_time_gives(documents):
    expected = []
    for document in documents:
        after = [form[0].isspace() for form, _, _ in document[1:]] + [True]
        spaced = [Word(each[0], space_after=each[1] or after[i]) for i, each in enumerate(document)]
        for _, run in groupby(zip(sentence_numbers(document), spaced, strict=True), lambda p: p[0]):
            if sentence := format_conllu([word for _, word in run], sent_id=len(expected) + 1):
                expected.append(sentence)
    batches = [Batch([], batch(part)) for part in (documents[:2], documents[2:])]
    assert written("tokenize", "conllu", *batches) == "".join(expected)


@given(documents)
def test_jsonl_has_a_line_for_each_document(documents):
    ids = [f'"{number}\x85' for number in range(len(documents))]
    sources = [Document("", id, 1, {}) for id in ids]
    lines = written("annotate", "jsonl", Batch(sources, batch(documents))).splitlines()
    for line, id, document in zip(lines, ids, documents, strict=True):
        pieces = [form + " " * space for form, space, _ in document]
        starts, numbers = accumulate(map(len, pieces), initial=0), sentence_numbers(document)
        tokens = [
            {"text": form, "start": start, "sentence": number}
            for (form, _, _), start, number in zip(document, starts, numbers, strict=False)
            if not form.isspace()
        ]
        assert json.loads(line) == {
            "id": f"{id}:1",
            "text": "".join(pieces),
            "meta": {},
            "tokens": tokens,
        }


@pytest.mark.parametrize(("format", "cell"), [("tsv", tsv_cell), ("csv", csv_cell)])
@given(st.lists(st.text("a猫=+-@' \",;\t\n\\\0", min_size=1, max_size=3).filter(str.strip)))
def test_a_table_has_the_cells_of_any_other(format, cell, forms):
    tokens = Tokens.of_pieces([forms])
    found = written("tag", format, Batch([Document("", "\udcff", 1, {})], tokens))
    delimiter, starts = "\t" if format == "tsv" else ",", tokens.starts().tolist()
    rows = (
        [cell(form), *[""] * 5, "\\udcff:1", "1", str(at)]
        for form, at in zip(forms, starts, strict=True)
    )
    assert found.partition("\n")[2] == "".join(delimiter.join(row) + "\n" for row in rows)
