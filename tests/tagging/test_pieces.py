import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.reading.corpus import Continuation, Document
from spacy_jngram.tagging.textbook.pieces import document_pieces, pieces


@pytest.fixture(scope="module", autouse=True)
def _short_pieces():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("spacy_jngram.tagging.textbook.pieces.SHORTEST", 2)
        patch.setattr("spacy_jngram.tagging.textbook.pieces.LONGEST", 30)
        yield


@given(st.lists(st.lists(st.sampled_from(["Go", "on", ".", " ", "\n", '"', "Mr"])).map("".join)))
def test_pieces_are_short_and_whole_wherever_blocks_end(blocks):
    found = list(pieces(blocks))
    assert found == list(pieces(["".join(blocks)]))
    assert "".join(found) == "".join(blocks)
    assert max(map(len, found)) <= 30


@pytest.mark.parametrize(
    "text",
    [
        "I met Mr.\nLee and\nhim.\n|Then we went home",
        'So "Ready?"\nTom asked.\n|1. Open the door',
        'He said, "Go."\n|"No," she said to him',
        "See Dr. Lee at home. |He is there now",
        "no stop at all\n|and none here either",
        "吾輩は猫である。|名前はまだ無く、どこで生れたかとんと見当がつかぬ",
    ],
)
def test_the_safest_place_is_chosen(text):
    assert "|".join(pieces([text.replace("|", "")])) == text


def test_blocks_are_joined_under_their_first_document():
    first, other = Document("It rains.", "a", 1, {}), Document("Bye.", "a", 4, {})
    rest = Continuation("We stay at home and read.", "a", 2, {})
    assert list(document_pieces([first, rest, other])) == [
        (first, "It rains.\n", 0),
        (first, rest.text, 10),
        (other, "Bye.", 0),
    ]
