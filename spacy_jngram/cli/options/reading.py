"""The input options, which every command that reads a corpus takes in one `reading` argument."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, is_dataclass
from functools import wraps
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...defaults import DOCUMENT_UNIT
from ...errors import InputError
from ...files import summary
from ..output import note

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex
    from ...reading.corpus import Document, ReadOptions


def _option(help: str, *names: str, metavar: str | None = None) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel="Input")


@dataclass(frozen=True)
class Reading:
    """How to read the corpus, as the user gave it."""

    encoding: Annotated[str | None, _option("The input's encoding; detected if left out.")] = None
    field: Annotated[
        str | None,
        _option("The key or column of the text, a translation's side, or an XML element."),
    ] = None
    markup: Annotated[
        str | None,
        _option(
            "auto (by each file's ending and content), none, aozora, markdown, html, xml, latex, "
            "rst, po, tmx, xliff, srt or vtt.",
            metavar="KIND",
        ),
    ] = None
    unwrap: Annotated[bool, _option("Join the hard-wrapped lines of plain text.", "--unwrap")] = (
        False
    )
    documents: Annotated[
        str | None, _option("What one document is, outside tables.", metavar="line|paragraph|file")
    ] = None
    lang: Annotated[str | None, _option("Language code; guessed if left out.")] = None
    normalize: Annotated[
        str | None,
        _option(
            "lookalikes (the default) folds Kangxi radicals, ligatures and soft hyphens.",
            metavar="none|lookalikes|nfkc",
        ),
    ] = None
    skip_bad: Annotated[
        bool, _option("List bad files and records, and carry on without them.", "--skip-bad")
    ] = False

    def options(self, documents: str = DOCUMENT_UNIT) -> "ReadOptions":
        """Return the reader's options; `documents` is the command's own default."""
        from ...reading.corpus import ReadOptions

        unit = self.documents or documents
        return ReadOptions(
            self.encoding, self.field, self.markup, self.unwrap, unit, self.normalize, self.skip_bad
        )

    def read(
        self, sources: list[str], documents: str = DOCUMENT_UNIT, block: int | None = None
    ) -> Iterator["Document"]:
        """Yield the documents of a corpus, as `read_documents` does."""
        from ...reading.corpus import read_documents

        return read_documents(sources, self.options(documents), block=block)

    def index(self, sources: list[str]) -> "SuffixIndex":
        """Index a corpus, or open a saved index."""
        from ...index.opening import open_index

        return open_index(sources, self.options())

    def language(self, texts: Iterable[str]) -> str:
        """Return `--lang`, or else the language that `texts` suggest, with a note."""
        from ...text.language import assume_language

        return self.lang or assume_language(texts)


@contextmanager
def _summarised() -> Iterator[None]:
    """A run that fails is summarised only if it skipped something, which may be the cause."""
    has_finished = False
    with summary.collecting() as found:
        try:
            yield
            has_finished = True
        except InputError as error:
            if error.path is not None and error.path == found.failed:
                error.message += " To carry on without it, give --skip-bad."
            raise
        finally:
            for line in found.lines() if has_finished or found.skipped else ():
                note(line)
            if has_finished and found.lost:
                note("To list what was left out, run: jngram text CORPUS --dropped")


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of each dataclass argument of a command, in place of the argument.

    The command's run ends with a summary of the files that it read.
    """
    own = inspect.signature(command).parameters
    parameters = dict(own)
    groups: dict[str, Any] = {
        name: parameter.annotation
        for name, parameter in parameters.items()
        if is_dataclass(parameter.annotation)
    }

    @wraps(command)
    def run(**options: Any) -> None:
        for name, group in groups.items():
            options[name] = group(**{each.name: options[each.name] for each in fields(group)})
        with _summarised():
            command(**{name: options[name] for name in own})

    for name, group in groups.items():
        del parameters[name]
        parameters |= inspect.signature(group).parameters
    run.__signature__ = inspect.Signature(list(parameters.values()))  # type: ignore[attr-defined]
    run.__annotations__ = {name: parameter.annotation for name, parameter in parameters.items()}
    return run
