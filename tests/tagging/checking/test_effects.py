import pytest

from spacy_jngram.reading.conllu import Sentence, Word
from spacy_jngram.tagging.checking.effects import rule_effects

GOLD = [
    Sentence([Word(form, xpos=tag) for form, tag in zip(*map(str.split, pair), strict=True)], "", 1)
    for pair in [
        ("we can fish", "PRP MD VB"),
        ("we can", "PRP MD"),
        ("the fish can", "DT NN MD"),
        ("we can fish", "PRP VBP NN"),
        ("the can", "DT NN"),
    ]
]


@pytest.mark.parametrize(
    "texts",
    [
        {"extra_adoption": "<b>zebra crossing -> no1 no1\ncan -> au1"},
        {"extra_rejection": "<a>zebra\n<a>can<p>no"},
        {"extra_preference": "+5 <a>zebra\n+5 MD"},
    ],
)
def test_a_rule_is_credited_with_what_changes_without_it(files_of, texts):
    idle, acting = rule_effects(files_of(rejection="ar vi", **texts), GOLD)
    assert (idle.line.number, idle.matches, idle.fixes, idle.breaks) == (1, 0, [], [])
    assert (acting.matches, len(acting.fixes)) == (5, 3)
    assert acting.breaks == ["the [can NOUN/NN > AUX/MD]"]


def test_with_no_rules_of_a_user_the_built_in_are_measured_worst_first(files_of):
    files = files_of(adoption="we can -> * au1", rejection="ar no", preference="+1 DT")
    effects = [(e.line.text, len(e.fixes), len(e.breaks)) for e in rule_effects(files, GOLD)]
    assert effects == [("ar no", 0, 2), ("we can -> * au1", 2, 0)]
