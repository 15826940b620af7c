"""What a user lays on top wins over every built-in stage."""

import pytest

from spacy_jngram.tagging.display import explanations

DICTIONARY = "ar,the\npn,bush,bushes\nno,bush,bushes"
BUILT_IN = [
    {"adoption": "the bush -> * NNP"},
    {"adoption": "the bush -> * JJ"},
    {"rejection": "DT NNS\nNNS <end>\n<a>bush<p>NOUN"},
    {"preference": "+500 PROPN"},
]
USERS = [
    {"extra_dictionary": "no,bush,bushes"},
    {"extra_adoption": "bushes -> NNS"},
    {"extra_rejection": "<a>bushes<p>PROPN"},
    {"extra_preference": "+1000 <a>bushes<p>NNS"},
    {"extra_preference": "+1000 DT <gap>JJ NNS"},
    {"extra_preference": "-1000 DT PROPN"},
]


@pytest.mark.parametrize("built_in", BUILT_IN)
@pytest.mark.parametrize("own", USERS)
def test_the_user_wins(tagged, built_in, own):
    assert not tagged("the bushes", dictionary=DICTIONARY, **built_in).startswith("<ar1>the <no2>")
    assert tagged("the bushes", dictionary=DICTIONARY, **built_in, **own).startswith(
        "<ar1>the <no2>"
    )


@pytest.mark.parametrize(
    "rule", [{"extra_adoption": "the bush -> * NNPS"}, {"extra_rejection": "DT NNS"}]
)
def test_a_users_hard_rule_wins_over_the_users_entry(tagged, rule):
    files = {"dictionary": DICTIONARY, "extra_dictionary": "no,bush,bushes", **rule}
    assert tagged("the bushes", **files) == "<ar1>the <pn2>bushes"


def test_a_small_weight_only_adds_to_the_others(tagged):
    files = {"dictionary": DICTIONARY, "rejection": "DT NNS", "extra_preference": "+999 NNS"}
    assert tagged("the bushes", **files) == "<ar1>the <pn2>bushes"


def test_a_claim_is_explained(engine_of, analyse):
    engine = engine_of(dictionary=DICTIONARY, extra_dictionary="no,*,bushes", rejection="DT NNS")
    (explanation,) = explanations(analyse(engine, "the bushes"), engine)
    assert "claimed NOUN/NNS at 'bushes': your dictionary" in explanation
    assert "broken at 'the': rejection:1: DT NNS" in explanation
