"""Tell from its lines which of the tagger's files a file is."""

import re
from collections import Counter
from pathlib import Path

from ...errors import InputError
from ...files.encoding.decoding import read_text
from ...storage.bundles import PathArg
from ..files.forms import SHAPES, is_affix
from ..files.sources import BUILT_IN, Source

_FORMS = {
    "corpus": re.compile(r"[\d.-]+(\t[^\t]*){9}$"),
    "tags": re.compile(r"\w+\d\t+[A-Z]+\t+\S+\t+(_|\S+=)"),
    "preference": re.compile(r"[-+]?\d+\s"),
    "dictionary": re.compile(r"\w+\s*,"),
}
_FEATURE = re.compile(r"\w=|(?<!\S)_(?!\S)")


def kind_of(path: PathArg) -> str:
    """Return the kind that most lines of a file look like, so that mistakes do not mislead."""
    votes = Counter(_kind(line.text) for line in Source(str(path), read_text(path)).lines())
    if "corpus" in votes:
        raise InputError("this is CoNLL-U. Give it with `corpus=...`.", path)
    if not votes and Path(path).stem in BUILT_IN:  # As `rules learn` leaves one, with no rules.
        return Path(path).stem
    if not votes:
        raise InputError("there are no rules or entries here.", path)
    return votes.most_common(1)[0][0]


def _kind(text: str) -> str:
    left, arrow, right = text.partition("->")
    if arrow and left.strip() and not _FORMS["corpus"].match(text):
        if _FEATURE.search(right):
            return "features"
        if right.lstrip().startswith("+"):
            return "guessing"
        return "guessing" if all(map(_is_condition, left.split())) else "adoption"
    return next((kind for kind, form in _FORMS.items() if form.match(text)), "rejection")


def _is_condition(item: str) -> bool:
    return item in ("*", *SHAPES) or is_affix(item) or item.startswith("<has:")
