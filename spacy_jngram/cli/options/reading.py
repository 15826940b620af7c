"""The input options, which every command that reads a corpus takes in one `reading` argument."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields, is_dataclass
from functools import wraps
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ..output import working

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex
    from ...text.corpus import Document, ReadOptions


def _option(help: str, *names: str, metavar: str | None = None) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel="Input")


@dataclass(frozen=True)
class Reading:
    """How to read the corpus, as the user gave it."""

    encoding: Annotated[str | None, _option("The input's encoding; detected if left out.")] = None
    field: Annotated[str | None, _option("The JSONL key or CSV column of the text.")] = None
    markup: Annotated[str | None, _option("Remove Aozora Bunko markup.", metavar="aozora")] = None
    unwrap: Annotated[bool, _option("Join hard-wrapped lines.", "--unwrap")] = False
    documents: Annotated[
        str | None, _option("What one document is in plain text.", metavar="line|paragraph|file")
    ] = None
    lang: Annotated[str | None, _option("Language code; guessed if left out.")] = None

    def options(self, documents: str = "line") -> "ReadOptions":
        """Return the reader's options; `documents` is the command's own default."""
        from ...text.corpus import ReadOptions

        unit = self.documents or documents
        return ReadOptions(self.encoding, self.field, self.markup, self.unwrap, unit)

    def read(self, sources: list[str], documents: str = "line") -> Iterator["Document"]:
        """Yield the documents of a corpus."""
        from ...text.corpus import read_documents

        return read_documents(sources, self.options(documents))

    def index(self, sources: list[str]) -> "SuffixIndex":
        """Index a corpus, or open a saved index."""
        from ...index.opening import open_index

        with working("Indexing"):
            return open_index(sources, self.options())

    def language(self, texts: Iterable[str]) -> str:
        """Return `--lang`, or else the language that the scripts of `texts` suggest."""
        from ...text.scripts import guess_language

        return self.lang or guess_language(texts)


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of each dataclass argument of a command, in place of the argument."""
    parameters = dict(inspect.signature(command).parameters)
    groups: dict[str, Any] = {
        name: parameter.annotation
        for name, parameter in parameters.items()
        if is_dataclass(parameter.annotation)
    }

    @wraps(command)
    def run(**options: Any) -> None:
        for name, group in groups.items():
            options[name] = group(**{each.name: options.pop(each.name) for each in fields(group)})
        command(**options)

    for name, group in groups.items():
        del parameters[name]
        parameters |= inspect.signature(group).parameters
    run.__signature__ = inspect.Signature(list(parameters.values()))  # type: ignore[attr-defined]
    run.__annotations__ = {name: parameter.annotation for name, parameter in parameters.items()}
    return run
