"""`jngram tokenize`: split text into tokens."""

import json
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.units import UnitOptions
from ..output import document_format, open_output, working

if TYPE_CHECKING:
    from spacy.language import Language

    from ...text.corpus import Document

FORMATS = ("text", "conllu", "jsonl")


def tokenize(
    corpus: common.Corpus,
    reading: Reading,
    tokenizing: UnitOptions,
    model: common.Model = None,
    format: Annotated[
        str | None,
        Option(metavar="|".join(FORMATS), help="By default what the name of -o says, else text."),
    ] = None,
    separator: Annotated[str, Option(help="What stands between tokens in text.")] = " ",
    output: common.Output = None,
    words: common.Words = None,
    units: Annotated[
        Path | None,
        Option(metavar="FILE", help="Learn nothing: split into the fewest words of this list."),
    ] = None,
) -> None:
    """Split text into tokens. With no model or list of units, learn from the text itself."""
    from ...pipeline import language

    format = document_format(format, output, FORMATS)
    settings = tokenizing.settings()
    common.refuse_with_model(model, settings)
    documents: Iterable[Document] = reading.read(corpus)
    if model is not None:
        nlp = language.load_pipeline(model)
    elif units:
        nlp = language.blank(reading.lang or "xx", **_for_a_list(settings))
    else:
        nlp = language.blank(reading.lang or "xx", **settings)
        documents = list(documents)
        with working("Learning"):
            language.learn(nlp, documents)
    if units:
        language.our_tokenizer(nlp).load_units(units)
    if words:
        language.our_tokenizer(nlp).add_words(words)
    with open_output(output) as stream:
        if format == "conllu":
            stream.writelines(_conllu(documents, nlp))
        elif format == "jsonl":
            stream.writelines(_jsonl(documents, _splitting(nlp)))
        else:
            stream.writelines(_text(documents, _splitting(nlp), separator))


def _for_a_list(settings: dict[str, Any]) -> dict[str, Any]:
    """Refuse the limits of learning, and let every listed word match, whatever its scripts."""
    for name in ("max_units", "max_length", "min_count"):
        if name in settings:
            option = name.replace("_", "-")
            raise SettingError(f"--{option} is for learning. Leave out either it or --units.")
    return {"boundaries": "none", **settings}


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
    from ...pipeline.export import conllu_sentences

    return conllu_sentences(nlp.tokenizer(document.text) for document in documents)
