"""The three kinds of rule, each induced on top of those before it."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ..files.sources import Source, Sources
from .adoption import adoption_rules
from .examples import Fold
from .rejection import LEVELS, rejection_rules
from .weights import preference_rules

MAX_PREFERENCES = 30_000
_HEADER = (
    "' Induced by jngram rules learn. Remove this line to keep the file from being replaced.\n"
)


def induce_rules(
    sources: Sources,
    folds: Sequence[Fold],
    *,
    max_preferences: int = MAX_PREFERENCES,
    extra: bool = True,
    progress: Callable[[str], None] = lambda stage: None,
) -> dict[str, list[str]]:
    """Return the lines of adoption, rejection and preference rules to add to `sources`.

    With `extra` they are to lie on top of the other files, and otherwise to follow them.
    """
    sentences = [sentence for fold in folds for sentence in fold.sentences]
    rules: dict[str, list[str]] = {"adoption": [], "rejection": [], "preference": []}

    def so_far() -> Sources:
        added = {kind: (Source(kind, "\n".join(lines), extra),) for kind, lines in rules.items()}
        return {
            kind: added.get(kind, ()) + files if extra else files + added.get(kind, ())
            for kind, files in sources.items()
        }

    progress("adoption")
    rules["adoption"] = adoption_rules(sources, sentences)
    progress("rejection")
    for level in range(LEVELS):
        rules["rejection"] += rejection_rules(so_far(), folds, level)
    progress("preference")
    rules["preference"] = preference_rules(so_far(), folds, max_preferences)
    return rules


def write_rules(
    rules: dict[str, list[str]], folder: Path, name: str = "{}.txt", header: str = _HEADER
) -> None:
    """Write a file for each kind of rule. The kind fills the gap in `name`."""
    for kind, lines in rules.items():
        text = header + "".join(f"{line}\n" for line in lines)
        (folder / name.format(kind)).write_bytes(text.encode("utf-8"))


def holds_induced_rules(folder: Path) -> bool:
    """Tell whether a folder holds nothing but files from `write_rules`."""
    start = _HEADER.encode()
    return all(file.is_file() and file.read_bytes().startswith(start) for file in folder.iterdir())
