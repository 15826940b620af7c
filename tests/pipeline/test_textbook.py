import pickle
import re

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import InputError
from spacy_jngram.pipeline.textbook import english_pipeline
from spacy_jngram.tagging.kernels._tokens import RunTokenizer
from spacy_jngram.tagging.textbook.chunks import split_chunk


@pytest.fixture(scope="module")
def nlp():
    return english_pipeline()


@pytest.mark.parametrize(
    "tokens",
    [
        "bike|（|自転車|）|.",
        "dogs|.|私は犬が好きです|。",
        "①|Open",
        "cats|，|ｄｏｇｓ|．",
        "do|n´t",
        "DO|N'T",
        "Yumi|’ll",
        "ｃａ|ｎ＇ｔ",
        "should|n't|'ve",
        "'|Tom|'s|'",
        "Can|not",
        "do|nt",
        "o'clock",
        "know|--|but|—|no",
        "well|-|known",
        "T-shirt|,|e-mail|,|non-stop",
        "spring|.|[|3|]",
        "winter|.|²|*",
        "(|a|)|plays",
        "I|.",
        "Mr.|Brown",
        "U.S.|,|e.g.|,|etc.|)",
        "7:30|a.m.",
        "$|1,200.50|,|5|km|,|21st|,|MP3|,|1990s",
        "(|https://example.com/a?b=1|)|.",
        "ken@example.jp|です",
        "_|very|_|,|____|...|!?",
        "naïve|,|cafe\u0301|,|inter\u00adnational",
        "go|👨‍👩‍👧|!",
    ],
)
def test_cuts(tokens):
    assert "|".join(split_chunk(tokens.replace("|", ""))) == tokens


@given(st.text("aI'n’t.-1（犬 \n\t\u3000") | st.text())
def test_a_doc_holds_the_tokens_of_each_run_and_the_exact_text(nlp, text):
    expected = []
    for run in re.findall(r"\S+ ?|\s+", text):
        expected += [run] if run.isspace() else split_chunk(run.removesuffix(" "))
    doc = nlp.make_doc(text)
    assert ([token.text for token in doc], doc.text) == (expected, text)
    assert RunTokenizer(split_chunk).tokens(text)[0] == expected


def test_words_first_met_in_a_memory_zone_are_right_after_it(nlp):
    size = len(nlp.vocab.strings)
    with nlp.memory_zone():
        assert nlp.make_doc("Zorblats quuxify.").text == "Zorblats quuxify."
    assert len(nlp.vocab.strings) <= size + 1
    assert nlp.make_doc("Zorblats quuxify.").text == "Zorblats quuxify."


def test_a_pipeline_keeps_it_when_saved_or_pickled(nlp, tmp_path):
    plain = spacy.blank("en", config={"nlp": {"tokenizer": nlp.config["nlp"]["tokenizer"]}})
    plain("①Go")
    plain.to_disk(tmp_path)
    for copy in (spacy.load(tmp_path), pickle.loads(pickle.dumps(plain))):
        assert [token.text for token in copy("①Go")] == ["①", "Go"]


def test_a_lone_surrogate_is_named(nlp):
    with pytest.raises(InputError, match="surrogate"):
        nlp("a \udc80")
