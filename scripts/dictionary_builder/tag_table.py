"""The tag table in both directions: from a tag to treebank tags, and back."""

from collections import defaultdict
from pathlib import Path

from .entries import content_lines

Pair = tuple[str, str]
"""A Universal tag and a Penn tag."""

# These codes belong to particular words, which closed_class.dic lists in full.
_RESERVED = frozenset({"be", "do", "hv", "le", "ar", "pr", "as", "cm", "qs", "ex", "ur", "xa"})


class TagTable:
    """The pairs that each tag stands for."""

    def __init__(self, path: Path) -> None:
        self._pairs: dict[tuple[str, str], list[Pair]] = defaultdict(list)
        for line in content_lines(path):
            tag, upos, penn, _features, *words = line.split("\t")
            for word in words[0].split("|") if words else [""]:
                self._pairs[tag, word].append((upos, penn))
        self._open_tags = [
            tag for tag, word in self._pairs if not word and tag[:2] not in _RESERVED
        ]

    def pairs(self, tag: str, form: str) -> list[Pair]:
        """What `tag` means on `form`."""
        return self._pairs.get((tag, form.lower())) or self._pairs.get((tag, ""), [])

    def tag_for(self, pair: Pair, form: str) -> str | None:
        """The first tag that gives `form` this pair, if a new entry may use one."""
        return next((tag for tag in self._open_tags if pair in self.pairs(tag, form)), None)
