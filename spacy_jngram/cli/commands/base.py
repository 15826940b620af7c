"""`jngram base`: a finished model that others can use and start from."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...errors import SettingError
from ..options.reading import Reading
from ..options.scale import Scale
from ..options.units import Examples
from ..output import note


def base(
    output: Annotated[Path, Option("--output", "-o", metavar="BASE", help="The folder to write.")],
    reading: Reading,
    scale: Scale,
    corpus: Annotated[
        list[str] | None, Argument(metavar="[CORPUS]...", help="Raw text, if you have any.")
    ] = None,
    examples: Examples = None,
    machine_cut: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Sentences that a program cut, to learn from first."),
    ] = None,
    dictionary: Annotated[
        Path | None, Option(metavar="FILE", help="A word list with tags, for the analyzer.")
    ] = None,
    lexicon: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="A word list, with or without counts. Repeat it for several."),
    ] = None,
    max_megabytes: Annotated[
        float, Option(metavar="N", help="The most that the tokenizer's files may take.")
    ] = 8,
    license: Annotated[str, Option(metavar="NAME", help="The licence, for meta.json.")] = "",
    credit: Annotated[
        list[str] | None, Option(metavar="TEXT", help="A source to credit. Repeat it for several.")
    ] = None,
    thorough: Annotated[
        bool, Option("--thorough", help="Average five longer trainings; for a small corpus.")
    ] = False,
) -> None:
    """Build a model like the ready-made ones, from cut sentences, word lists and raw text.

    Example: jngram base --lang km --examples cut.txt --lexicon words.txt -o km_base
    """
    from ...pipeline.building import build_base
    from ...pipeline.language import is_our_pipeline, save_pipeline
    from ...storage.bundles import check_replaceable, writing

    if not reading.lang:
        raise SettingError("Name the language of the base with --lang, as in --lang km.")
    with ExitStack() as stack:
        stack.enter_context(writing(output))
        check_replaceable(output, is_our_pipeline)
        nlp = build_base(
            reading.lang,
            examples,
            machine_cut=machine_cut,
            texts=stack.enter_context(scale.index(corpus, reading)) if corpus else None,
            lexicons=lexicon or (),
            max_megabytes=max_megabytes,
            license=license,
            credit=credit or (),
            dictionary=dictionary or (),
            thorough=thorough,
        )
        save_pipeline(nlp, output)
    note(f"Saved the base as {output}. Use it with -m {output}, or correct it with jngram edit.")
