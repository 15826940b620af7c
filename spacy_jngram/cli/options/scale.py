"""The options for a corpus that is larger than memory, or than one machine."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from .reading import Reading

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex


def _option(metavar: str, help: str) -> Any:
    return Option(metavar=metavar, help=help, rich_help_panel="Large corpora")


@dataclass(frozen=True)
class Scale:
    """Where and in how much memory to build and read the index."""

    memory: Annotated[str | None, _option("SIZE", "Keep to this budget, as in 300MB.")] = None
    scheduler: Annotated[str | None, _option("ADDRESS", "Run on this Dask cluster.")] = None
    scratch: Annotated[
        Path, _option("DIR", "Where these two keep a temporary index; workers must see it too.")
    ] = Path()

    @contextmanager
    def keywords(self) -> Iterator[dict[str, Any]]:
        """Yield `memory` and `client`, as the index takes them."""
        from ...bulk.cluster import connect

        with connect(self.scheduler) as client:
            yield {"memory": self.memory, "client": client}

    @contextmanager
    def index(self, sources: list[str], reading: Reading) -> Iterator["SuffixIndex"]:
        """Yield the index of a corpus, or a saved index."""
        from ...index.opening import open_index

        if self.memory is None and self.scheduler is None:
            yield reading.index(sources)
            return
        with (
            self.keywords() as keywords,
            TemporaryDirectory(
                prefix=".jngram-", dir=self.scratch, ignore_cleanup_errors=True
            ) as folder,
        ):
            yield open_index(sources, reading.options(), path=Path(folder, "index"), **keywords)
