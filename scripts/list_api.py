"""Print the public API of the spacy_jngram that Python finds, a line for each name or flag.

    python scripts/list_api.py > tests/fixtures/api.COMMIT.txt

It lists what is exported, the classes that users are handed, what is registered with spaCy, and the
flags. Run it on each release. The tests check that every line of every such file still holds.
"""

import inspect
import pkgutil
from collections.abc import Iterator
from typing import Any

import spacy
import typer.main
from spacy.tokens.underscore import Underscore

import spacy_jngram
from spacy_jngram.cli.app import app

# Classes that users get without importing them.
RETURNED = [
    "index.concordance.Concordance",
    "index.concordance.Hit",
    "index.inspection.Inspection",
    "lm.characters.CharacterModel",
    "lm.model.Score",
    "lm.tokens.TokenModel",
    "pipeline.analyzer.Analyzer",
    "pipeline.lm.LanguageModelComponent",
    "pipeline.tagger.Tagger",
    "pipeline.terms.TermExtractor",
    "pipeline.tokenizer.Tokenizer",
]
# Members by which the package's own parts call each other. The manual names none of them.
INTERNAL = {"learn", "learned_model", "of_symbols", "run", "spans_of", "tokens_of", "unwritable"}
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
    """Yield a line for each name that spaCy knows, each of its settings, and each extension."""
    nlp = spacy.blank("xx")
    for kind in REGISTRIES:
        for name, function in getattr(spacy.registry, kind).get_all().items():
            if name.startswith(("jngram", "spacy_jngram")):
                is_factory = kind == "factories"
                settings = nlp.get_factory_meta(name).default_config if is_factory else None
                names = settings or [each.rstrip("=") for each in parameters(function)]
                yield from (f"{kind} {name} {setting}".rstrip() for setting in ["", *names])
    for name in ("jngram_analyzer", "jngram_lm", "jngram_tagger"):  # Each sets its extensions.
        nlp.add_pipe(name)
    for kind in ("doc", "span", "token"):
        extensions = getattr(Underscore, f"{kind}_extensions")
        yield from (f"extension {kind} {name}" for name in extensions if name.startswith("jngram"))


def _names(path: str, thing: Any) -> Iterator[str]:
    yield " ".join(["name", path, *parameters(thing)])
    for name, member in inspect.getmembers(thing) if inspect.isclass(thing) else []:
        owner = next((base for base in thing.__mro__ if name in vars(base)), thing)
        is_public = name[0] != "_" and name not in INTERNAL
        if owner.__module__.startswith("spacy_jngram") and is_public:
            yield " ".join(["name", f"{path}.{name}", *parameters(member)])


def names() -> Iterator[str]:
    """Yield a line for each function, class and member, with its parameters."""
    for name in spacy_jngram.__all__:
        yield from _names(f"spacy_jngram:{name}", getattr(spacy_jngram, name))
    for path in RETURNED:
        target = "spacy_jngram." + ":".join(path.rsplit(".", 1))
        yield from _names(target, pkgutil.resolve_name(target))


if __name__ == "__main__":
    print(*sorted({*names(), *flags(), *registered()}), sep="\n")
