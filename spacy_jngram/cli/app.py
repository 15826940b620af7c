"""The list of commands, and what surrounds each run: streams, notes and error messages."""

import io
import logging
import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from .. import __version__
from ..errors import JngramError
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
    rules,
    tag,
    terms,
    tokenize,
    units,
    words,
)
from .options.reading import with_option_groups
from .output import note
from .overwriting import refuse_to_replace_input

_MAX_NOTES = 20
_BROKEN_PIPE = 141  # What a shell reports for a program that SIGPIPE ended.

app = typer.Typer(
    name="jngram",
    help="Learn tokens, terms and n-gram statistics from raw text, and tag English.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class _Notes(logging.Handler):
    """Prints each of the library's notes once, and not a screenful for a large folder."""

    def __init__(self) -> None:
        super().__init__()
        self._seen: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if message not in self._seen and len(self._seen) <= _MAX_NOTES:
            self._seen.add(message)
            is_last = len(self._seen) > _MAX_NOTES
            note("Note: further notes are left out." if is_last else f"Note: {message}")


def _guarded(command: Callable[..., None]) -> Callable[..., None]:
    """Give a user's mistake one message and a non-zero exit, with no traceback."""

    @wraps(command)
    def run(**options: Any) -> None:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        logger, notes = logging.getLogger("spacy_jngram"), _Notes()
        logger.addHandler(notes)
        try:
            refuse_to_replace_input(options)
            command(**options)
            sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise typer.Exit(_BROKEN_PIPE) from None
        except (JngramError, OSError) as error:
            note(f"Error: {error}")
            raise typer.Exit(1) from None
        finally:
            logger.removeHandler(notes)

    return run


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


_COMMANDS: list[Callable[..., None]] = [
    learn.learn,
    tokenize.tokenize,
    units.units,
    units.edit,
    terms.terms,
    index.index,
    lookup.count,
    lookup.kwic,
    lookup.inspect,
    index.ngrams,
    tag.tag,
    words.words,
    report.report,
    annotate.annotate,
    evaluate.evaluate,
]
for _command in _COMMANDS:
    app.command()(_guarded(with_option_groups(_command)))


def _add_group(name: str, summary: str, commands: list[Callable[..., None]]) -> None:
    group = typer.Typer(help=summary, no_args_is_help=True)
    app.add_typer(group, name=name)
    for command in commands:
        group.command()(_guarded(with_option_groups(command)))


_LM_COMMANDS: list[Callable[..., None]] = [
    lm.train,
    lm_score.score,
    lm.mix,
    lm.export,
    lm_compare.compare,
]
_add_group("lm", "Train n-gram language models, and measure text with them.", _LM_COMMANDS)
_add_group("rules", "Work on the English tagger's rules.", [rules.check, rules.learn])


def main() -> None:
    """Run `jngram`."""
    if sys.getfilesystemencoding() == "ascii" and "utf8" not in sys._xoptions:
        # A C locale garbles arguments and file names, and only a new interpreter can undo that.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    app(prog_name="jngram")
