"""The rules of other tools: UD's validator, and spaCy's retokenizer."""

import json

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin
from udtools import Validator

from spacy_jngram import annotate
from spacy_jngram.reading.conllu import parse_conllu
from spacy_jngram.reading.corpus import Document

WITHOUT_PARSER = {"invalid-head", "unknown-head", "invalid-deprel", "unknown-udeprel"}


@pytest.fixture(scope="module")
def faults(tmp_path_factory):
    """Return the names of the tests that some CoNLL-U fails, of those for any language."""
    validator = Validator(lang="en", level=2, output=None)
    path = tmp_path_factory.mktemp("validating") / "a.conllu"

    def validate(data):
        path.write_bytes(data)
        return {incident.testid for incident in validator.validate_files([str(path)]).error_tracker}

    return validate


@pytest.fixture(scope="module")
def rendered(render):
    def run(docs, format):
        return render(
            [(Document("", "a.txt", n, {}), doc) for n, doc in enumerate(docs, 1)], format
        )

    return run


def test_untidy_input_gives_valid_conllu(nlp, faults, tmp_path):
    texts = [
        "  The first  two dogs\tran.\n\nThey\u00a0 barked.\u2028Cafe\u0301 \ufa19 opened.  ",
        "# One more,\r\nwith a mark.",
    ]
    records = [
        {"id": id, "text": text, "note": "e\u0301\n"}
        for id in ("my corpus/a b.txt", "a\tb\n/c/d\u3000", "same", "same", None)
        for text in texts
    ]
    corpus = tmp_path / "my corpus.jsonl"
    corpus.write_text("".join(json.dumps(record) + "\n" for record in records))
    annotate(nlp, corpus, tmp_path / "out", format="conllu")
    data = (tmp_path / "out/part-000000.conllu").read_bytes()
    assert faults(data) <= WITHOUT_PARSER
    first = next(parse_conllu(enumerate(data.decode().split("\n"), 1), "out"))
    assert first.sent_id == "my%20corpus%2Fa%20b.txt-1"
    assert json.loads(first.meta["meta"])["note"] == "e\u0301\n"


@settings(max_examples=30)
@given(
    st.lists(st.sampled_from(["a", "\n", "New  York ", " b"]), min_size=1, max_size=7), st.data()
)
def test_any_parse_gives_one_tree_a_sentence(nlp, faults, rendered, words, data):
    order = data.draw(st.permutations(range(len(words))))
    heads = {word: data.draw(st.sampled_from(order[: i + 1])) for i, word in enumerate(order)}
    doc = Doc(
        nlp.vocab,
        words,
        heads=[heads[i] for i in range(len(words))],
        deps=["ROOT" if heads[i] == i else "nmod" for i in range(len(words))],
        pos=["NUM"] * len(words),
        morphs=["Number=Sing|NumType=Card"] * len(words),
    )
    assert faults(rendered([doc], "conllu")) == set()


def test_a_head_that_is_whitespace_gives_way_to_its_own(nlp, rendered):
    deps = ["nsubj", "dep", "ROOT"]
    doc = Doc(nlp.vocab, ["Ann", "\n", "ran"], heads=[1, 2, 2], deps=deps)
    rows = [line.split("\t") for line in rendered([doc], "conllu").decode().splitlines()[3:5]]
    assert [row[6:8] for row in rows] == [["2", "nsubj"], ["0", "root"]]


@pytest.mark.parametrize("ending", ["", " all day long with a few friends"])
@pytest.mark.parametrize("key", ["terms", "ruler"])
def test_spans_are_right_after_merging_entities(key, ending, write, rendered):
    nlp = spacy.blank("en")
    if key == "terms":
        nlp.add_pipe("jngram_terms").load_terms(write("terms.txt", "wind turbine\n"))
    else:
        nlp.add_pipe("span_ruler").add_patterns([{"label": "T", "pattern": "wind turbine"}])
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "GPE", "pattern": "New York City"}])
    nlp.add_pipe("merge_entities")
    texts = ["Hello.", f"New York City built a wind turbine{ending}"]

    record = json.loads(rendered(nlp.pipe(texts), "jsonl").splitlines()[1])
    found = [(span["start"], span["end"], span["text"]) for span in record["spans"][key]]
    assert found == [(22, 34, "wind turbine")]

    lines = rendered(nlp.pipe(texts), "conllu").decode().split("\n")
    _, sentence = parse_conllu(enumerate(lines, 1), "out")
    [span] = json.loads(sentence.meta["spans"])[key]
    assert (span["first"], span["words"], span["text"]) == (4, 2, "wind turbine")

    _, doc = DocBin().from_bytes(rendered(nlp.pipe(texts), "docbin")).get_docs(nlp.vocab)
    assert [(span.start, span.start_char, span.text) for span in doc.spans[key]] == [
        (3, 22, "wind turbine")
    ]
