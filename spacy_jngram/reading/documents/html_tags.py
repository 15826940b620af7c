"""What the tags and attributes of HTML mean for the text inside them."""

import re
from functools import lru_cache

from .prose import ASIDE, GAP

Attributes = list[tuple[str, str | None]]


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


HEADINGS = _names("h1 h2 h3 h4 h5 h6")
BLOCKS = HEADINGS | _names(
    "address article aside blockquote body br button caption center dd details dialog dir div dl "
    "dt fieldset figcaption figure footer form header hgroup hr legend li listing main menu nav ol "
    "option p pre section select summary table tbody td textarea tfoot th thead title tr ul xmp"
)
PLAIN_BLOCKS = _names("p div li td tr ul ol")  # Without attributes, they only end a paragraph.
VOID = _names("area base br col embed hr img input link meta param source track wbr")
STRESSES = _names("b strong em i dfn dt")
PHRASES = STRESSES | _names(
    "a abbr acronym bdi bdo big cite data font ins label mark nobr q rb ruby small span sub sup "
    "time u wbr"
)
# The elements whose content goes, and what each leaves in its sentence.
REMOVED = {
    **dict.fromkeys(_names("code kbd samp tt var math mjx-container svg img object embed"), GAP),
    **dict.fromkeys(_names("script style template noscript iframe audio video canvas xml"), ASIDE),
    **dict.fromkeys(_names("del s strike title pre listing xmp nav button select textarea"), ASIDE),
    **dict.fromkeys(_names("rt rp rtc"), ""),
}
# The open elements that a start tag ends, when their own end tags are left out.
ENDS = {
    **dict.fromkeys(BLOCKS - {"br", "button", "select", "textarea"}, _names("p")),
    **dict.fromkeys(("dd", "dt"), _names("p dd dt")),
    **dict.fromkeys(("td", "th"), _names("p td th")),
    **dict.fromkeys(("rb", "rt", "rp"), _names("rb rt rp")),
    "li": _names("p li"),
    "tr": _names("p td th tr"),
}
# What ends a removed element that is never closed. A menu holds lists and other blocks itself.
AFTER_UNCLOSED = BLOCKS - {"br", "option"}
AFTER_UNCLOSED_MENU = HEADINGS | _names("p main article")
ORDINARY = PLAIN_BLOCKS | PHRASES | HEADINGS  # The parser reads no such element as raw text.
TELLING = _names("class id role style hidden aria-hidden epub:type")
_MENU_ROLES = _names("navigation search menu menubar toolbar doc-toc doc-pagelist doc-index")
_FRAME_ROLES = _names("banner contentinfo complementary dialog")
_UNSEEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden")
_MARK_CLASS = re.compile(
    r"(?<!\S)(?:headerlink|mw-editsection|sr-only|visually-hidden|screen-reader-text|noteref"
    r"|footnote-ref(?:erence)?|doc-noteref|pagebreak|doc-pagebreak|pagenum)(?!\S)"
)
_FORMULA_CLASS = re.compile(r"(?<!\S)(?:math|katex|mathjax|mwe-math-element|sig)(?!\S)")
_NOTE_CLASS = re.compile(r"(?:foot|end|rear)note")
_SUBJECT_CLASS = re.compile(r"(?<!\S)(?:tag|category)-\S+")  # A blog's post lists its subjects.
_FRAME_CLASS = re.compile(
    r"(?<![a-z])(?:(?:g|sub|global|local|side|top|site)?(?:nav|navi|menu)|navbar|navbox|navigation"
    r"|navheader|navfooter|breadcrumbs?|topicpath|pankuzu|(?:sphinx)?sidebar|footer|header|toc"
    r"|toctree|cookies?|banner|share|social|pagination|pager|pagetop|skip|advert|ads"
    r"|related(?![-_]?work)|copyright)(?![a-z])"
)


def gaiji(attrs: Attributes) -> str:
    """The character that an image stands for, in a Japanese book whose fonts may lack it."""
    named = dict(attrs)
    text = named.get("alt") or ""
    return text if len(text) == 1 and "gaiji" in (named.get("class") or "") else ""


@lru_cache(maxsize=1024)
def role_of(tag: str, attributes: tuple[tuple[str, str | None], ...]) -> tuple[str, str | None]:
    """What attributes make of an element: its role, and what it leaves behind if it is removed."""
    if tag in REMOVED:
        return "", REMOVED[tag]
    attrs = dict(attributes)
    role, kind = attrs.get("role"), attrs.get("epub:type") or ""
    classes = f"{attrs.get('class') or ''} {kind} {role or ''}".lower()
    is_unseen = "hidden" in attrs or attrs.get("aria-hidden") == "true"
    if tag in ("html", "body"):  # A script may show it, and its classes describe the whole page.
        return "", None
    formula = _FORMULA_CLASS.findall(classes)
    if formula and not (formula == ["math"] and tag in BLOCKS):
        return "", GAP
    if is_unseen or role in _MENU_ROLES or _UNSEEN.search(attrs.get("style") or ""):
        return "", ASIDE
    if _MARK_CLASS.search(classes) or (tag == "sup" and "reference" in classes):
        return "", ASIDE
    if role == "main":
        return "main", None
    if formula:  # The block may as well be a school's page on the subject.
        return "math", None
    if tag not in BLOCKS or tag in ("tr", "th"):  # A table has a "header" too.
        return "", None
    if _NOTE_CLASS.search(classes):
        return "note", None
    # The id of a section repeats its title, which may well be "Cookies".
    own_id = "" if tag == "p" or "section" in f"{tag} {classes}" else attrs.get("id") or ""
    names = f"{_SUBJECT_CLASS.sub('', classes)} {own_id.lower()}"
    is_frame = role in _FRAME_ROLES or _FRAME_CLASS.search(names)
    return "frame" if is_frame else "", None
