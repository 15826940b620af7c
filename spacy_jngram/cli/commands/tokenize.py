"""`jngram tokenize`: split text into tokens."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ... import progress
from ...batching import batches
from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.units import UnitOptions
from ..output import document_format, open_output

if TYPE_CHECKING:
    from spacy.language import Language

    from ...reading.corpus import Document
    from ...segment.segmenter import Segmenter

FORMATS = ("text", "conllu", "jsonl", "json")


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
    """Split text into tokens. With no model or list of units, learn from the text itself.

    Example: jngram tokenize examples/ja -m ja
    """
    from ...segment.segmenter import Segmenter
    from ...segment.settings import Settings

    format = document_format(format, output, FORMATS)
    settings = tokenizing.settings()
    common.refuse_with_model(model, settings)
    documents: Iterable[Document] = reading.read(corpus)
    if model is not None:
        tokenizer = _open(model, must_be_ours=bool(units or words))
    elif units:
        tokenizer = Segmenter(Settings(**_for_a_list(settings)))
    else:
        from ...index.suffix_index import SuffixIndex

        documents = list(documents)
        with progress.task("Learning"):
            tokenizer = Segmenter.learn(SuffixIndex.build(documents), Settings(**settings))
    if isinstance(tokenizer, Segmenter) and (units or words):
        from ...segment.lists import read_units, read_words

        if units:
            tokenizer = tokenizer.with_units(read_units(units, tokenizer.settings.by_script))
        if words:
            tokenizer = tokenizer.with_words(read_words(words))
    documents = progress.track(documents, "Splitting", unit="documents")
    with open_output(output, format) as stream:
        if format == "conllu":
            stream.writelines(_conllu(documents, tokenizer))
        elif format == "text":
            stream.writelines(_text(documents, _splitting(tokenizer), separator))
        else:
            stream.writelines(_jsonl(documents, _splitting(tokenizer)))


def _open(model: str, must_be_ours: bool) -> "Segmenter | Language":
    """Return our tokenizer's model, with no spaCy if it can be, or else the whole pipeline."""
    from ...pipeline.saved_tokenizer import open_segmenter

    segmenter = open_segmenter(model)
    if segmenter is not None:
        return segmenter
    from ...pipeline.language import load_pipeline, our_tokenizer
    from ...pipeline.tokenizer import Tokenizer

    nlp = load_pipeline(model)
    if must_be_ours:
        return our_tokenizer(nlp).model
    return nlp.tokenizer.learned_model() if isinstance(nlp.tokenizer, Tokenizer) else nlp


def _for_a_list(settings: dict[str, Any]) -> dict[str, Any]:
    """Refuse the limits of learning, and let every listed word match, whatever its scripts."""
    for name in ("max_units", "max_length", "min_count"):
        if name in settings:
            option = name.replace("_", "-")
            raise SettingError(f"--{option} is for learning. Leave out either it or --units.")
    return {"boundaries": "none", **settings}


def _splitting(tokenizer: Any) -> Callable[[str], list[str]]:
    """Return a function from a text to its tokens, whitespace left out."""
    split = getattr(tokenizer, "split", lambda text: map(str, tokenizer.tokenizer(text)))
    return lambda text: [piece for piece in split(text) if not piece.isspace()]


def _text(
    documents: Iterable["Document"], split: Callable[[str], list[str]], separator: str
) -> Iterator[str]:
    for document in documents:
        yield separator.join(split(document.text)) + "\n"


def _jsonl(documents: Iterable["Document"], split: Callable[[str], list[str]]) -> Iterator[str]:
    from ...writers.jsonl import json_line

    for document in documents:
        record = {"id": document.id, "text": document.text, "tokens": split(document.text)}
        yield json_line(record) + "\n"


def _conllu(documents: Iterable["Document"], tokenizer: Any) -> Iterator[str]:
    from ...writers.columns import Tokens
    from ...writers.conllu import numbered_sentences

    if not hasattr(tokenizer, "splitter"):
        from ...pipeline.export import conllu_sentences

        return conllu_sentences(tokenizer.tokenizer(document.text) for document in documents)
    cut = (tokenizer.splitter.tokens(document.text, None, None) for document in documents)
    return numbered_sentences(map(Tokens.of_words, batches(cut, lambda each: len(each[0]))))
