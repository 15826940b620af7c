"""The terms of a translation memory, with their translations."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from os import PathLike
from typing import Any

from ...errors import check_range
from ...files.streams import Source
from ...reading.corpus import ReadOptions
from ...reading.lists.reader import read_list
from ...reading.sources import Sources
from ...terms.bilingual.pairs import TermPair
from ...terms.own_rows import terms_as_listed
from ...terms.term import Term
from .memory import Memory

_DEFAULTS = ReadOptions()


def pair_terms(
    translations: Sources | Iterable[tuple[str, str]],
    terms: Source | Iterable[str] | None = None,
    *,
    options: ReadOptions = _DEFAULTS,
    lang: str | None = None,
    top: int | None = None,
    **settings: Any,
) -> list[TermPair]:
    """Return the terms of some translations, best first, each with its translation and rivals.

    Args:
        translations: TMX, XLIFF or `.po` files, tables with two columns, or folders of them; or
            pairs of a text and its translation.
        terms: Terms to translate in place of those found: strings, or the path of a list. They
            keep their order, their own columns and any translation that they have.
        options: How to read the files. Its `field` makes another side the source.
        lang: The language of the source. If it is that of the target, the sides are exchanged.
        top: How many terms to return; by default all.
        settings: `reference`, and the settings of the term extractor, such as `min_count`.

    Raises:
        InputError: A file cannot be read, or holds no translations.

    Examples:
        >>> (pair,) = pair_terms("examples/translations/solar.tmx", ["inverter"])
        >>> pair.translation, pair.rivals[0].text
        ('パワーコンディショナ', 'インバータ')
    """
    if top is not None:
        check_range("top", top, 0)
    listed = None if terms is None else given_terms(terms)
    memory = Memory.read(translations, options, lang, [term.text for term in listed or ()])
    return memory.pairs(islice(memory.terms(**settings) if listed is None else listed, top))


def given_terms(terms: Source | Iterable[str]) -> list[Term]:
    """Return strings or the rows of a list as terms, in their order and with no counts."""
    if not isinstance(terms, str | PathLike):
        return [Term(text, 0, 0) for text in terms]
    listed = terms_as_listed(read_list(terms, "terms"))
    return [replace(term, count=0, documents=0) for term in listed]
