"""`--columns`, which every command that takes a list has."""

import inspect
import os
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

from typer import Option

from ...errors import SettingError

# The parameters whose values are the paths of lists: in any command, and in one only.
_LISTS = (
    *("words", "lexicon", "units", "examples", "terms", "stop_terms", "reference", "glossary"),
    *("update", "known", "levels"),
)
_OWN_LISTS = {"train": "dictionary", "evaluate": "gold"}

_Columns = Annotated[
    list[str] | None,
    Option(
        metavar="ROLE=COLUMN,…",
        help="Name a list's columns, by header or number, as in word=品名,count=3. "
        "With several lists, put FILE: first.",
    ),
]


def with_columns(command: Callable[..., None]) -> Callable[..., None]:
    """Add `--columns` to a command that takes a list. It makes the list's path a `ListFile`."""
    signature = inspect.signature(command)
    own = list(signature.parameters.values())
    names = (*_LISTS, _OWN_LISTS.get(command.__name__))
    lists = [each.name for each in own if each.name in names and _holds_paths(each.annotation)]
    if not lists:
        return command

    @wraps(command)
    def run(columns: list[str] | None = None, **options: Any) -> None:
        command(**(_naming_columns(options, lists, columns) if columns else options))

    keyword = inspect.Parameter.KEYWORD_ONLY
    own.append(inspect.Parameter("columns", keyword, default=None, annotation=_Columns))
    run.__signature__ = signature.replace(parameters=own)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in own}
    return run


def _naming_columns(options: dict[str, Any], lists: list[str], given: list[str]) -> dict[str, Any]:
    from ...reading.lists.entry import ListFile

    paths = [os.fspath(path) for name in lists for path in _paths(options.get(name))]
    named: dict[str, list[str]] = {}
    for each in given:
        path, columns = _file_and_columns(each, paths)
        named.setdefault(path, []).append(columns)

    def wrap(path: Any) -> Any:
        columns = named.get(os.fspath(path))
        return ListFile(path, ",".join(columns)) if columns else path

    for name in lists:
        if files := list(map(wrap, _paths(options.get(name)))):
            options[name] = files if isinstance(options[name], list | tuple) else files[0]
    return options


def _holds_paths(annotation: Any) -> bool:
    declared = str(getattr(annotation, "__origin__", annotation))
    return "Path" in declared or "str" in declared


def _paths(value: Any) -> list[Any]:
    values = value if isinstance(value, list | tuple) else [value]
    return [each for each in values if isinstance(each, str | os.PathLike)]


def _file_and_columns(given: str, paths: list[str]) -> tuple[str, str]:
    for path in paths:
        for name in (path, f"./{path}", os.path.basename(path)):  # noqa: PTH119
            if given.startswith(f"{name}:"):
                return path, given.removeprefix(f"{name}:")
    if not paths:
        raise SettingError(
            "--columns is for a list, and none is given. For a corpus, give --field."
        )
    if len(set(paths)) > 1:
        raise SettingError(
            f"Several lists are given. Say which is meant, as in --columns {paths[-1]}:{given}"
        )
    return paths[0], given
