"""The tag table in both directions: from a tag to treebank tags, and back."""

from spacy_jngram.tagging.files.tagset import TagSet

Pair = tuple[str, str]
"""A Universal tag and a Penn tag."""

# These codes belong to particular words, which closed_class.dic lists in full, or to addresses.
_RESERVED = frozenset({"be", "do", "hv", "le", "ar", "pr", "as", "cm", "qs", "ex", "ur", "xa"})


class TagTable:
    """The pairs that each tag stands for."""

    def __init__(self, tagset: TagSet) -> None:
        self._tagset = tagset
        self._open_tags = list(
            dict.fromkeys(row.tag for row in tagset.rows if row.code not in _RESERVED)
        )

    def pairs(self, tag: str, form: str) -> list[Pair]:
        """What `tag` means on `form`."""
        rows = (self._tagset.rows[number] for number in self._tagset.rows_for(tag, form.lower()))
        return [(row.pos, row.penn) for row in rows]

    def tag_for(self, pair: Pair, form: str) -> str | None:
        """The first tag that gives `form` this pair, if a new entry may use one."""
        return next((tag for tag in self._open_tags if pair in self.pairs(tag, form)), None)
