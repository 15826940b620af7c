"""How words are spelt in the tagger's files, and the shapes that rules can ask for."""

import re
import unicodedata
from collections.abc import Callable, Sequence

# A Shift_JIS backslash shows as a yen sign, as Fukui and Mitsuhira print it.
_YEN = re.compile("[¥￥](?=[bcs])")
_CARET = re.compile(r"\^(?<=[^\s,|]\^)(?=[^\s,|])")
# Full-width ASCII folds too, but for the signs that would turn an entry or rule into another.
_FULL_WIDTH = {
    chr(code + 0xFEE0): chr(code) for code in range(33, 127) if chr(code) not in "*<=>\\^|"
}
_PLAIN = {"‘": "'", "’": "'", "ʼ": "'", "“": '"', "”": '"', "‐": "-", "‑": "-", **_FULL_WIDTH}
_UNSEEN = "\u00ad\u200b\u2060\ufeff"  # A soft hyphen, and spaces of no width.
_PLAIN |= dict.fromkeys(_UNSEEN, "")
_VARIANT = re.compile(f"[{''.join(_PLAIN)}]")
_APOSTROPHE = re.compile(r"[´′`‛](?=[^\W\d_])")
_BE = ("'s", "'m", "'re")
_AFFIX = re.compile(r"\*[^*]+|[^*]+\*")
_LOOK_UP_TRAIT = re.compile(
    r"<(?:first|tags):[^\s>]+>|<(?:unknown|listed|rare|own|name|common)>", re.IGNORECASE
)
_NUMBER = re.compile(r"[-+−±]?[.,]?\d+([.,:/]\d+)*")
_URL = re.compile(r"[a-z][a-z+]{1,15}://\S|www\.\S|[^@\s]+@[^@\s.]+\.\w", re.IGNORECASE)


def fold(text: str) -> str:
    """Spell quotes, apostrophes, hyphens and full-width forms in ASCII, and compose accents."""
    if text.isascii() and "`" not in text:
        return text
    plain = _APOSTROPHE.sub("'", _VARIANT.sub(lambda variant: _PLAIN[variant[0]], text))
    return unicodedata.normalize("NFC", plain if plain.strip() else text)


def normalise(text: str) -> str:
    """Fold text from a file, with a space for each `^` and a backslash to start each escape."""
    text = fold(text if text.isascii() else _YEN.sub(r"\\", text).replace("，", "\\c"))
    return _CARET.sub(" ", text) if "^" in text else text


def spellings(form: str) -> tuple[str, ...]:
    """Return what a normalised form stands for in a text."""
    if "\\" not in form:
        return (form,)
    form = form.replace("\\c", ",").replace("\\s", "'s")
    return tuple(dict.fromkeys(form.replace("\\b", ending) for ending in _BE))


def _all_in(categories: str) -> Callable[[str], bool]:
    return lambda text: all(unicodedata.category(char)[0] in categories for char in text)


_is_punctuation = _all_in("P")
_has_only_marks = _all_in("PSMC")

SHAPES: dict[str, Callable[[str], object]] = {
    "<cap>": lambda text: text[0].isupper(),
    "<upper>": str.isupper,
    "<lower>": str.islower,
    "<acronym>": re.compile(r"[A-Z]{2,5}").fullmatch,
    "<camel>": re.compile(r"[a-z]{1,3}[A-Z][a-z]+").fullmatch,
    "<digit>": re.compile(r"\d").search,
    "<number>": lambda text: _NUMBER.fullmatch(text) or (len(text) == 1 and text.isnumeric()),
    "<hyphen>": re.compile(r"\w[-‐‑]\w").search,
    "<punct>": _is_punctuation,
    "<symbol>": lambda text: _has_only_marks(text) and not _is_punctuation(text),
    "<url>": _URL.match,
}


def is_affix(condition: str) -> bool:
    """Tell whether a condition is an ending (`*ing`) or a start (`un*`)."""
    return _AFFIX.fullmatch(condition) is not None


def is_trait(condition: str) -> bool:
    """Tell whether a condition is a shape, an affix, or about what look-up offers."""
    return condition in SHAPES or is_affix(condition) or bool(_LOOK_UP_TRAIT.fullmatch(condition))


def reading_traits(penn: Sequence[str]) -> tuple[str, str]:
    """Return the conditions on what look-up offers, given the Penn tags of a word's readings."""
    return f"<first:{penn[0]}>", f"<tags:{'/'.join(sorted(set(penn)))}>"


def shapes(text: str) -> tuple[str, ...]:
    """Return the shapes of a word."""
    if text.isascii() and text.isalpha():  # Most words; only their case can matter.
        if text.islower():
            return ("<lower>",)
        if text.istitle() and len(text) > 1:
            return ("<cap>",)
    return tuple(shape for shape, holds in SHAPES.items() if holds(text))
