"""The rows of a user's glossary as terms: all of them, in their order, with their own columns."""

from collections.abc import Iterable

from ..reading.lists.entry import Entry
from .term import NOTES, Term, split_variants


def terms_as_listed(entries: Iterable[Entry]) -> list[Term]:
    """Return a term for each row. Unlike `read_terms`, it keeps two rows of one term."""
    return list(map(_term, entries))


def _term(entry: Entry) -> Term:
    position = entry.columns.position
    # In a table headed `source,target`, the source is the term.
    notes = {name: entry.get(name) for name in NOTES if position(name) != position("word")}
    ours = set(map(position, ("word", "count", "documents", "score", *NOTES)))
    return Term(
        entry.word,
        int(entry.count or 0),
        entry.number("score", 0.0),
        int(entry.number("documents", 0)),
        variants=split_variants(notes.get("variants", "")),
        gloss=notes.get("gloss", ""),
        example=notes.get("example", ""),
        source=notes.get("source", ""),
        translation=notes.get("translation", ""),
        columns={
            name: cell for at, (name, cell) in enumerate(entry.cells.items()) if at not in ours
        },
    )
