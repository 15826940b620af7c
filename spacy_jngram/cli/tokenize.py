"""`jngram tokenize`: split text into tokens."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Option

from . import options
from .corpus import Reading
from .output import document_format, open_output, working

if TYPE_CHECKING:
    from spacy.language import Language

    from ..text.corpus import Document

FORMATS = ("text", "conllu", "jsonl")


def tokenize(
    corpus: options.Corpus,
    reading: Reading,
    model: options.Model = None,
    format: Annotated[
        str | None,
        Option(metavar="|".join(FORMATS), help="By default what the name of -o says, else text."),
    ] = None,
    separator: Annotated[str, Option(help="What stands between tokens in text.")] = " ",
    output: options.Output = None,
    words: options.Words = None,
    method: options.Method = None,
    boundaries: options.Boundaries = None,
    max_units: options.MaxUnits = None,
    max_length: options.UnitLength = None,
    min_count: options.UnitCount = None,
) -> None:
    """Split text into tokens. With no model, learn from the text itself."""
    from ..pipeline import language

    format = document_format(format, output, FORMATS)
    settings = options.given(
        method=method,
        boundaries=boundaries,
        max_units=max_units,
        max_length=max_length,
        min_count=min_count,
    )
    options.refuse_with_model(model, settings)
    documents: Iterable[Document] = reading.read(corpus)
    if model is None:
        nlp = language.blank(reading.lang or "xx", **settings)
        documents = list(documents)
        with working("Learning"):
            language.learn(nlp, documents)
    else:
        nlp = language.load_pipeline(model)
    if words:
        language.our_tokenizer(nlp).add_words(words)
    with open_output(output) as stream:
        if format == "conllu":
            stream.writelines(_conllu(documents, nlp))
        elif format == "jsonl":
            stream.writelines(_jsonl(documents, _splitting(nlp)))
        else:
            stream.writelines(_text(documents, _splitting(nlp), separator))


def _splitting(nlp: "Language") -> Callable[[str], list[str]]:
    """Return a function from a text to its tokens, whitespace left out; ours needs no Doc."""
    split = getattr(nlp.tokenizer, "split", lambda text: map(str, nlp.tokenizer(text)))
    return lambda text: [piece for piece in split(text) if not piece.isspace()]


def _text(
    documents: Iterable["Document"], split: Callable[[str], list[str]], separator: str
) -> Iterator[str]:
    for document in documents:
        yield separator.join(split(document.text)) + "\n"


def _jsonl(documents: Iterable["Document"], split: Callable[[str], list[str]]) -> Iterator[str]:
    for document in documents:
        record = {"id": document.id, "text": document.text, "tokens": split(document.text)}
        yield json.dumps(record, ensure_ascii=False) + "\n"


def _conllu(documents: Iterable["Document"], nlp: "Language") -> Iterator[str]:
    from ..pipeline.export import conllu_sentences

    return conllu_sentences(nlp.tokenizer(document.text) for document in documents)
