"""`jngram lm train`, `mix` and `export`."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from ...batching import batches
from ...errors import InputError, SettingError
from ..options import common
from ..options.reading import Reading
from ..output import document_format, list_format, note, open_output, working, write_list

if TYPE_CHECKING:
    from spacy.language import Language

    from ...index.suffix_index import SuffixIndex
    from ...lm.settings import Settings

NewModel = Annotated[Path, Option("--output", "-o", metavar="MODEL", help="The folder to write.")]
Tokenized = Annotated[
    bool, Option("--tokenized", help="The text has spaces between its tokens; keep those tokens.")
]

# Only a token model's scores depend on the tokenizer; for the others it learns from a sample.
_SAMPLE_CHARACTERS = 200_000


def _morpheme_option(help: str, metavar: str) -> Any:
    return Option(help=help, metavar=metavar, rich_help_panel="Morphemes")


@dataclass(frozen=True)
class ModelOptions:
    """The settings of a model, as the user gave them."""

    unit: Annotated[
        str | None,
        Option(metavar="char|token|morpheme", help="What is predicted; by default characters."),
    ] = None
    order: Annotated[
        int | None, Option("--order", "-n", help="The longest n-gram; by default set by the unit.")
    ] = None
    smoothing: Annotated[
        str | None,
        Option(help="adaptive (default), tuned, kneser-ney, deleted-interpolation or witten-bell."),
    ] = None
    alphabet_size: Annotated[
        int | None, Option(help="How many characters there could be; by default all of Unicode.")
    ] = None
    parts: Annotated[
        int | None, _morpheme_option("Cut the corpus in N; what two parts hold is known.", "N")
    ] = None
    collect: Annotated[
        str | None, _morpheme_option("What teaches unknown words' spelling.", "one-part|once|all")
    ] = None
    hand_on: Annotated[
        str | None,
        _morpheme_option("Who gets known words' spelling probability.", "dictionary|proportional"),
    ] = None
    tokenized: Tokenized = False


def train(
    corpus: common.Corpus,
    output: NewModel,
    reading: Reading,
    chosen: ModelOptions,
    model: Annotated[
        str | None,
        Option("--model", "-m", help="The pipeline that gives the tokens, and any tags."),
    ] = None,
    dictionary: Annotated[
        Path | None, _morpheme_option("Further words, one form/POS a line.", "FILE")
    ] = None,
) -> None:
    """Train a language model, and save a pipeline that spacy.load opens. A line is a sentence.

    Morphemes come from CoNLL-U, DocBin or form/POS text, or from raw text with --model.

    Example: jngram lm train corpus/ --order 5 -o model
    """
    from ...pipeline import language
    from ...pipeline.lm.component import chosen_settings
    from ...storage.bundles import check_replaceable, writing

    if chosen.tokenized and chosen.unit not in (None, "token"):
        raise SettingError(f"--tokenized makes a model of tokens. Leave out --unit {chosen.unit}.")
    settings = chosen_settings(**asdict(chosen))
    with writing(output):
        check_replaceable(output, language.is_our_pipeline)
        nlp = language.load_pipeline(model) if model else None
        nlp, size = _trained(nlp, corpus, reading, settings, dictionary)
        language.save_pipeline(nlp, output)
    note(
        f"Trained a {settings.unit} {settings.order}-gram model with {settings.smoothing} "
        f"smoothing on {size}, and saved the pipeline as {output}."
    )


def _trained(
    given: "Language | None",
    corpus: list[str],
    reading: Reading,
    settings: "Settings",
    dictionary: Path | None,
) -> tuple["Language", str]:
    """Return a pipeline that ends in the trained model, and what it was trained on."""
    from ...lm.tokenized import note_if_cut
    from .lm_models import is_tagged, new_component, tokenized_documents

    if settings.tokenized:
        nlp = given or _splitting_pipeline(reading)
        component = new_component(nlp, settings)
        if dictionary:
            component.load_dictionary(dictionary)
        component.train(each.text for each in tokenized_documents(corpus, reading))
        trained = component.model
        if given:  # Its tokenizer is there to cut the text that is scored.
            trained.settings = replace(settings, tokenized=False)
            new_component(nlp, trained.settings).model = trained
        return nlp, f"text with {len(trained.names()):,} different tokens"
    sentences = None
    if settings.unit == "morpheme" and (given is None or is_tagged(corpus[0], reading)):
        sentences, index = _read_morphemes(corpus, reading)
    else:
        index = reading.index(corpus)
    if settings.unit == "token":
        note_if_cut(index.texts(), "its tokens are cut again")
    with working("Training"):
        nlp = given or _tokenizing_pipeline(index, reading, settings.unit)
        component = new_component(nlp, settings)
        if dictionary:
            component.load_dictionary(dictionary)
        if sentences is None:
            component.learn(index, nlp)
            return nlp, f"{len(index):,} characters"
        component.train(sentences)
        return nlp, f"{len(sentences):,} sentences"


def _splitting_pipeline(reading: Reading) -> "Language":
    """Return a pipeline whose tokenizer cuts at white space and nowhere else."""
    from spacy.tokenizer import Tokenizer

    from ...pipeline.language import spacy_blank

    config = {"nlp": {"tokenizer": {"@tokenizers": "spacy.Tokenizer.v1"}}}
    nlp = spacy_blank(reading.lang or "xx", config)
    nlp.config["initialize"]["tokenizer"] = {}
    nlp.tokenizer = Tokenizer(nlp.vocab)
    return nlp


def _read_morphemes(corpus: list[str], reading: Reading) -> tuple[list[Any], "SuffixIndex"]:
    """Return tagged sentences, and the index of a sample of their text."""
    from ...index.suffix_index import SuffixIndex
    from ...pipeline.lm.tagged import read_tagged

    try:
        sentences = [each for source in corpus for each in read_tagged(source, reading.options())]
    except InputError as error:
        if "form/POS" in error.message:
            error.message += " For raw text, give a pipeline that tags it with --model."
        raise
    if not sentences:
        raise InputError("There is no text to train a language model on.")
    texts = ("".join(form for form, _ in sentence) for sentence in sentences)
    return sentences, SuffixIndex.build(_sample(texts))


def _tokenizing_pipeline(index: "SuffixIndex", reading: Reading, unit: str) -> "Language":
    """Return spaCy's tokenizer for English, and ours, learned from the text, for the rest."""
    from ...pipeline import language

    index.require_text()
    lang = reading.language(index.texts())
    if lang == "en":
        return language.spacy_blank(lang)
    return language.learn(
        language.blank(lang), index if unit == "token" else _sample(index.texts())
    )


def _sample(texts: Iterable[str]) -> Iterator[str]:
    room = _SAMPLE_CHARACTERS
    for text in texts:
        yield text[:room]
        room -= len(text)
        if room <= 0:
            return


def mix(
    models: Annotated[
        list[str], Argument(metavar="MODEL...", help="Saved models or ARPA files of one unit.")
    ],
    held_out: Annotated[
        list[str],
        Option(metavar="CORPUS", help="Text of the kind to be scored, that no model has seen."),
    ],
    output: NewModel,
    reading: Reading,
    format: common.ListFormat = None,
    tokenized: Tokenized = False,
) -> None:
    """Mix models, with the weights that best predict held-out text.

    The mixture reads text with the first model's tokenizer.

    Example: jngram lm mix general in-domain --held-out sample.txt -o mixed
    """
    from ...index.suffix_index import SuffixIndex
    from ...lm.mixing import mix_models
    from ...lm.model import Score
    from ...lm.saving import load_language_model
    from ...lm.sentence_units import sentences_of
    from ...pipeline import language
    from ...storage.bundles import check_replaceable, writing
    from .lm_models import OpenModel, new_component

    format = list_format(format, None)
    with writing(output):
        check_replaceable(output, language.is_our_pipeline)
        first = OpenModel(models[0], tokenized)
        tokenized = first.model.settings.tokenized
        others = (load_language_model(path, tokenized=tokenized) for path in models[1:])
        parts = [first.model, *others]
        read = list(first.read(held_out, reading))
        sentences = list(sentences_of(cut for _, cut in read))
        with working("Mixing"):
            mixture = mix_models(parts, sentences)
            scores = [
                sum(map(each.score, batches(sentences, len)), Score()) for each in [*parts, mixture]
            ]
        nlp = first.nlp or (
            _splitting_pipeline(reading)
            if tokenized
            else _tokenizing_pipeline(
                SuffixIndex.build(document for document, _ in read), reading, mixture.settings.unit
            )
        )
        new_component(nlp, mixture.settings).model = mixture
        language.save_pipeline(nlp, output)
    rows = (
        (name, weight, score.bits_per_character, score.perplexity)
        for name, weight, score in zip(
            [*models, str(output)], [*mixture.weights, 1.0], scores, strict=True
        )
    )
    write_list(("model", "weight", "bits_per_character", "perplexity"), rows, format, None)


def export(
    model: Annotated[str, Argument(metavar="MODEL", help="A saved model.")],
    output: common.Output = None,
) -> None:
    """Write a model as an ARPA file, for KenLM, SRILM and speech decoders.

    Example: jngram lm export model -o model.arpa.gz
    """
    from ...lm.arpa import arpa_text
    from ...lm.saving import load_language_model

    document_format(None, output, ["arpa"])
    pieces = arpa_text(load_language_model(model), model)
    with open_output(output) as stream:
        stream.writelines(pieces)
