from spacy_jngram.reading.conllu import Sentence, Word
from spacy_jngram.tagging.evaluation import Stage, score_tagger


def sentence(*words):
    return Sentence([Word(*word.split()) for word in words], "", 1)


def test_each_stage_is_scored(engine_of):
    engine = engine_of(
        dictionary="no,a\nau,a\nno,b\nau,b\nno,c\nau,c\nno,d\nau,d",
        adoption="a -> au1",
        rejection="<a>b<p>no\n<a>d<p>au",
        preference="+1 <a>c<p>au",
    )
    scores = score_tagger(engine, [sentence(*(f"{w} {w.upper()} AUX MD" for w in "abcd"))])
    assert scores.accuracy == {"pos_acc": 0.75, "tag_acc": 0.75, "lemma_acc": 1}
    assert scores.stages == {
        "lookup": Stage(1, 2, 0),
        "adoption": Stage(1, 1.75, 0.25),
        "rejection": Stage(0.75, 1.25, 0.5),
        "preference": Stage(0.75, 1, 0.75),
    }


def test_what_gold_does_not_annotate_is_not_scored(engine_of):
    gold = Sentence([Word("cat", upos="NOUN"), Word("dog"), Word(" ")], "", 1)
    assert score_tagger(engine_of(), [gold]).measures() == {"pos_acc": 1}


def test_an_entry_of_several_tokens_counts_once_for_each(engine_of):
    gold = sentence("New New PROPN NNP", "York York PROPN NNP", "runs run VERB VBZ")
    scores = score_tagger(engine_of(dictionary="pn,New^York"), [gold])
    assert set(scores.stages.values()) == {Stage(2 / 3, 1, 2 / 3)}
