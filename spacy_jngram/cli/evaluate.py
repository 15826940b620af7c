"""`jngram evaluate`: score a pipeline against gold data."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ..errors import SettingError
from . import options
from .corpus import Reading
from .output import list_format, working, write_list
from .tagger_files import TaggerFiles

if TYPE_CHECKING:
    from spacy.language import Language

    from ..text.conllu import Sentence


def evaluate(
    gold: Annotated[
        list[str], Argument(metavar="[MODEL] GOLD...", help="CoNLL-U files, after any model.")
    ],
    reading: Reading,
    files: TaggerFiles,
    model: options.Model = None,
    corpus: Annotated[
        list[str] | None, Option(help="With no model: more raw text to learn from.")
    ] = None,
    method: options.Method = None,
    boundaries: options.Boundaries = None,
    format: options.ListFormat = None,
    output: options.Output = None,
) -> None:
    """Score tokens, tags and lemmas against CoNLL-U.

    With no model, tagged English scores the tagger; any other text scores a tokenizer that learns
    from the gold text without its cuts.
    """
    from ..pipeline import language
    from ..pipeline.evaluation import score_sentences
    from ..tagging.evaluation import has_tags, require_tags
    from ..text.conllu import read_sentences

    format = list_format(format, output)
    if model is None and len(gold) > 1 and language.is_pipeline(gold[0]):
        model, *gold = gold
    sentences = read_sentences(gold, reading.encoding)
    settings = options.given(method=method, boundaries=boundaries)
    options.refuse_with_model(model, settings)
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
