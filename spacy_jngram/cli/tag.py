"""`jngram tag`: tag English text."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ..errors import SettingError
from . import options
from .corpus import Reading
from .output import document_format, open_output, printable, write_list

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc, Token

    from ..pipeline.tagger import Tagger
    from ..text.corpus import Document

FORMATS = ("paper", "conllu", "jsonl", "tsv", "csv")
_COLUMNS = ("text", "lemma", "pos", "tag", "morph", "tags", "document", "sentence", "start")
_Tagged = Iterable[tuple["Document", "Doc"]]


def _files(help: str) -> Any:
    return Option(metavar="FILE", help=help, rich_help_panel="Your own files")


def tag(
    corpus: options.Corpus,
    reading: Reading,
    format: Annotated[
        str | None,
        Option(metavar="|".join(FORMATS), help="By default what the name of -o says, else paper."),
    ] = None,
    explain: Annotated[
        bool, Option("--explain", help="Show each stage, and the rules that acted.")
    ] = False,
    output: options.Output = None,
    dictionary: Annotated[list[Path] | None, _files("Replace the dictionary.")] = None,
    adoption: Annotated[list[Path] | None, _files("Replace the adoption rules.")] = None,
    rejection: Annotated[list[Path] | None, _files("Replace the rejection rules.")] = None,
    guessing: Annotated[list[Path] | None, _files("Replace the rules for unknown words.")] = None,
    tags: Annotated[list[Path] | None, _files("Replace the tag table.")] = None,
    extra_dictionary: Annotated[list[Path] | None, _files("Add entries on top.")] = None,
    extra_adoption: Annotated[list[Path] | None, _files("Add adoption rules on top.")] = None,
    extra_rejection: Annotated[list[Path] | None, _files("Add rejection rules on top.")] = None,
    extra_guessing: Annotated[list[Path] | None, _files("Add guessing rules on top.")] = None,
    extra_tags: Annotated[list[Path] | None, _files("Add rows to the tag table.")] = None,
) -> None:
    """Tag English text with parts of speech and lemmas, by dictionary and rules."""
    format = document_format(format, output, FORMATS)
    if reading.lang not in (None, "en"):
        raise SettingError(f"--lang is {reading.lang!r}, but the tagger is for English (en).")
    if explain and format != "paper":
        raise SettingError(f"--explain cannot be written as {format}. Give --format paper.")
    texts = reading.read(corpus, "paragraph")
    nlp, tagger = _pipeline(
        dictionary=dictionary,
        adoption=adoption,
        rejection=rejection,
        guessing=guessing,
        tags=tags,
        extra_dictionary=extra_dictionary,
        extra_adoption=extra_adoption,
        extra_rejection=extra_rejection,
        extra_guessing=extra_guessing,
        extra_tags=extra_tags,
    )
    # The tokenizer is called directly, as `nlp(text)` refuses a text of over a million characters.
    docs = ((document, nlp.tokenizer(document.text)) for document in texts)
    tagged = ((document, tagger(doc)) for document, doc in docs)
    if format in ("tsv", "csv"):
        write_list(_COLUMNS, _rows(tagged), format, output)
        return
    with open_output(output) as stream:
        if format == "paper":
            stream.writelines(_paper(docs, tagger, explain=explain))
        else:
            stream.writelines(_conllu(tagged) if format == "conllu" else _jsonl(tagged))


def _pipeline(**files: list[Path] | None) -> tuple["Language", "Tagger"]:
    import spacy

    from ..pipeline.tagger import Tagger

    nlp = spacy.blank("en")
    tagger = Tagger(nlp.vocab)
    tagger.initialize(None, nlp=nlp, **{kind: paths or None for kind, paths in files.items()})
    return nlp, tagger


def _sentences(doc: "Doc") -> list[list["Token"]]:
    return [[token for token in sentence if not token.is_space] for sentence in doc.sents]


def _paper(docs: _Tagged, tagger: "Tagger", *, explain: bool) -> Iterator[str]:
    from ..tagging.display import explanations, tagged_sentences

    for _, doc in docs:
        analysis = tagger.analyse(doc)
        shown = explanations(analysis, tagger.engine) if explain else tagged_sentences(analysis)
        for sentence in shown:
            yield printable(sentence) + "\n"


def _conllu(tagged: _Tagged) -> Iterator[str]:
    from ..text.conllu import Word, format_conllu

    sentences = (sentence for _, doc in tagged for sentence in doc.sents)
    for number, sentence in enumerate(sentences, 1):
        words = []
        for token in sentence:
            spaced = bool(token.whitespace_) or token.i + 1 == len(token.doc)
            words.append(Word(*_annotations(token), space_after=spaced))
        yield format_conllu(words, sent_id=number)


def _jsonl(tagged: _Tagged) -> Iterator[str]:
    for document, doc in tagged:
        tokens = [
            dict(zip(_COLUMNS, _annotations(token), strict=False))
            | {"tags": token._.jngram_tags, "sentence": number, "start": token.idx}
            for number, sentence in enumerate(_sentences(doc), 1)
            for token in sentence
        ]
        record = {"id": document.id, "text": document.text, "tokens": tokens}
        yield json.dumps(record, ensure_ascii=False) + "\n"


def _rows(tagged: _Tagged) -> Iterator[tuple[Any, ...]]:
    for document, doc in tagged:
        name = document.id
        for number, sentence in enumerate(_sentences(doc), 1):
            for token in sentence:
                yield *_annotations(token), " ".join(token._.jngram_tags), name, number, token.idx


def _annotations(token: "Token") -> tuple[str, str, str, str, str]:
    return token.text, token.lemma_, token.pos_, token.tag_, str(token.morph)
