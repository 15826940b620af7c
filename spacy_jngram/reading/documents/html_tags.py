"""What the tags and attributes of HTML mean for the text inside them."""

import re
from collections.abc import Mapping
from enum import Enum, auto

from ..dropped import Reason
from .prose import ASIDE, GAP


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


HEADINGS = _names("h1 h2 h3 h4 h5 h6")
BLOCKS = HEADINGS | _names(
    "address article aside blockquote body br button caption center dd details dialog dir div dl "
    "dt fieldset figcaption figure footer form header hgroup hr legend li listing main menu nav ol "
    "option p pre section select summary table tbody td textarea tfoot th thead title tr ul xmp"
)
VOID = _names("area base br col embed hr img input link meta param source track wbr")
STRESSES = _names("b strong em i dfn dt")
PHRASES = STRESSES | _names(
    "a abbr acronym bdi bdo big cite data font ins label mark nobr q rb ruby small span sub sup "
    "time u wbr"
)
# The open elements that a start tag ends, when their own end tags are left out.
ENDS = {
    **dict.fromkeys(BLOCKS - {"br", "button", "select", "textarea"}, _names("p")),
    **dict.fromkeys(("dd", "dt"), _names("p dd dt")),
    **dict.fromkeys(("td", "th"), _names("p td th")),
    **dict.fromkeys(("rb", "rt", "rp"), _names("rb rt rp")),
    "li": _names("p li"),
    "tr": _names("p td th tr"),
    "option": _names("p option"),
}
OPTIONAL_ENDS = _names("p li dd dt td th tr thead tbody tfoot rb rt rp rtc option")

# Why the content of an element goes, and what it leaves in its sentence.
Removal = tuple[Reason, str]
_REMOVALS: dict[Removal, str] = {
    (Reason.CODE, GAP): "code kbd samp tt var",
    (Reason.CODE, ASIDE): "script style template xml pre listing xmp",
    (Reason.FORMULA, GAP): "math mjx-container",
    (Reason.PICTURE, GAP): "svg img object embed",
    (Reason.HIDDEN, ASIDE): "noscript iframe audio video canvas",
    (Reason.DELETED, ASIDE): "del s strike",
    (Reason.METADATA, ASIDE): "title",
    (Reason.MENU, ASIDE): "nav",
    (Reason.FORM, ASIDE): "button select textarea",
    (Reason.RUBY, ""): "rt rp rtc",
}
_REMOVED = {tag: removal for removal, tags in _REMOVALS.items() for tag in tags.split()}
# By a class, a role or an EPUB type.
_REMOVALS_BY_NAME: dict[Removal, str] = {
    (Reason.FORMULA, GAP): "katex mathjax mwe-math-element",
    (Reason.HIDDEN, ASIDE): "sr-only visually-hidden screen-reader-text",
    (Reason.MARKUP, ASIDE): "headerlink mw-editsection",
    (Reason.REFERENCE, ASIDE): "noteref footnote-ref footnote-reference doc-noteref",
    (Reason.PAGE_NUMBER, ASIDE): "pagenum doc-pagebreak",
    (Reason.LICENCE, ASIDE): "pg-boilerplate",
}
_REMOVED_BY_NAME = {name: why for why, names in _REMOVALS_BY_NAME.items() for name in names.split()}
_MENU_ROLES = _names("navigation search menu menubar toolbar doc-toc doc-pagelist doc-index")
_UNSEEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden")
# What a click shows.
_FOLDED = re.compile(
    r"(?<![a-z])(?:tab|tabpanel|pane|accordion|collapse|answer|faq|slide)s?(?![a-z])"
)

_FRAME = (
    r"(?:g|sub|global|local|side|top|site)?(?:nav|navi|menu)|navbar|navbox|navigation|navheader"
    r"|navfooter|breadcrumbs?|topicpath|pankuzu|footer|header|toc|toctree|pagination|pager|pagetop"
)
_SIDE = r"(?:sphinx)?sidebar|banner|share|social|skip|advert|ads|related|copyright|cookies?|menu"
_PLACED = r"(?:(?:l|c|js|site|global|page|main|top|left|right|common)[-_])?"
_BOXED = r"(?:[-_]?(?:area|bar|box|container|inner|links?|list|nav|wrap|wrapper))?"
_SURE_FRAME = re.compile(
    rf"{_PLACED}(?!menu)(?:{_FRAME}){_BOXED}|cookies?[-_](?:banner|bar|consent|notice)"
)
_LIKELY_FRAME = re.compile(rf"{_PLACED}(?:(?:sphinx)?sidebar|banner|advert|ads|copyright){_BOXED}")
_POSSIBLE_FRAME = re.compile(rf"(?<![a-z])(?:{_FRAME}|{_SIDE})(?![a-z])")
_NOTE = re.compile(r"(?:foot|end|rear)note")


class Frame(Enum):
    """How sure it is that an element is a part of what a site puts around each page."""

    SURE = auto()  # Its whole name says so, as `site-footer` does.
    LIKELY = auto()  # An `aside`, which may as well hold a part of the text.
    POSSIBLE = auto()  # A word of its name says so, as in `social-security`.


def removal(tag: str, attributes: Mapping[str, str]) -> Removal | None:
    """Return why the content of an element goes, if it does, and what it leaves."""
    if tag in _REMOVED:
        return _REMOVED[tag]
    if not attributes or tag in ("html", "body"):  # A script may show the body.
        return None
    names = _names_of(attributes)
    for name in names:
        if name in _REMOVED_BY_NAME:
            return _REMOVED_BY_NAME[name]
    if attributes.get("role") in _MENU_ROLES:
        return Reason.MENU, ASIDE
    if tag == "dt" and "sig" in names:  # The signature of a function, from Sphinx.
        return Reason.CODE, GAP
    if tag not in BLOCKS:
        if "math" in names:
            return Reason.FORMULA, GAP
        if tag == "sup" and "reference" in names:
            return Reason.REFERENCE, ASIDE
        if "pagebreak" in names:
            return Reason.PAGE_NUMBER, ASIDE
        if attributes.get("aria-hidden") == "true":  # An icon, or a second copy.
            return Reason.HIDDEN, ASIDE
    is_hidden = attributes.get("hidden", "until-found") != "until-found"
    if is_hidden or _UNSEEN.search(attributes.get("style", "")):
        return None if _FOLDED.search(" ".join(names)) else (Reason.HIDDEN, ASIDE)
    return None


def frame(tag: str, attributes: Mapping[str, str]) -> Frame | None:
    """Return how sure it is that a block is a part of a site's frame, if anything says so."""
    if tag in ("body", "main", "tr", "th"):  # A table has a "header" too.
        return None
    names = _names_of(attributes)
    if any(map(_NOTE.search, names)):
        return None
    # The id of a section repeats its title, which may well be "Navigation".
    if "id" in attributes and tag not in ("p", "section", *HEADINGS) and "section" not in names:
        names.append(attributes["id"].lower())
    role = attributes.get("role")
    if tag in ("header", "footer", "nav") or role in ("banner", "contentinfo"):
        return Frame.SURE
    if any(map(_SURE_FRAME.fullmatch, names)):
        return Frame.SURE
    if tag == "aside" or role in ("complementary", "dialog"):
        return Frame.LIKELY
    if any(map(_LIKELY_FRAME.fullmatch, names)):
        return Frame.LIKELY
    return Frame.POSSIBLE if any(map(_POSSIBLE_FRAME.search, names)) else None


def gaiji(attributes: Mapping[str, str]) -> str:
    """Return the character that an image stands for, in a book whose fonts may lack it."""
    text = attributes.get("alt", "")
    return text if len(text) == 1 and "gaiji" in attributes.get("class", "") else ""


def _names_of(attributes: Mapping[str, str]) -> list[str]:
    written = (attributes.get(key, "") for key in ("class", "epub:type", "role"))
    return " ".join(written).lower().split()
