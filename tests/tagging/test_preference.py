import pytest
import spacy

from spacy_jngram import InputError

DICTIONARY = "ar,the\npr,we\nno,fish\nvi,fish"


@pytest.mark.parametrize(
    ("preference", "expected"),
    [
        ("", "<pr1>we <no1><vi1>fish"),
        ("+2 pr vi", "<pr1>we <vi1><no1>fish"),
        ("+2 pr vi\n+3 <a>fish<p>NN <end>", "<pr1>we <no1><vi1>fish"),
        ("-1 <first:NN><p>NOUN/NN", "<pr1>we <vi1><no1>fish"),
        ("+1 <tags:NN/VB/VBP><p>VBP", "<pr1>we <vi1><no1>fish"),
    ],
)
def test_the_highest_total_wins_and_all_survivors_stay(tagged, preference, expected):
    assert tagged("we fish", dictionary=DICTIONARY, preference=preference) == expected


def test_no_weight_outweighs_a_rejection_rule(tagged):
    files = {"dictionary": DICTIONARY, "rejection": "ar vi", "preference": "+100000 vi"}
    assert tagged("the fish", **files) == "<ar1>the <no1>fish"


@pytest.mark.parametrize("line", ["DT NN", "+1.5 DT", "+7", "+9999999 DT"])
def test_a_malformed_weight_names_its_line(engine_of, line):
    with pytest.raises(InputError, match="preference, line 2"):
        engine_of(preference=f"' comment\n{line}")


def test_guessing_rules_add_readings_to_known_words(tagged):
    files = {"dictionary": DICTIONARY, "guessing": "<cap> <has:NN> -> + pn1"}
    assert tagged("The Fish", **files) == "<ar1>The <no1><vi1><pn1>Fish"


def test_a_users_dictionary_wins_over_the_built_in_rules(tmp_path):
    (tmp_path / "mine.dic").write_text("aj,table\n")
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_tagger").initialize(extra_dictionary=tmp_path / "mine.dic")
    assert nlp("She bought a table yesterday.")[3].tag_ == "JJ"
