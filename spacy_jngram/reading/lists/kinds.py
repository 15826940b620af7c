"""The kinds of list, and the little in which their reading differs."""

from typing import NamedTuple


class Kind(NamedTuple):
    """What a list is for.

    Attributes:
        noun: What one entry is called in messages.
        header: The header of the entries in our own tables of this kind.
        numbers: What the columns of numbers hold, in order, where no header says.
        beside: What a second column of text holds, where nothing else says.
        needs_counts: Counts are its purpose, so a number beside a word is one.
        is_for_tokenizer: Of several languages, it takes the one written without spaces.
        is_for_learners: Its words may have levels, and its lines may be families of words.
        may_be_empty: An empty list gets a note, and no error.
        other_headers: Headers that only this kind has.
    """

    noun: str
    header: str = "word"
    numbers: tuple[str, ...] = ("count",)
    beside: str = "translation"
    needs_counts: bool = False
    is_for_tokenizer: bool = False
    is_for_learners: bool = False
    may_be_empty: bool = False
    other_headers: tuple[str, ...] = ()


KINDS = {
    "words": Kind("word", is_for_tokenizer=True, may_be_empty=True),
    "lexicon": Kind("word", needs_counts=True, is_for_tokenizer=True, may_be_empty=True),
    "units": Kind("unit", "unit", ("score",), needs_counts=True, is_for_tokenizer=True),
    "morphemes": Kind("word", "form", beside="tag"),
    "terms": Kind("term", "term", ("count", "score", "documents")),
    "glossary": Kind("term", "term", may_be_empty=True),
    "stop terms": Kind("stop term", "term", may_be_empty=True),
    "reference": Kind("word", needs_counts=True),
    "known": Kind(
        "known word", numbers=("first", "count"), is_for_learners=True, may_be_empty=True
    ),
    "levels": Kind("word", "headword", ("level",), is_for_learners=True),
}
