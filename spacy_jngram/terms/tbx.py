"""Writing glossaries in TBX-Basic (ISO 30042:2008), which translation tools import.

TBX-Basic has a fixed set of categories. A user's column that is none of them becomes a note of the
entry, such as "owner: Ann", which `reading/lists/tbx.py` reads back as a column.
"""

import re
from collections.abc import Mapping, Sequence
from typing import TextIO
from xml.etree import ElementTree as xml

from ..languages.known import is_unspaced
from ..reading.lists.headers import NAMES
from ..text.language import UNKNOWN, guess_language
from .glosses import is_abbreviation
from .spacing import is_spaced_list
from .statuses import FORBIDDEN_COLUMNS, Status, cell_called, forms_in, status_of
from .term import Term

_PROLOGUE = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">\n'
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_STATUSES = {
    Status.PREFERRED: "preferredTerm-admn-sts",
    Status.ADMITTED: "admittedTerm-admn-sts",
    Status.FORBIDDEN: "deprecatedTerm-admn-sts",
    Status.REJECTED: "deprecatedTerm-admn-sts",
}
_DESCRIPTIONS = {"definition": ("definition", "定義", "定义"), "subjectField": ("subject", "分野")}
_PARTS_OF_SPEECH = ("noun", "verb", "adjective", "adverb", "properNoun")
_UNWRITTEN = ("translation_count", "example_translation", *FORBIDDEN_COLUMNS)


def write_tbx(
    stream: TextIO, terms: Sequence[Term], lang: str | None = None, target_lang: str | None = None
) -> None:
    """Write an entry for each term. A language that is not given is guessed."""
    languages = languages_of(terms, lang, target_lang)
    root = xml.Element("martif", {"type": "TBX-Basic", _LANG: languages[0]})
    header = _add(root, "martifHeader")
    _add(_add(_add(header, "fileDesc"), "sourceDesc"), "p", "Extracted by spacy-jngram")
    _add(_add(header, "encodingDesc"), "p", "TBXBasicXCSV02.xcs", type="XCSURI")
    body = _add(_add(root, "text"), "body")
    body.extend(entry_of(term, f"t{number}", languages) for number, term in enumerate(terms, 1))
    xml.indent(root)
    stream.write(_PROLOGUE + xml.tostring(root, encoding="unicode") + "\n")


def languages_of(
    terms: Sequence[Term], lang: str | None = None, target_lang: str | None = None
) -> tuple[str, str]:
    """Return the codes of both languages as given, or else as the terms and examples suggest."""
    sources = (f"{term.text} {term.example}\n" for term in terms)
    targets = (
        f"{term.translation} {term.columns.get('example_translation', '')}\n" for term in terms
    )
    source, target = lang or _language("".join(sources)), target_lang or _language("".join(targets))
    # Bare terms in the Latin alphabet all look English.
    target = UNKNOWN if target == source and not target_lang else target
    return source.replace(UNKNOWN, "und"), target.replace(UNKNOWN, "und")


def _language(text: str) -> str:
    """Japanese terms may have no kana. Then it shows in kanji that simplified Chinese lacks."""

    def fits(encoding: str) -> bool:
        return all(char.encode(encoding, "ignore") for char in set(text) if char.isalpha())

    lang = guess_language([text])
    return "ja" if lang == "zh" and fits("cp932") and not fits("gb2312") else lang


def entry_of(term: Term, id: str, languages: tuple[str, str]) -> xml.Element:
    """Return the `termEntry` of a term, with its translation and the user's columns."""
    entry, status = xml.Element("termEntry", id=id), status_of(term.columns)
    _add_columns(entry, term.columns)
    forbidden = forms_in(cell_called(term.columns, FORBIDDEN_COLUMNS))
    in_target = [form for form in forbidden if _is_translation(form, term, languages)]

    source = xml.SubElement(entry, "langSet", {_LANG: languages[0]})
    main = _add_term(source, term.text, status)
    if (pos := cell_called(term.columns, NAMES["pos"]).lower()) in _PARTS_OF_SPEECH:
        _add(main, "termNote", pos, type="partOfSpeech")
    _add_context(main, term.example, term.source)
    for variant in term.variants:
        _add(_add_term(source, variant), "termNote", "variant", type="termType")
    if is_abbreviation(term.gloss):
        _add(_add_term(source, term.gloss), "termNote", "abbreviation", type="termType")
    elif term.gloss:
        _add(main, "note", term.gloss)

    if translations := forms_in(term.translation):
        target = xml.SubElement(entry, "langSet", {_LANG: languages[1]})
        first, *_ = (_add_term(target, each, status) for each in translations)
        _add_context(first, term.columns.get("example_translation", ""), term.source)
    for form in forbidden:
        _add_term(target if form in in_target else source, form, Status.FORBIDDEN)
    return entry


def _add_columns(entry: xml.Element, columns: Mapping[str, str]) -> None:
    for name, cell in columns.items():
        key = name.strip().lower()
        if not cell.strip() or key in _UNWRITTEN:
            continue
        category = next((each for each, names in _DESCRIPTIONS.items() if key in names), None)
        if category:
            _add(entry, "descrip", cell, type=category)
        elif key in NAMES["note"] and ": " not in cell:
            _add(entry, "note", cell)
        else:
            _add(entry, "note", f"{name}: {cell}")


def _is_translation(form: str, term: Term, languages: tuple[str, str]) -> bool:
    """A forbidden form is one of the translation, unless it has the script of the source only."""
    source, target = map(is_unspaced, languages)
    has_target = bool(forms_in(term.translation))
    return has_target and (source == target or is_spaced_list([form]) != target)


def _add_term(language: xml.Element, text: str, status: Status = Status.NONE) -> xml.Element:
    group = _add(language, "tig")
    _add(group, "term", text)
    if status in _STATUSES:
        _add(group, "termNote", _STATUSES[status], type="administrativeStatus")
    return group


def _add_context(group: xml.Element, example: str, source: str) -> None:
    if example:
        context = _add(group, "descripGrp")
        _add(context, "descrip", example, type="context")
        if source:
            _add(context, "admin", source, type="source")


def _add(parent: xml.Element, tag: str, text: str = "", **attributes: str) -> xml.Element:
    element = xml.SubElement(parent, tag, attributes)
    element.text = _NOT_IN_XML.sub("\ufffd", text)
    return element
