"""Where `jngram` starts."""

import gc
import inspect
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from .utf8 import restart_in_utf8

# The flags of `tokenize` that a script gives with a model, with the option and type of each.
_PLAIN_FLAGS: dict[str, tuple[str, Callable[[str], object]]] = {
    "-m": ("model", str),
    "-o": ("output", Path),
    "--output": ("output", Path),
    "--words": ("words", Path),
    **{
        f"--{name}": (name, str)
        for name in ("model", "format", "separator", "encoding", "field", "markup", "normalize")
    },
}
# Python collects after every 700 new objects, but importing makes many and no garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_INTERRUPTED = 130  # What a shell reports for SIGINT.


def main() -> None:
    """Run `jngram`."""
    restart_in_utf8()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    options = plain_tokenize(sys.argv[1:])
    if options is None:
        from .jobs import build_app

        build_app(only=next(iter(sys.argv[1:]), None))(prog_name="jngram")
    else:
        _tokenize(options)


def plain_tokenize(arguments: Sequence[str]) -> dict[str, object] | None:
    """Return the options of `tokenize CORPUS... -m MODEL` with plain flags, or else None.

    Scripts call that command for a line at a time. typer imports pydantic to parse anything, which
    would be a quarter of the wait.
    """
    corpus, options, rest = [], {}, iter(arguments[1:])
    for argument in rest:
        if argument == "-" or not argument.startswith("-"):
            corpus.append(argument)
            continue
        value = next(rest, None)
        if argument not in _PLAIN_FLAGS or value is None:
            return None
        name, convert = _PLAIN_FLAGS[argument]
        options[name] = convert(value)
    is_plain = corpus and "model" in options and arguments[0] == "tokenize"
    return {"corpus": corpus, **options} if is_plain else None


def _tokenize(options: dict[str, object]) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Starting more slows the import of NumPy.
    import typer

    from .commands.tokenize import tokenize
    from .guard import guarded
    from .options.reading import with_option_groups

    command = with_option_groups(tokenize)
    defaults = {name: each.default for name, each in inspect.signature(command).parameters.items()}
    try:
        guarded(command, "file")(**defaults | options)
    except typer.Exit as stop:
        sys.exit(stop.exit_code)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    gc.freeze()  # Or Python would search all objects for garbage on its way out.
