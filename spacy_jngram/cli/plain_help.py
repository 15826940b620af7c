"""Help that names values in plain words, where typer would show Python types like <list[str]>."""

import inspect
from pathlib import Path
from typing import Any, get_args

from typer.core import TyperArgument, TyperCommand, TyperGroup

# What an option's value is called, unless the option gives a `metavar` of its own.
_VALUE_NAMES = {bool: "", int: "N", float: "NUMBER", Path: "PATH", str: "TEXT"}


def _value_name(annotation: Any) -> str:
    """Return the name for a type, looking inside `Annotated`, lists and optional types."""
    while get_args(annotation):
        annotation = get_args(annotation)[0]
    return _VALUE_NAMES.get(annotation, "TEXT")


def _name_values(command: TyperCommand | TyperGroup, parameters: list[Any]) -> list[Any]:
    declared = inspect.signature(command.callback).parameters if command.callback else {}
    for parameter in parameters:
        if isinstance(parameter, TyperArgument):
            # typer has no setting that leaves an argument's type out.
            vars(parameter)["display_type_rich"] = lambda ctx: None
        elif parameter.metavar is None:
            source = declared.get(parameter.name)  # typer adds --help itself.
            parameter.metavar = _value_name(source.annotation if source else bool)
    return parameters


class PlainCommand(TyperCommand):
    """A command whose usage line shows each argument's `metavar` as it is written."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _name_values(self, super().get_params(ctx))

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = (each for each in self.params if isinstance(each, TyperArgument))
        return ["[OPTIONS]", *(each.metavar or str(each.name).upper() for each in arguments)]


class PlainGroup(TyperGroup):
    """A group of commands whose own options show no type."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _name_values(self, super().get_params(ctx))
