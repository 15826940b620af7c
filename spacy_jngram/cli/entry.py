"""Where `jngram` starts."""

import gc
import inspect
import sys
from collections.abc import Sequence

from .utf8 import restart_in_utf8

_MODEL_FLAGS = ("-m", "--model")
_INTERRUPTED = 130  # What a shell reports for SIGINT.


def main() -> None:
    """Run `jngram`."""
    restart_in_utf8()
    options = plain_tokenize(sys.argv[1:])
    if options is None:
        from .app import app

        app(prog_name="jngram")
    else:
        _tokenize(options)


def plain_tokenize(arguments: Sequence[str]) -> dict[str, object] | None:
    """Return the options of `tokenize CORPUS... -m MODEL`, or None for any other command line.

    Scripts call that one for a line at a time, and setting up typer's parser would be a third of
    the wait.
    """
    flags = [place for place, each in enumerate(arguments) if each.startswith("-") and each != "-"]
    if len(arguments) < 4 or arguments[0] != "tokenize" or len(flags) != 1:
        return None
    (flag,) = flags
    if arguments[flag] not in _MODEL_FLAGS or flag + 1 == len(arguments):
        return None
    return {"corpus": [*arguments[1:flag], *arguments[flag + 2 :]], "model": arguments[flag + 1]}


def _tokenize(options: dict[str, object]) -> None:
    gc.disable()  # Importing makes many objects and no garbage.
    import typer

    from ..pipeline import saved_tokenizer  # noqa: F401
    from .commands.tokenize import tokenize
    from .guard import guarded
    from .options.reading import with_option_groups

    gc.freeze()
    gc.enable()
    command = with_option_groups(tokenize)
    defaults = {name: each.default for name, each in inspect.signature(command).parameters.items()}
    try:
        guarded(command, "file")(**defaults | options)
    except typer.Exit as stop:
        sys.exit(stop.exit_code)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
