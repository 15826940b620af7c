import pytest

from spacy_jngram.errors import InputError
from spacy_jngram.reading.conllu import Word, format_conllu, parse_conllu, read_conllu


def parse(*rows):
    lines = ["\t".join([id, form, *"_______", misc]) for id, form, misc in map(str.split, rows)]
    return list(parse_conllu(enumerate(lines, 1), "a.conllu"))


def test_ranges_give_their_words_and_empty_nodes_are_left_out():
    (sentence,) = parse(
        "1 I _", "2-3 can't SpaceAfter=No", "2 ca _", "3 n't _", "3.1 go _", "4 . _"
    )
    assert sentence.text == "I can't."
    assert [(word.form, word.space_after) for word in sentence.words] == [
        ("I", True),
        ("ca", False),
        ("n't", False),
        (".", True),
    ]


@pytest.mark.parametrize("id", ["one", "0", "1-"])
def test_a_bad_id_is_named(id):
    with pytest.raises(InputError, match=f"line 1: the ID is '{id}'"):
        parse(f"{id} a _")


def test_round_trip(tmp_path):
    words = [Word("#", "#", "SYM", space_after=False), Word("Cats", "cat", "NOUN", "NNS", "A=B")]
    path = tmp_path / "a.conllu"
    path.write_text(format_conllu(words, sent_id=7) + format_conllu(words, text="a = b"))
    first, second = read_conllu(path)
    assert (first.words, first.text, first.sent_id) == (words, "#Cats", "7")
    assert (second.text, second.line, second.sent_id) == ("a = b", 6, None)


def test_white_space_never_breaks_the_format():
    text = format_conllu([Word("a\tb", space_after=False), Word("\n"), Word("c")], text="a\tb\nc")
    (sentence,) = parse_conllu(enumerate(text.splitlines(), 1), "a.conllu")
    assert (sentence.text, sentence.words) == ("a b c", [Word("a b"), Word("c")])
    assert format_conllu([Word(" ")]) == ""
