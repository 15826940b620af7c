"""Print the public API of the spacy_jngram that Python finds, a line for each name or flag.

    python scripts/list_api.py > tests/fixtures/api.COMMIT.txt

Run it on each release. The tests check that every line of every such file still holds.
"""

import inspect
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from typing import Any

import spacy
import typer.main

import spacy_jngram
from spacy_jngram.cli.app import app

# Modules and packages that the manual has named, below `spacy_jngram`.
MODULES = [
    "text.corpus",
    "text.conllu",
    "lm.arpa",
    "lm.settings",
    "lm.morphemes",
    "lm.comparing",
    "tagging.engine",
    "tagging.evaluation",
    "tagging.checking",
    "pipeline.registry",
    "cli.app",
]
# Classes that users get without importing them.
RETURNED = [
    "index.concordance.Concordance",
    "index.inspection.Inspection",
    "lm.characters.CharacterModel",
    "lm.model.Score",
    "lm.tokens.TokenModel",
    "pipeline.lm.LanguageModelComponent",
    "pipeline.tagger.Tagger",
    "pipeline.terms.TermExtractor",
    "pipeline.tokenizer.Tokenizer",
]
REGISTRIES = ["factories", "tokenizers", "readers", "scorers"]


def parameters(function: Any) -> list[str]:
    """Return each parameter as `name`, or `name=` if optional; `*` precedes keyword-only ones."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # Not callable, or built in.
        return []
    names = []
    for name, parameter in signature.parameters.items():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in names:
            names.append("*")
        if parameter.kind not in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL):
            names.append(name if parameter.default is parameter.empty else f"{name}=")
    return names


def commands(command: Any, path: str = "jngram") -> Iterator[tuple[str, Any]]:
    """Yield the command line's commands with the words that call them."""
    yield path, command
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, f"{path} {name}")


def flags() -> Iterator[str]:
    """Yield a line for each flag and positional argument of each command."""
    for path, command in commands(typer.main.get_command(app)):
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        yield from (f"flag {path} #{number}" for number, _ in enumerate(arguments, 1))
        for option in command.params:
            names = [] if option in arguments else [*option.opts, *option.secondary_opts]
            yield from (f"flag {path} {name}" for name in names)


def registered() -> Iterator[str]:
    """Yield a line for each name that spaCy knows, and for each of its settings."""
    nlp = spacy.blank("xx")
    for kind in REGISTRIES:
        for name, function in getattr(spacy.registry, kind).get_all().items():
            if name.startswith(("jngram", "spacy_jngram")):
                is_factory = kind == "factories"
                settings = nlp.get_factory_meta(name).default_config if is_factory else None
                names = settings or [each.rstrip("=") for each in parameters(function)]
                yield from (f"{kind} {name} {setting}".rstrip() for setting in ["", *names])


def _names(path: str, thing: Any) -> Iterator[str]:
    yield " ".join(["name", path, *parameters(thing)])
    for name, member in inspect.getmembers(thing) if inspect.isclass(thing) else []:
        owner = next((base for base in thing.__mro__ if name in vars(base)), thing)
        if owner.__module__.startswith("spacy_jngram") and name[0] != "_":
            yield " ".join(["name", f"{path}.{name}", *parameters(member)])


def _module_names(path: str) -> Iterator[str]:
    module = import_module(path)
    for child in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if child.name[0] != "_":
            yield from _module_names(f"{path}.{child.name}")
    for name, thing in vars(module).items():
        is_code = inspect.isclass(thing) or inspect.isfunction(thing)
        if is_code and name[0] != "_" and thing.__module__ == path:
            yield from _names(f"{path}:{name}", thing)


def names() -> Iterator[str]:
    """Yield a line for each function, class and member, with its parameters."""
    for name in spacy_jngram.__all__:
        yield from _names(f"spacy_jngram:{name}", getattr(spacy_jngram, name))
    for path in MODULES:
        yield from _module_names(f"spacy_jngram.{path}")
    for path in RETURNED:
        target = "spacy_jngram." + ":".join(path.rsplit(".", 1))
        yield from _names(target, pkgutil.resolve_name(target))


if __name__ == "__main__":
    print(*sorted({*names(), *flags(), *registered()}), sep="\n")
