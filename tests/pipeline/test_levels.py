import pytest

from spacy_jngram import count_words, profile_lessons
from spacy_jngram.pipeline.textbook import english_pipeline

LIST = """word,pos,level
the,determiner,A1
we,pronoun,A1
be,be-verb,A1
to,preposition,A1
book,noun,A1
book,verb,B1
table,noun,A1
today,adverb,A1
paint,verb,A2
gray/grey,adjective,A1
green,adjective,A1
monday,noun,A1
bus,noun,A1
stop,verb,A1
bus stop,noun,A2
use,verb,A1
used to,modal auxiliary,B1
look after,verb,A2
ice cream,noun,A2
well-known,adjective,B1
well,adverb,A1
"""


@pytest.fixture(scope="module")
def settings(tmp_path_factory):
    path = tmp_path_factory.mktemp("levels") / "list.csv"
    path.write_text(LIST)
    return {"nlp": english_pipeline(), "levels": path}


@pytest.mark.parametrize(
    ("text", "word", "level"),
    [
        ("We read the books.", "book", "A1"),
        ("We booked the room.", "book", "B1"),
        ("We booked the books.", "book", "A1"),
        ("We will table the plan.", "table", "off-list"),
        ("Today is hot.", "today", "A1"),
        ("The sky is grey.", "grey", "A1"),
        ("We met Mr. Green.", "Green", "name"),
        ("We left on Monday.", "Monday", "A1"),
        ("It is our book.", "our", "A1"),
        ("The painting is old.", "painting", "A2"),
        ("It is Ken's book.", "'s", "A1"),
        ("We saw two bus stops.", "bus stop", "A2"),
        ("The bus will stop. The bus, stop!", "bus stop", None),
        ("The bus stopped here.", "bus stop", None),
        ("We used to swim.", "used to", "B1"),
        ("It is used to cut paper.", "used to", None),
        ("We looked after the dog.", "look after", "A2"),
        ("We ate ice-cream.", "ice-cream", "A2"),
        ("It is a well-known book.", "well-known", "B1"),
        ("It is a well-painted book.", "well-painted", "A2"),
        ("It is a well-hidden book.", "well-hidden", "off-list"),
    ],
)
def test_the_level_of_a_word(settings, text, word, level):
    assert {row.word: row.level for row in count_words(text, **settings)}.get(word) == level


def test_the_noun_and_the_verb_have_a_row_each(settings):
    rows = count_words("We booked the books.", by="lemma-pos", **settings)
    assert [(row.pos, row.level) for row in rows[:2]] == [("NOUN", "A1"), ("VERB", "B1")]


def test_range_counts_lessons(settings):
    rows = count_words(["The book, the books.", "The bus.", "A book."], **settings)
    assert {row.word: row.range for row in rows} == {"a": 1, "book": 2, "bus": 1, "the": 2}


def test_coverage(settings):
    easy = "We stopped the bus. " * 23
    texts = [easy + "Ken stopped the bus. We painted. Booked zebras.", "We saw zebras.", ""]
    first, second, empty = profile_lessons(texts, known=["we", "the"], **settings)
    assert first.tokens == 100
    assert first.level_coverage == {"A1": 0.97, "A2": 0.98, "B1": 0.99}
    assert (first.level_95, first.level_98, first.level_reaching(1)) == ("A1", "A2", None)
    assert (first.off_list_words, first.known_coverage) == (("zebra",), 0.49)
    assert (second.known_coverage, second.met_coverage) == (1 / 3, 2 / 3)
    assert (empty.level_95, empty.level_coverage["B1"]) == (None, 0)


def test_a_phrase_is_known_if_its_words_are(settings):
    assert count_words("The bus stop.", known=["the", "bus", "stop"], **settings) == []
    assert count_words("The bus.", known=["the", "bus stop"], **settings) == []


def test_without_lists_there_are_no_levels(settings):
    (lesson,) = profile_lessons("The bus.", nlp=settings["nlp"])
    assert (lesson.level_coverage, lesson.level_95, lesson.known_coverage) == ({}, None, None)
    assert count_words("The bus.", nlp=settings["nlp"])[0].level is None
