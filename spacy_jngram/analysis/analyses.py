"""What the analyzer says of a word, and what an example or a word list says of one."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..segment.widths import widen

INFLECTION, READING = "Inflection", "Reading"  # Their names among spaCy's features.
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF10, 0xFF5B) if chr(wide).isalnum()}
_KATAKANA = {hiragana: hiragana + 0x60 for hiragana in (*range(0x3041, 0x3097), 0x309D, 0x309E)}
_WIDTH_VARIANT = re.compile("[０-ﾟ\u3099\u309a]")  # Searching is quicker than translating.
_HIRAGANA = re.compile("[ぁ-ゞ]")
_HAN = re.compile("[々〆〇㐀-鿿豈-﫿\U00020000-\U0003ffff]")


class Analysis(NamedTuple):
    """One way to read a word. A field that does not apply to it is empty.

    Attributes:
        tag: The language's own tag, such as UniDic's.
        pos: The Universal tag.
        features: Morphological features as spaCy writes them, but for the reading.
        lemma: The dictionary form, in the word's own spelling.
        headword: The one form that stands for all spellings of the lemma.
    """

    tag: str
    pos: str
    features: str
    lemma: str
    reading: str
    headword: str

    @property
    def morph(self) -> str:
        """The features and the reading, as spaCy writes them."""
        return morph_of(self.features, self.reading)

    @property
    def long_tag(self) -> str:
        """The tag with the type of inflection after it, as UD's Japanese treebanks write it."""
        inflection = self.features.partition(f"{INFLECTION}=")[2]
        return f"{self.tag}-{inflection.partition(';')[0]}" if inflection else self.tag


class TaggedWord(NamedTuple):
    """A word of an example or a word list, with the fields of `Analysis` that it gives.

    A field that it says nothing of is None.
    """

    form: str
    tag: str | None = None
    pos: str | None = None
    features: str | None = None
    lemma: str | None = None
    reading: str | None = None
    headword: str | None = None

    @property
    def is_tagged(self) -> bool:
        """Whether it gives anything but its form."""
        return any(self[1:])

    def allows(self, analysis: Analysis) -> bool:
        """Tell whether `analysis` agrees with all that this word gives."""
        return (
            (self.tag is None or self.tag == analysis.tag or self.tag == analysis.long_tag)
            and self.pos in (None, analysis.pos)
            and self.features in (None, analysis.features)
            and self.lemma in (None, analysis.lemma)
            and self.reading in (None, analysis.reading)
            and self.headword in (None, analysis.headword)
        )


Example = Sequence[TaggedWord]


def normalize(form: str) -> str:
    """Return a word as dictionaries hold it: kana in full width, letters and digits in half.

    Examples:
        >>> normalize("ﾃﾞｰﾀ１")
        'データ1'
    """
    return widen(form).translate(_NARROW) if _WIDTH_VARIANT.search(form) else form


def katakana(text: str) -> str:
    """Return `text` with its hiragana written as katakana."""
    return text.translate(_KATAKANA) if _HIRAGANA.search(text) else text


def spelled_reading(form: str) -> str:
    """Return the reading that a word's letters give, which is none if it has a Han character."""
    return "" if _HAN.search(form) else katakana(form)


@lru_cache(1 << 16)
def morph_of(features: str, reading: str) -> str:
    """Return features and a reading as spaCy writes them."""
    if not reading:
        return features
    # spaCy would take a value apart at these signs.
    value = reading.replace("=", "_").replace("|", "_").replace(",", "，")
    pair = f"{READING}={value}"
    return "|".join(sorted([*features.split("|"), pair])) if features else pair


def lemma_rule(form: str, lemma: str) -> tuple[int, str]:
    """Return how many characters to take off the end of `form`, and what to add, to get `lemma`.

    Examples:
        >>> lemma_rule("書い", "書く")
        (1, 'く')
    """
    shared = common_prefix(form, lemma)
    return len(form) - shared, lemma[shared:]


def common_prefix(*strings: str) -> int:
    """Return how many characters all of the strings share at their start."""
    first, last = min(strings), max(strings)
    return next((i for i, char in enumerate(first) if char != last[i]), len(first))
