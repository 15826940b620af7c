"""Term bases in TBX, of 2008 (`martif`) and of 2019 (`tbx`)."""

import re
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from ...languages.known import is_unspaced
from .entry import Wording
from .headers import language_of
from .table import Request, Table

_ROOT = re.compile(r"<(?:\w+:)?(?:martif|tbx)[\s>]", re.IGNORECASE)
_ENTRIES, _LANGUAGES = ("termentry", "conceptentry"), ("langset", "langsec")
_TERMS = ("tig", "ntig", "termsec")
_STATUSES = ("administrativestatus", "normativeauthorization", "usagestatus", "status")
_UNWANTED = re.compile("deprecated|superseded|forbidden|notrecommended|obsolete", re.IGNORECASE)
_LABELLED = re.compile("([^:]{1,60}): (.+)")
_KEPT_UP = ("count", "change", "status")  # Such notes are columns in another program's file too.
_SHORT_FORMS = ("abbreviation", "acronym", "initialism")
_COLUMNS = ("variants", "gloss", "translation", "status", "pos", "example", "source", "definition")


class _Term(NamedTuple):
    """A term, with what the file says of it and of its entry, by data category in lower case."""

    wording: Wording
    facts: dict[str, str]


def is_tbx(head: str) -> bool:
    """Tell whether XML that starts with `head` is TBX."""
    return _ROOT.search(head) is not None


def tbx_table(text: str, request: Request) -> Table:
    """Return a row for each entry, led by its preferred term in one language.

    Raises:
        InputError: The XML is malformed, or has no term in the language that was named.
    """
    root = _parse(text, request.name)
    is_ours = any("spacy-jngram" in _text(each) for each in _all(root, ("sourcedesc",)))
    entries = [(int(each.attrib["line"]), _terms(each, is_ours)) for each in _all(root, _ENTRIES)]
    languages = list(dict.fromkeys(term.wording.lang for _, terms in entries for term in terms))
    lang = _choose(languages, root.get("lang", ""), request)
    target = request.columns.get("translation")
    others = [each for each in languages if each != lang and (not target or _is(each, str(target)))]
    header = [str(request.columns.get("word", "term")), *_COLUMNS, "note"]
    header[header.index("translation")] = str(target or "translation")
    # A note of the whole entry such as "owner: Ann" is a column. So `terms/tbx.py` writes them.
    labelled = [_labelled_notes(each, is_ours) for each in _all(root, _ENTRIES)]
    header += dict.fromkeys(name for notes in labelled for name in notes if name not in header)
    rows = []
    for (line, terms), notes in zip(entries, labelled, strict=True):
        cells = dict(zip(header, _row(terms, lang, others[:1], is_ours), strict=False)) | notes
        rows.append((line, [cells.get(name, "") for name in header]))
    wordings = [tuple(term.wording for term in terms) for _, terms in entries]
    form = f"TBX, in {lang}" if len(languages) > 1 else "TBX"
    return Table(request.name, form, rows, header, is_fixed=True, wordings=wordings)


def _labelled_notes(entry: Element, is_ours: bool) -> dict[str, str]:
    cells = (_as_cell(_text(each), is_ours) for each in entry if each.tag == "note")
    return dict(filter(None, cells))


def _as_cell(note: str, is_ours: bool) -> tuple[str, str] | None:
    found = _LABELLED.fullmatch(note)
    return (found[1], found[2]) if found and (is_ours or found[1] in _KEPT_UP) else None


def _row(terms: list[_Term], lang: str, other: list[str], is_ours: bool) -> list[str]:
    own = _best_first([term for term in terms if term.wording.lang == lang])
    if not own:
        return [""]
    main, *rest = own
    allowed = [term.wording for term in rest if not _UNWANTED.search(term.wording.status)]
    short = [each.text for each in allowed if each.type in _SHORT_FORMS][:1]
    translations = _best_first([term for term in terms if term.wording.lang in other])
    # Our own export writes a gloss that is no abbreviation as a note of the term itself.
    gloss = short[0] if short else main.facts["own note"] * is_ours
    notes = main.facts["own note"] * (not is_ours), main.facts["shared note"]
    return [
        main.wording.text,
        " | ".join(each.text for each in allowed if each.text not in short),
        gloss,
        translations[0].wording.text if translations else "",
        main.wording.status,
        *(main.facts.get(name, "") for name in ("partofspeech", "context", "source", "definition")),
        " ".join(filter(None, notes)),
    ]


def _best_first(terms: list[_Term]) -> list[_Term]:
    def place(term: _Term) -> tuple[bool, bool]:
        status = term.wording.status
        return bool(_UNWANTED.search(status)), "preferred" not in status.lower()

    return sorted(terms, key=place)


def _choose(languages: list[str], main: str, request: Request) -> str:
    """Return the language that the user named, or that suits the list, or the file's main one."""
    if named := request.columns.get("word"):
        for lang in languages:
            if _is(lang, str(named)):
                return lang
        listed = ", ".join(languages)
        raise InputError(f"this TBX has no language {named!r}. It has: {listed}.", request.name)

    def place(lang: str) -> tuple[bool, ...]:
        suits = request.kind.is_for_tokenizer and is_unspaced(_code(lang))
        return _code(lang) != request.lang, not suits, _code(lang) != _code(main)

    return min(languages, key=place, default="")


def _is(lang: str, name: str) -> bool:
    return name.lower() in (lang.lower(), _code(lang)) or (
        "-" not in name and language_of(name) == _code(lang)
    )


def _code(lang: str) -> str:
    return re.split("[-_]", lang.lower())[0]


def _terms(entry: Element, is_ours: bool) -> list[_Term]:
    terms = []
    for section in _all(entry, _LANGUAGES):
        shared = _facts(entry, _LANGUAGES) | _facts(section, _TERMS)
        notes = (_text(each) for each in (*entry, *section) if each.tag == "note")
        shared["shared note"] = " ".join(each for each in notes if not _as_cell(each, is_ours))
        for group in _all(section, _TERMS):
            own = _facts(group, ())
            facts = shared | own | {"own note": own.get("note", "")}
            status = next((facts[name] for name in _STATUSES if name in facts), "")
            lang, type = section.get("lang", ""), facts.get("termtype", "")
            if text := facts.get("term"):
                terms.append(_Term(Wording(text, lang, status, type), facts))
    return terms


def _facts(parent: Element, but: tuple[str, ...]) -> dict[str, str]:
    """Return the first text of each data category below `parent`, outside the tags in `but`."""
    facts: dict[str, str] = {}
    for child in parent:
        for each in () if child.tag in but else child.iter():
            if not each.tag.endswith("grp"):
                facts.setdefault(each.get("type", each.tag).lower(), _text(each))
    return facts


def _all(parent: Element, tags: tuple[str, ...]) -> list[Element]:
    return [each for each in parent.iter() if each.tag in tags]


def _text(element: Element) -> str:
    return re.sub(r"[ \t\n]+", " ", "".join(element.itertext())).strip()


def _parse(text: str, name: str) -> Element:
    """Build a tree whose names have no prefix and are in lower case. Each element has its line."""
    parser, builder = expat.ParserCreate(), TreeBuilder()
    blank_lines = text[: len(text) - len(text.lstrip())].count("\n")

    def local(name: str) -> str:
        return name.rpartition(":")[2].lower()

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = {"line": str(parser.CurrentLineNumber + blank_lines)}
        builder.start(local(tag), {local(key): each for key, each in attributes.items()} | line)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(local(tag))
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        message = f"this TBX is malformed: {expat.ErrorString(error.code)}. Export it again."
        raise InputError(message, name, error.lineno + blank_lines) from None
    return builder.close()
