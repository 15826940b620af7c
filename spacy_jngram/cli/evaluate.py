"""`jngram evaluate`: score a pipeline against gold data."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options
from .corpus import Reading
from .output import list_format, working, write_list

if TYPE_CHECKING:
    from spacy.language import Language

    from ..text.conllu import Sentence


def evaluate(
    gold: Annotated[
        list[str], Argument(metavar="[MODEL] GOLD...", help="CoNLL-U files, after any model.")
    ],
    reading: Reading,
    model: options.Model = None,
    corpus: Annotated[
        list[str] | None, Option(help="With no model: more raw text to learn from.")
    ] = None,
    method: options.Method = None,
    boundaries: options.Boundaries = None,
    format: options.ListFormat = None,
    output: options.Output = None,
) -> None:
    """Score tokens against CoNLL-U. With no model, learn from the gold text without its cuts."""
    from ..pipeline import language
    from ..pipeline.evaluation import score_sentences
    from ..text.conllu import read_sentences

    format = list_format(format, output)
    if model is None and len(gold) > 1 and language.is_pipeline(gold[0]):
        model, *gold = gold
    sentences = read_sentences(gold, reading.encoding)
    settings = options.given(method=method, boundaries=boundaries)
    options.refuse_with_model(model, settings)
    if model:
        nlp = language.load_pipeline(model)
    else:
        nlp = _learned(sentences, corpus or [], reading, settings)
    with working("Scoring"):
        scores = score_sentences(nlp, sentences)
    write_list(("measure", "score"), scores.items(), format, output)


def _learned(
    sentences: list["Sentence"], corpus: list[str], reading: Reading, settings: dict
) -> "Language":
    from ..pipeline import language

    texts = ["".join(word.form for word in sentence.words) for sentence in sentences]
    nlp = language.blank(reading.language(texts), **settings)
    return language.learn(nlp, [*texts, *(reading.read(corpus) if corpus else ())])
