"""The commands of `jngram`, grouped by job, and the parser that is built from them."""

import inspect
from collections.abc import Iterator
from importlib import import_module
from typing import Annotated

import typer

from .. import __version__
from .guard import Writes, guarded
from .options.reading import with_option_groups
from .plain_help import PlainCommand, PlainGroup

# Each job of `jngram --help`, with its commands and the module of each in `commands/`. A command's
# function has the last word of its name.
_JOBS = {
    "Split text into words": {
        "tokenize": "tokenize",
        "learn": "learn",
        "review": "review",
        "units": "units",
        "edit": "units",
        "base": "base",
    },
    "Find terms, and look strings up": {
        "terms": "terms",
        "check": "check",
        "count": "lookup",
        "kwic": "lookup",
        "inspect": "lookup",
        "collocates": "collocates",
        "ngrams": "index",
        "repeats": "index",
        "index": "index",
    },
    "Tag text, and count its words": {
        "tag": "tag",
        "words": "words",
        "rules check": "rules",
        "rules learn": "rules",
    },
    "Measure text and models": {
        "lm train": "lm",
        "lm score": "lm_score",
        "lm mix": "lm",
        "lm export": "lm",
        "lm compare": "lm_compare",
        "evaluate": "evaluate",
    },
    "Work on a whole corpus": {"text": "text", "report": "report", "annotate": "annotate"},
}
_GROUPS = {
    "rules": "Work on the English tagger's rules.",
    "lm": "Train n-gram language models, and measure text with them.",
}
_WRITES: dict[str, Writes] = {
    "learn": "saved folder",
    "edit": "saved folder",
    "base": "saved folder",
    "index": "saved folder",
    "rules learn": "saved folder",
    "lm train": "saved folder",
    "lm mix": "saved folder",
    "annotate": "growing folder",
}


def build_app(only: str | None = None) -> typer.Typer:
    """Return the command line. If `only` is a command or a group, the others are left out.

    Setting all of them up would be a third of the wait for a quick command.
    """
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
    app.callback()(_options)
    groups: dict[str, typer.Typer] = {}
    wanted = [each for each in _commands() if each[0] == only] or _commands()
    for first, name, module, job in wanted:
        if first not in _GROUPS:
            _add(app, name, module, job)
            continue
        if first not in groups:
            groups[first] = typer.Typer(cls=PlainGroup, help=_GROUPS[first], no_args_is_help=True)
            app.add_typer(groups[first], name=first, rich_help_panel=job)
        _add(groups[first], name, module)
    return app


def _commands() -> Iterator[tuple[str, str, str, str]]:
    """Yield the first word, whole name, module and job of each command."""
    for job, commands in _JOBS.items():
        for name, module in commands.items():
            yield name.split()[0], name, module, job


class _InOrderOfJobs(PlainGroup):
    """typer lists all commands before all groups, which would break up the jobs."""

    def list_commands(self, ctx: object) -> list[str]:
        firsts = dict.fromkeys(first for first, *_ in _commands())
        return [first for first in firsts if first in self.commands]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"spacy-jngram {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Hold the options that come before a command."""


def _add(group: typer.Typer, name: str, module: str, job: str | None = None) -> None:
    """Register a command. The example that ends its docstring goes below its options."""
    command = getattr(import_module(f".commands.{module}", __package__), name.split()[-1])
    help, marker, example = inspect.cleandoc(command.__doc__ or "").partition("\n\nExample:")
    epilog = " ".join((marker + example).split())
    run = guarded(with_option_groups(command), _WRITES.get(name, "file"))
    group.command(cls=PlainCommand, help=help, epilog=epilog, rich_help_panel=job)(run)
