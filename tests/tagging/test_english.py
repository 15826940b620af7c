"""The built-in files on plain English."""

import re

import pytest
import spacy

from spacy_jngram.pipeline.textbook import english_pipeline

_MARKED = re.compile(r"\[(.+?)([/=:])(.+?)\]")


@pytest.fixture(scope="module")
def nlp():
    return english_pipeline()


def check(nlp, marked):
    """Each `[word/TAGS]`, `[word=lemma]` and `[word:Feature=Value]` must hold."""
    doc = nlp(_MARKED.sub(r"\1", marked))
    tokens = {token.idx: token for token in doc}
    for mark in _MARKED.finditer(marked):
        token = tokens[len(_MARKED.sub(r"\1", marked[: mark.start()]))]
        found = {"/": {token.tag_, token.pos_}, "=": {token.lemma_}, ":": set(token.morph)}[mark[2]]
        wanted = set(mark[3].split("|"))
        assert wanted <= found if mark[2] == ":" else wanted & found, (token, found)


@pytest.mark.parametrize(
    "marked",
    [
        # Acronyms
        "[AI/NOUN|PROPN] is changing work. The firm [builds/VBZ] [AI=AI] tools.",
        "They use [SHA/NOUN|PROPN] for it. He moved to [CA/PROPN].",
        "[AIDS/NN|NNP] is a disease. She works for the [WHO/NOUN|PROPN].",
        "I [ai=be]n't sure, and I [wo=will]n't go.",
        # No hard rule forces a tag on another form of a word
        "Everyone [knew/VBD]. You [needed/VBD] help. It hid in the [bushes/NNS].",
        "[May/NNP] is my sister. It has [cost/VBN] a lot.",
        # Questions, clauses, agreement and instructions
        "Can your sister [swim/VB]? Did the boy [run/VB]? I went to [bed/NN].",
        "Will the new manager of the hotel [call/VB]? Has the price [dropped/VBN]?",
        "The kettle [whistles/VBZ]. Wolves [hunt/VBP] at night.",
        "She eats breakfast and [waters/VBZ] the plants.",
        "[Butter/VB] the bread. [File/VB] your report.",
        # 's
        "It['s=have] been raining. Tom['s=have] bought a bike.",
        "It['s=be] raining. It['s=be] made of wood. Tom['s/POS] bike is red.",
        "She['s=have] never seen the sea. He['s=have] got a cold.",
        # Capitals and names
        "I [DO=do][N'T=not] [KNOW/VB].",
        "[Ken=Ken] runs. [Ken=Ken] swims. [Ken=Ken]: Hi.",
        "[Rose=Rose] loves [roses=rose]. [Mark=Mark] is here. [Mark/VB] the page.",
        "[Brazil/NNP] is a large country. [Amazon/NNP] sells books. [Mary/NNP]'ll come.",
        "[Mia/NNP] bought an [iPhone/NNP]. She has an [eReader=eReader].",
        "my dear [Fanny/NNP]",
        "[Badger/NNP] laughed. [Rain/NN] fell. [Mother/NN] laughed. Hello, [Summer/NNP]!",
        "[Everyone/PRON] laughed. He has an [X-ray/NN]. I play with [Hope/NNP]. [Hope/NNP] is 9.",
        "[While/SCONJ] in Ghana, he played. [Although/SCONJ] tired, she ran.",
        "He died of [AIDS=AIDS]. The [OS=OS] is new. The [SMEs=SME] use [PCs=PC].",
        # A name has one tag throughout, and the same word in lower case keeps its own.
        "[Rabbit/NNP] ran home. Then [Rabbit/NNP] ate. [Rabbit/NNP] was happy. A [rabbit/NN] hid.",
        "[Rabbit/NN] is a lean meat. We cooked a rabbit.",
        "[Smog/NN] is bad. Cars make smog. [Mark/NNP] is here, with a mark on his face.",
        "We met Will there. [Will/NNP] is tall. [Will/MD] you come?",
        "We live on Water Street. [Water/NN] is cheap, so we use water as we use no other water.",
        "They called for Stone. [STONE/NNP] IS HERE. [Stone/NNP] was late.",
        "The Story of Water\n\n[Water/NN] is wet.",
        # Words that their neighbours mislead
        "She filled her back [garden/NN] with toys.",
        "Cars make gases, and these [lead/VBP] to smog.",
        "He sells [e-books=e-book] and [reads/VBZ] one [e-book/NN] a week.",
        "It weighs 5kg and [costs/VBZ] £[3bn/CD], or $[3.5bn/CD].",
        # Features
        "[Sit:Mood=Imp|VerbForm=Fin] down and [listen:Mood=Imp]. I can [sit:VerbForm=Inf].",
        "It was [written:Voice=Pass] by Ann.",
        "We [ran:Number=Plur|Person=1]. The dogs [ran:Number=Plur|Person=3].",
        "[Do:Person=2] [you:Case=Nom] like [it:Case=Acc]? [It:Case=Nom] likes [you:Case=Acc].",
    ],
)
def test_plain_english(nlp, marked):
    check(nlp, marked)


def test_a_perfect_is_not_passive(nlp):
    assert str(nlp("She has not written it.")[3].morph) == "Tense=Past|VerbForm=Part"


def test_a_contraction_that_spacy_leaves_whole_reads_as_its_first_word(nlp):
    doc = nlp.get_pipe("jngram_tagger")(spacy.blank("en").make_doc("I DON'T KNOW."))
    assert (doc[1].text, doc[1].lemma_, doc[1].pos_) == ("DON'T", "do", "AUX")
