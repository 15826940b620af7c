"""Sentence ends and asides, which must not depend on whose tokenizer cut the text."""

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.pipeline.textbook import english_pipeline
from spacy_jngram.tagging.kernels._asides import Aside

# A bar stands where a sentence ends.
SENTENCES = [
    "So do I. |Tom does too.",
    "Neither can I.\n|Ken can.",
    "She got an A. |Tom got a B. |They were glad.",
    "John F. Kennedy met J. K. Rowling.",
    "I get up at 7 a.m. |Tom gets up later.",
    "At 7 a.m. I get up. |We meet at 9 a.m. Monday.",
    "Lesson 1\n|Tom is a boy.",
    "A Trip to Kyoto\n|Yumi went there.",
    "My family\n|I have two brothers and one sister.",
    "Last week my mother and father visited\nKyoto, and they saw many old temples.",
    "They drove all morning through the rain, and at last came to Blaize\nCastle, which was shut.",
    "Everybody who was at the party last night likes it as well as\nI. |We all do.",
    "1. Open the door.",
    "1. Open the door. |2. Sit down.",
    "Choose one\n|a. plays\n|b. played",
    "①Open the door. |②Sit down.",
    "• Cats sleep\n|• Dogs run",
    "The answer to that question can be found on page\n12. |Read it.",
    "I have 1. |You have 2. |He has 3.",
    "Ken: Hi\n|Yumi: Hello.",
    '"Are you ready?" Tom asked.',
    '"Stop!" Mr. Brown shouted angrily. |"Wait!" I said.',
    '"Are you ready?" |Tom said, "Yes."',
    '"Are you ready?" |Tom was not.',
    "Sales incl. VAT rose.",
    "It costs approx. USD 5. |See Fig. 3 and No. 4.",
    "I said no. |Tom left.",
    "That was fun :) |See you. :) |Bye.",
]
# These need our tokenizer too.
TYPED_SENTENCES = [
    "I like dogs.|私は犬が好きです。|You like cats.",
    "I like dogs.（犬が好きです。）|You like cats.",
    "Is it a bike（自転車）? |Yes.",
    "apple りんご\n|orange オレンジ",
    "They plant in spring.[3] |Farmers rest in winter.² |Then they sow.",
    "Ｉ ｒｕｎ．|Ｙｏｕ ｗａｌｋ．",
]


@pytest.fixture(scope="module")
def nlp():
    return english_pipeline()


@pytest.fixture(scope="module")
def spacy_tokenizer():
    return spacy.blank("en").tokenizer


def barred(doc):
    return "|".join(sentence.text_with_ws for sentence in doc.sents)


@pytest.mark.parametrize("text", SENTENCES + TYPED_SENTENCES)
def test_sentence_ends(nlp, text):
    assert barred(nlp(text.replace("|", ""))) == text


@pytest.mark.parametrize("text", SENTENCES)
def test_sentence_ends_after_spacys_tokenizer(nlp, spacy_tokenizer, text):
    assert barred(nlp(spacy_tokenizer(text.replace("|", "")))) == text


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("1. Open (a) it b) now ②", Aside.LABEL, "1 . ( a ) b ) ②"),
        ("He ___ it. a. plays b. played", Aside.LABEL, "a . b ."),
        ("A. cat B. dog\n(iv) bird\n2.1. Fish", Aside.LABEL, "A. B. ( iv ) 2.1 ."),
        ("J. K. Rowling likes plan B. (See page 1)", Aside.LABEL, ""),
        ("Ms. Green: Hi. Ken: Hello.\nShop assistant: Yes?", Aside.SPEAKER,
         "Ms. Green : Ken : Shop assistant :"),
        ("Look. A: Hi. B: Hello.", Aside.SPEAKER, "A : B :"),
        ("Remember: It is late.\nApple: a fruit\nJapan: A Short History", Aside.SPEAKER, ""),
        ("A *rare bird[3, 4] has wing(s).² 2 * 3", Aside.NOTE, "* [ 3 , 4 ] ( s ) ²"),
        ("My bike（自転車、2台）, a car 車.", Aside.GLOSS, "（ 自転車 、 2 台 ） 車"),
    ],
)  # fmt: skip
def test_asides(nlp, text, kind, words):
    analysis = nlp.get_pipe("jngram_tagger").analyse(nlp.make_doc(text))
    kinds = analysis.layout.asides
    positions = [position for sentence in analysis.sentences() for position in sentence]
    assert " ".join(analysis.text(at) for at in positions if kinds.get(at) == kind) == words


BITS = ["Ken", "go", "I", "a", "B", "1", "2", "犬", "①", "said", "Mr", *'()[]（）.。?:"*- \n']


@given(st.lists(st.sampled_from(BITS), max_size=30).map("".join))
def test_sentences_hold_every_word_once_and_in_order(nlp, text):
    analysis = nlp.get_pipe("jngram_tagger").analyse(nlp.make_doc(text))
    words = [analysis.text(position) for each in analysis.sentences() for position in each]
    assert "".join("".join(words).split()) == "".join(text.split())


def test_rules_see_a_sentence_without_its_asides(nlp):
    plain = nlp("Can your sister book a room?")
    typed = nlp("① Ken: Can your sister（妹） book[2] a *room?")
    tags = {token.text: token.tag_ for token in typed}
    assert [tags[token.text] for token in plain] == [token.tag_ for token in plain]
    assert (tags["①"], tags["Ken"], tags["妹"]) == ("LS", "NNP", "FW")
