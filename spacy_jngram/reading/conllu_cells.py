"""What CoNLL-U allows in a cell or a comment, by the rules of UD's validator."""

import re
from unicodedata import normalize
from urllib.parse import quote

UNIVERSAL_TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)

_BREAKS = "\t\n\r\v\f\x1c-\x1e\x85\u2028\u2029"
_BREAK = re.compile(f"[{_BREAKS}]")
_GAP = re.compile(rf"\s{{2,}}|[{_BREAKS}]")
_SPACE = re.compile(r"\s")


def one_line(text: str) -> str:
    """Return text for a comment: composed, and with a space for each tab or line break."""
    if not text.isprintable():
        text = _BREAK.sub(" ", text).encode(errors="backslashreplace").decode()
    return normalize("NFC", text)


def word_cell(text: str) -> str:
    """Return a form or a lemma: composed, and with only single spaces, between other characters."""
    if not text.isalnum():
        text = _GAP.sub(" ", text.strip()) or "_"
    return normalize("NFC", text)


def label_cell(text: str) -> str:
    """Return a tag or another label, which may hold no space."""
    return normalize("NFC", "_".join(text.split())) or "_"


def features_cell(text: str) -> str:
    """Return features in UD's order, which ignores case where spaCy's does not."""
    return label_cell("|".join(sorted(text.split("|"), key=str.lower)))


def sentence_name(id: str) -> str:
    """Return a document's id as part of a `sent_id`: spaces, `/` and `%` are written as in URLs."""
    return without_spaces(id.replace("%", "%25").replace("/", "%2F"))


def without_spaces(id: str) -> str:
    """Return an id with its whitespace written as in URLs."""
    id = id.replace(" ", "%20")
    return id if id.isprintable() else _SPACE.sub(lambda match: quote(match[0]), id)
