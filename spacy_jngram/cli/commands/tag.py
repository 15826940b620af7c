"""`jngram tag`: tag English text."""

import json
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import document_format, open_output, write_list

if TYPE_CHECKING:
    from spacy.tokens import Doc, Token

    from ...pipeline.tagger import Tagger
    from ...text.corpus import Document

FORMATS = ("paper", "conllu", "jsonl", "tsv", "csv")
_COLUMNS = ("text", "lemma", "pos", "tag", "morph", "tags", "document", "sentence", "start")
_Tagged = Iterable[tuple["Document", "Doc"]]


def tag(
    corpus: common.Corpus,
    reading: Reading,
    files: TaggerFiles,
    format: Annotated[
        str | None,
        Option(metavar="|".join(FORMATS), help="By default what the name of -o says, else paper."),
    ] = None,
    explain: Annotated[
        bool, Option("--explain", help="Show each stage, and the rules that acted.")
    ] = False,
    output: common.Output = None,
) -> None:
    """Tag English text with parts of speech and lemmas, by dictionary and rules."""
    format = document_format(format, output, FORMATS)
    if explain and format != "paper":
        raise SettingError(f"--explain cannot be written as {format}. Give --format paper.")
    texts = reading.read(corpus, "paragraph")
    nlp, tagger = files.pipeline(reading.lang)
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


def _sentences(doc: "Doc") -> list[list["Token"]]:
    return [[token for token in sentence if not token.is_space] for sentence in doc.sents]


def _paper(docs: _Tagged, tagger: "Tagger", *, explain: bool) -> Iterator[str]:
    from ...tagging.display import explanations, tagged_sentences

    for _, doc in docs:
        analysis = tagger.analyse(doc)
        shown = explanations(analysis, tagger.engine) if explain else tagged_sentences(analysis)
        for sentence in shown:
            yield sentence + "\n"


def _conllu(tagged: _Tagged) -> Iterator[str]:
    from ...text.conllu import Word, format_conllu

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
