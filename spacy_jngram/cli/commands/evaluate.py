"""`jngram evaluate`: score a pipeline against gold data."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ...errors import SettingError
from ...progress import task
from ..options import common
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import list_format, write_list
from .gold_terms import is_term_list, score_against

if TYPE_CHECKING:
    from spacy.language import Language

    from ...reading.conllu import Sentence


def evaluate(
    gold: Annotated[
        list[str],
        Argument(
            metavar="[MODEL] GOLD...", help="CoNLL-U files or gold term lists, after any model."
        ),
    ],
    reading: Reading,
    files: TaggerFiles,
    model: common.Model = None,
    corpus: Annotated[
        list[str] | None, Option(help="With no model: raw text to learn from.")
    ] = None,
    terms: Annotated[
        str | None, Option(metavar="FILE", help="With no model: a list of terms, best first.")
    ] = None,
    method: common.Method = None,
    boundaries: common.Boundaries = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """Score tokens, tags, lemmas and features against CoNLL-U, or terms against a gold list.

    With no model, tagged English scores the tagger; any other text scores a tokenizer that learns
    from the gold text without its cuts. A gold list scores the terms of a model, of --terms or of
    --corpus.

    Example: jngram evaluate gold.conllu --extra-dictionary school.dic
    """
    from ...pipeline import language

    format = list_format(format, output)
    if model is None and len(gold) > 1 and language.is_pipeline(gold[0]):
        model, *gold = gold
    settings = common.given(method=method, boundaries=boundaries)
    common.refuse_with_model(model, settings)
    if terms or is_term_list(gold, reading):
        if unused := common.given(boundaries=boundaries) | files.paths():
            name = next(iter(unused)).replace("_", "-")
            raise SettingError(f"--{name} does not apply to a gold list of terms. Leave it out.")
        scores = score_against(gold, reading, model, terms, corpus, method)
    else:
        scores = _score_conllu(gold, reading, files, model, corpus or [], settings)
    write_list(("measure", "score"), scores.items(), format, output)


def _score_conllu(
    gold: list[str],
    reading: Reading,
    files: TaggerFiles,
    model: str | None,
    corpus: list[str],
    settings: dict,
) -> dict[str, float]:
    from ...pipeline import language
    from ...pipeline.evaluation import score_sentences
    from ...reading.conllu import read_sentences
    from ...tagging.evaluation import has_tags, require_tags

    sentences = read_sentences(gold, reading.encoding)
    learns = bool(settings or corpus)
    if files.paths() and (model or learns):
        name = next(iter(files.paths())).replace("_", "-")
        other = "the model" if model else "the tokenizer's options"
        raise SettingError(f"--{name} is for the built-in tagger. Leave out either it or {other}.")
    is_english = reading.language(sentence.text for sentence in sentences) == "en"
    if model:
        nlp = language.load_pipeline(model)
    elif files.paths() or (is_english and has_tags(sentences) and not learns):
        require_tags(sentences, gold[0])
        nlp, _ = files.pipeline(reading.lang)
    else:
        nlp = _learned(sentences, corpus, reading, settings)
    with task("Scoring"):
        return score_sentences(nlp, sentences)


def _learned(
    sentences: list["Sentence"], corpus: list[str], reading: Reading, settings: dict
) -> "Language":
    from ...pipeline import language

    texts = ["".join(word.form for word in sentence.words) for sentence in sentences]
    nlp = language.blank(reading.language(texts), **settings)
    return language.learn(nlp, [*texts, *(reading.read(corpus) if corpus else ())])
