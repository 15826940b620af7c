"""The commands of `jngram`, grouped by job."""

import inspect
from collections.abc import Callable
from typing import Annotated

import typer
from typer.core import TyperGroup

from .. import __version__
from .commands import (
    annotate,
    evaluate,
    index,
    learn,
    lm,
    lm_compare,
    lm_score,
    lookup,
    report,
    review,
    rules,
    tag,
    terms,
    text,
    tokenize,
    units,
    words,
)
from .guard import Writes, guarded
from .options.reading import with_option_groups
from .utf8 import restart_in_utf8

_Command = Callable[..., None]

# Each job of `jngram --help` with its commands, or with the name, summary and commands of a group.
_JOBS: dict[str, list[_Command | tuple[str, str, list[_Command]]]] = {
    "Split text into words": [
        tokenize.tokenize,
        learn.learn,
        review.review,
        units.units,
        units.edit,
    ],
    "Find terms, and look strings up": [
        terms.terms,
        lookup.count,
        lookup.kwic,
        lookup.inspect,
        index.ngrams,
        index.index,
    ],
    "Tag English, and count its words": [
        tag.tag,
        words.words,
        ("rules", "Work on the English tagger's rules.", [rules.check, rules.learn]),
    ],
    "Measure text and models": [
        (
            "lm",
            "Train n-gram language models, and measure text with them.",
            [lm.train, lm_score.score, lm.mix, lm.export, lm_compare.compare],
        ),
        evaluate.evaluate,
    ],
    "Work on a whole corpus": [text.text, report.report, annotate.annotate],
}
_WRITES: dict[_Command, Writes] = {
    learn.learn: "saved folder",
    units.edit: "saved folder",
    index.index: "saved folder",
    rules.learn: "saved folder",
    lm.train: "saved folder",
    lm.mix: "saved folder",
    annotate.annotate: "growing folder",
}


class _InOrderOfJobs(TyperGroup):
    """typer lists all commands before all groups, which would break up the jobs."""

    def list_commands(self, ctx: object) -> list[str]:
        entries = (entry for job in _JOBS.values() for entry in job)
        return [entry[0] if isinstance(entry, tuple) else entry.__name__ for entry in entries]


app = typer.Typer(
    name="jngram",
    cls=_InOrderOfJobs,
    help="Learn tokens, terms and n-gram statistics from raw text, and tag English.",
    epilog="Example: jngram terms examples/ja --top 20",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"spacy-jngram {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Hold the options that come before a command."""


def _add(group: typer.Typer, command: _Command, job: str | None = None) -> None:
    """Register a command. The example that ends its docstring goes below its options."""
    help, marker, example = inspect.cleandoc(command.__doc__ or "").partition("\n\nExample:")
    epilog = " ".join((marker + example).split())
    run = guarded(with_option_groups(command), _WRITES.get(command, "file"))
    group.command(help=help, epilog=epilog, rich_help_panel=job)(run)


for _job, _entries in _JOBS.items():
    for _entry in _entries:
        if isinstance(_entry, tuple):
            _group = typer.Typer(help=_entry[1], no_args_is_help=True)
            app.add_typer(_group, name=_entry[0], rich_help_panel=_job)
            for _command in _entry[2]:
                _add(_group, _command)
        else:
            _add(app, _entry, _job)


def main() -> None:
    """Run `jngram`."""
    restart_in_utf8()
    app(prog_name="jngram")
