"""Glossaries for other programs: TBX for translation tools, and MeCab's and Sudachi's CSV."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import TextIO

from .glossary import entries
from .statuses import is_rejected
from .tbx import write_tbx
from .term import Term, TermTable

EXPORT_FORMATS = ("tbx", "mecab", "mecab-unidic", "sudachi")
# A short term costs as much as a common noun. A longer one costs less, to win over its parts.
_COST, _COST_A_CHARACTER, _LOWEST_COST = 6000, -1500, -3000
_SUDACHI_NOUN, _IPADIC_NOUN = 5146, 1285  # The connection ids of common nouns.
_LONGEST_WORD = 255  # Bytes. Sudachi refuses longer words.
_KANA = re.compile("[ぁ-ゖァ-ヺー・ ]+")
_TO_KATAKANA = {point: point + 0x60 for point in range(ord("ぁ"), ord("ゖ") + 1)} | {ord(" "): None}


def write_export(stream: TextIO, table: TermTable, format: str, lang: str | None = None) -> None:
    """Write a glossary in one of `EXPORT_FORMATS`. TBX names a `lang`, which can be guessed."""
    export_terms(stream, list(entries(table)), format, lang)


def export_terms(
    stream: TextIO, terms: Sequence[Term], format: str, *languages: str | None
) -> None:
    """Do as `write_export` with terms as they are. TBX takes the language of each side."""
    if format == "tbx":
        write_tbx(stream, terms, *languages)
    else:
        accepted = [term for term in terms if not is_rejected(term.columns)]
        csv.writer(stream, lineterminator="\n").writerows(_dictionary_rows(accepted, format))


def _dictionary_rows(terms: list[Term], format: str) -> Iterator[list[object]]:
    """Yield a noun for each spelling, whose lemma is its term.

    UniDic's connection ids differ between versions, so they are left for MeCab to fill in.
    """
    seen = set()
    for term in terms:
        kana = next(filter(_KANA.fullmatch, (term.text, term.gloss)), "")
        reading, lemma = kana.translate(_TO_KATAKANA) or "*", term.text
        for text in (term.text, *term.variants):
            # Sudachi looks words up in this form.
            key = unicodedata.normalize("NFKC", text).lower() if format == "sudachi" else text
            if key in seen or not text.isprintable() or len(key.encode()) > _LONGEST_WORD:
                continue
            seen.add(key)
            cost = max(_COST + _COST_A_CHARACTER * len(text), _LOWEST_COST)
            noun = ["名詞", "普通名詞", "一般", "*", "*", "*"]
            if format == "sudachi":
                ids = [_SUDACHI_NOUN] * 2
                yield [key, *ids, cost, text, *noun, reading.strip("*") or text, lemma, *"*****"]
            elif format == "mecab":
                yield [
                    text,
                    *[_IPADIC_NOUN] * 2,
                    cost,
                    "名詞",
                    "一般",
                    *"****",
                    lemma,
                    reading,
                    reading,
                ]
            else:
                forms = [reading, lemma, text, reading, text, reading, "固"]
                yield [text, "", "", cost, *noun, *forms, *"*" * 13]
