import pytest

from spacy_jngram.tagging.textbook import analysing
from spacy_jngram.tagging.textbook.analysing import Analyser

PARAGRAPHS = ["Rabbit was happy.", "Then Rabbit ate.", "Rabbit is here."]


@pytest.fixture(scope="module")
def analyser():
    return Analyser.of_files()


def tags_of(word, analyses):
    return [
        analysis.lexicon.tagset.rows[choice.row].pos
        for analysis in analyses
        for text, choice in zip(analysis.texts, analysis.by_token(), strict=True)
        if text == word
    ]


def test_the_parts_of_a_text_share_their_names_and_separate_texts_do_not(analyser):
    assert tags_of("Rabbit", analyser.analyse_parts(PARAGRAPHS)) == ["PROPN"] * 3
    assert tags_of("Rabbit", map(analyser, PARAGRAPHS)) == ["NOUN", "PROPN", "NOUN"]


def test_a_name_is_remembered_beyond_what_is_read_at_once(analyser, monkeypatch):
    monkeypatch.setattr(analysing, "_AT_ONCE", 1)
    assert tags_of("Rabbit", analyser.analyse_parts(PARAGRAPHS[1:])) == ["PROPN"] * 2


def test_a_title_that_always_has_its_capital_has_one_tag(analyser):
    text = "They met Judge Hall. Then the Judge sat down. He gave the Judge a cup of the best tea."
    assert tags_of("Judge", [analyser(text)]) == ["PROPN"] * 3


def test_the_users_own_entry_wins_over_the_text(write):
    analyser = Analyser.of_files(extra_dictionary=write("own.dic", "no,rabbit,rabbits\n"))
    assert tags_of("Rabbit", analyser.analyse_parts(PARAGRAPHS)) == ["NOUN"] * 3


def test_labels_and_glosses_do_not_disturb_the_votes(analyser):
    text = "1. Rabbit（うさぎ） was happy.\n2. Then Rabbit（うさぎ） ate (Rabbit).\n3. Rabbit"
    assert tags_of("Rabbit", [analyser(text)]) == ["PROPN"] * 4
