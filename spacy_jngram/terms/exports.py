"""Glossaries for other programs: TBX for translation tools, and MeCab's and Sudachi's CSV."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from typing import TextIO
from xml.etree import ElementTree as xml

from ..text.language import guess_language
from .cues import is_abbreviation
from .glossary import entries
from .term import Term, TermTable

EXPORT_FORMATS = ("tbx", "mecab", "mecab-unidic", "sudachi")
# A short term costs as much as a common noun. A longer one costs less, to win over its parts.
_COST, _COST_A_CHARACTER, _LOWEST_COST = 6000, -1500, -3000
_SUDACHI_NOUN, _IPADIC_NOUN = 5146, 1285  # The connection ids of common nouns.
_LONGEST_WORD = 255  # Bytes. Sudachi refuses longer words.
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_KANA = re.compile("[ぁ-ゖァ-ヺー・ ]+")
_TO_KATAKANA = {point: point + 0x60 for point in range(ord("ぁ"), ord("ゖ") + 1)} | {ord(" "): None}
_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def write_export(stream: TextIO, table: TermTable, format: str, lang: str | None = None) -> None:
    """Write a glossary in one of `EXPORT_FORMATS`. TBX names a `lang`, which can be guessed."""
    terms = list(entries(table))
    if format == "tbx":
        lang = lang or guess_language(f"{term.text} {term.example}\n" for term in terms)
        _write_tbx(stream, terms, "und" if lang == "xx" else lang)
    else:
        csv.writer(stream, lineterminator="\n").writerows(_dictionary_rows(terms, format))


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


def _write_tbx(stream: TextIO, terms: list[Term], lang: str) -> None:
    """Write the TBX-Basic dialect of ISO 30042:2008, which translation tools import."""
    root = xml.Element("martif", {"type": "TBX-Basic", _LANG: lang})
    header = _add(root, "martifHeader")
    _add(_add(_add(header, "fileDesc"), "sourceDesc"), "p", "Extracted by spacy-jngram")
    _add(_add(header, "encodingDesc"), "p", "TBXBasicXCSV02.xcs", type="XCSURI")
    body = _add(_add(root, "text"), "body")
    for number, term in enumerate(terms, 1):
        language = xml.SubElement(
            _add(body, "termEntry", id=f"t{number}"), "langSet", {_LANG: lang}
        )
        main = _add_term(language, term.text)
        if term.example:
            group = _add(main, "descripGrp")
            _add(group, "descrip", term.example, type="context")
            if term.source:
                _add(group, "admin", term.source, type="source")
        for variant in term.variants:
            _add_term(language, variant, "variant")
        if is_abbreviation(term.gloss):
            _add_term(language, term.gloss, "abbreviation")
        elif term.gloss:
            _add(main, "note", term.gloss)
    xml.indent(root)
    stream.write('<?xml version="1.0" encoding="UTF-8"?>\n')
    stream.write(xml.tostring(root, encoding="unicode") + "\n")


def _add_term(language: xml.Element, text: str, kind: str = "") -> xml.Element:
    group = _add(language, "tig")
    _add(group, "term", text)
    if kind:
        _add(group, "termNote", kind, type="termType")
    return group


def _add(parent: xml.Element, tag: str, text: str = "", **attributes: str) -> xml.Element:
    element = xml.SubElement(parent, tag, attributes)
    element.text = _NOT_IN_XML.sub("\ufffd", text)
    return element
