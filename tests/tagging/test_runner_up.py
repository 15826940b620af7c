import re

from spacy_jngram.tagging.display import explanations

DICTIONARY = "au,can\nno,fish\nvi,fish"


def reasons(engine, analysis):
    lines = "\n".join(explanations(analysis, engine)).splitlines()
    return [line.strip() for line in lines if "prefer" in line]


def test_the_heaviest_rules_for_the_winner_are_named(engine_of, analyse):
    rules = "+1 VB\n-20 MD NN\n+30 MD VB\n+99 MD\n+5 NN\n+2 VB <end>\n-50 VBP"
    engine = engine_of(dictionary=DICTIONARY, preference=rules)
    assert reasons(engine, analyse(engine, "can " * 40 + "fish")) == [
        "preferred VERB/VB to NOUN/NN at 'fish', by 48",
        "preference:3: +30 MD VB",
        "preference:2: -20 MD NN",
        "preference:6: +2 VB <end>",
    ]


def test_nothing_is_said_where_no_rule_tells_readings_apart(engine_of, analyse):
    engine = engine_of(dictionary=DICTIONARY, preference="+9 MD *")
    assert reasons(engine, analyse(engine, "can fish")) == []


def test_an_explanation_uses_one_tag_set_and_names_what_was_dropped(engine_of, analyse):
    engine = engine_of(dictionary=DICTIONARY, rejection="MD VBP")
    (explanation,) = explanations(analyse(engine, "can fish"), engine)
    assert "rejected VERB/VBP at 'fish': rejection:1: MD VBP" in explanation
    assert not re.search(r"\b(au|no|vi)1", explanation)
