"""Annotated morphemes, laid over the lines of a corpus."""

from collections.abc import Iterable, Sequence

from ...errors import InputError
from ...files.streams import note
from .holdout import characters


class Gold:
    """Splits a line that is one or more annotated sentences, whatever its whitespace."""

    def __init__(self, sentences: Iterable[Sequence[str]]) -> None:
        self._morphemes: dict[str, list[str]] = {}
        for sentence in sentences:
            morphemes = " ".join(sentence).split()
            self._morphemes.setdefault("".join(morphemes), morphemes)
        self._lengths = sorted(set(map(len, self._morphemes)) - {0}, reverse=True)

    def split(self, line: str) -> list[str]:
        """Return morphemes and runs of whitespace that join to `line`, or none if it is unknown."""
        pieces, start = [], 0
        for morpheme in self._find("".join(line.split())):
            found = line.find(morpheme, start)
            if found < 0 or line[start:found].strip():
                return []
            pieces += [line[start:found], morpheme]
            start = found + len(morpheme)
        return list(filter(None, [*pieces, line[start:]])) if pieces else []

    def _find(self, text: str) -> list[str]:
        morphemes: list[str] = []
        while text:
            heads = (text[:length] for length in self._lengths if length <= len(text))
            head = next((head for head in heads if head in self._morphemes), None)
            if head is None:
                return []
            morphemes += self._morphemes[head]
            text = text[len(head) :]
        return morphemes

    def annotated(self, lines: list[str], name: str) -> list[str]:
        """Return the lines that have morphemes, since all units must be measured on one text."""
        kept = [line for line in lines if self.split(line)]
        if 2 * characters(kept) < characters(lines):
            raise InputError(
                f"The gold morphemes cover {len(kept):,} of the {len(lines):,} lines of the "
                f"{name}. Give the annotation of this same text, or give the CoNLL-U as the corpus."
            )
        if len(kept) < len(lines):
            note(name, f"{len(lines) - len(kept):,} lines have no gold morphemes and are left out.")
        return kept
