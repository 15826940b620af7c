"""The options of the commands that search and count by word."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from ...errors import SettingError
from .reading import Reading

if TYPE_CHECKING:
    from ...search.word_index import WordIndex

UNITS = "word|lemma|headword"

Cql = Annotated[
    bool, Option("--cql", help='Read the query as CQL, such as: [lemma="look"] []? "at"')
]
IgnoreCase = Annotated[
    bool, Option("--ignore-case", "-i", help="Match upper and lower case alike.")
]
Pos = Annotated[
    list[str] | None,
    Option(metavar="TAGS", help="List only words with one of these tags, such as NOUN,VERB."),
]
WordModel = Annotated[
    str | None,
    Option(
        "--model",
        "-m",
        help="What finds the words: en, ja, zh, th or a spaCy pipeline. By default that of the "
        "index, or the one for the text's language.",
    ),
]


def word_index(sources: list[str], reading: Reading, model: str | None) -> "WordIndex":
    """Open a saved index of words, or make one of a corpus."""
    from ...search.opening import open_words

    return open_words(sources, reading.options(), model, reading.lang, reading.documents)


def refuse_without_words(**options: object) -> None:
    """Refuse options that would do nothing in a command that works on characters."""
    for name in filter(options.get, options):
        option = name.replace("_", "-")
        raise SettingError(f"--{option} is for words. Give --by word or --by lemma too.")
