"""One side of a translation memory (TMX) or of a translation job (XLIFF 1.2 and 2)."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from ...errors import InputError
from ._paragraphs import character_table, first_of
from .document import Document
from .prose import GAP, Prose
from .xml_events import Attributes, Kind, XmlReader, declaration_first, kinds, local_name

_CODE_SIGNS = character_table("<%{&_")

_PLACEHOLDER = re.compile(
    r"%(?<!\d%)(?:\d+\$|\(\w+\))?[-+#0']*[\d*]*(?:\.[\d*]+)?[hljzt]{0,2}[sdifurxXcgmp@]|%\d\b"
    r"|[$%]?\{\{?[\w.:!]*\}\}?",
    re.ASCII,
)
# ICU's choices, as in `{n, plural, one {# file} other {# files}}`: what opens each wording.
_CHOICE = r"\{\s*\w+\s*,\s*(?:plural|select\w*)\s*,"
_WORDING = re.compile(
    rf"{_CHOICE}[^{{}}]*\{{|\}}\s*(?:=\d+|zero|one|two|few|many|other|(?:fe)?male)\s*\{{"
)
# Translation tools pass on Word's control characters, which XML forbids.
_CONTROLS = {chr(code): " " for code in range(1, 32) if chr(code) not in "\t\n\r"}
_CONTROLS |= {"\x1e": "-", "\x1f": ""}  # A hyphen that never breaks, and an optional one.
_CONTROL_SIGNS = character_table(_CONTROLS)
_CONTROL = re.compile(f"[{''.join(_CONTROLS)}]|&#(?:x0*([01]?[\\da-fA-F])|0*([0-3]?\\d));")
_ACCELERATOR = re.compile(r"\([_&][A-Za-z0-9]\)|(?<!\w)[_&](?=[^\W_]+(?![\w;]))")
_INNER_ACCELERATOR = re.compile(r"\b([A-Z][a-z]*)[_&]([a-z]+)\b(?!;)")
_TAG = re.compile(r"</?([A-Za-z][\w:-]*)(?:\s[^<>]*)?/?>")
_INLINE_TAGS = {"a", "b", "i", "u", "em", "strong", "span", "small", "big", "font"}
# `bpt`, `ept` and `it` hold the translated file's own tags, and the others stand for a value.
_CODES = kinds({Kind.SILENT: "bpt ept it", Kind.CODE: "ph x ut"})


def without_codes(message: str) -> str:
    """Return a program's message without its tags, placeholders and keyboard accelerators.

    Examples:
        >>> without_codes("<b>開く</b>(_O)")
        '開く'
    """
    if "<" in message:
        message = _TAG.sub(lambda tag: "" if tag[1].lower() in _INLINE_TAGS else GAP, message)
    if "%" in message or "{" in message:
        has_choice = "{" in message and re.search(_CHOICE, message)
        parts = (_WORDING.sub(GAP, message) if has_choice else message).split("%%")
        message = "%".join(_PLACEHOLDER.sub(GAP, part) for part in parts)
        message = re.sub("[}#]", GAP, message) if has_choice else message
    if "&" in message or "_" in message:
        message = _INNER_ACCELERATOR.sub(r"\1\2", _ACCELERATOR.sub("", message))
        message = unescape(message) if ";" in message else message
    return message


def _is_language(code: str, other: str) -> bool:
    """Whether two codes agree as far as both go, as `ja-JP` and `JA` do."""
    parts = (each.lower().replace("_", "-").split("-") for each in (code, other))
    return all(one == two for one, two in zip(*parts, strict=False))


def _without_controls(run: str) -> str:
    def replacement(match: re.Match[str]) -> str:
        char = chr(int(match[1], 16) if match[1] else int(match[2] or ord(match[0])))
        return _CONTROLS.get(char, match[0])

    is_suspect = first_of(run, _CONTROL_SIGNS) or ("#" in run and "&#" in run)
    return _CONTROL.sub(replacement, run) if is_suspect else run


class _Segments(XmlReader):
    """Reads the segments that a subclass chooses."""

    def __init__(self, name: str, field: str | None) -> None:
        super().__init__(Prose(name))
        self.side = field or "target"
        self.languages: dict[str, None] = {}
        self.is_choosy, self.signs = True, _CODE_SIGNS

    def signed(self, raw: str, line: int, heading: bool) -> None:
        self.prose.paragraph(without_codes(raw), line)

    def documents(self, runs: Iterable[str]) -> Iterator[Document]:
        return self.read(declaration_first(map(_without_controls, runs)))

    def finish(self) -> None:
        if not self.chosen:
            sides = ", ".join(["source", *filter(None, self.languages)])
            message = f"no segment is on the side {self.side!r}. Give --field one of: {sides}."
            raise InputError(message, self.prose.name)


class _Tmx(_Segments):
    """The source is `srclang`, or else the first language. The target is the first other one."""

    KINDS = _CODES | kinds({Kind.ASKED: "header tuv", Kind.CHOSEN: "seg"})

    def __init__(self, name: str, field: str | None) -> None:
        super().__init__(name, field)
        self._sides: dict[str, str] = {}
        self._variants: dict[str, Kind] = {}
        self.answers = "xml:lang", self._variants

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        if "srclang" in attributes or not attributes:
            if (source := attributes.get("srclang", "*all*")) != "*all*":
                self._sides.setdefault("source", source)
            return Kind.SILENT
        language = attributes.get("xml:lang") or attributes.get("lang", "")
        if language not in self._variants:
            self._variants[language] = Kind.INLINE if self._is_wanted(language) else Kind.SILENT
        return self._variants[language]

    def _is_wanted(self, language: str) -> bool:
        if not language:
            return False
        self.languages[language] = None
        if not _is_language(language, self._sides.setdefault("source", language)):
            self._sides.setdefault("target", language)
        return _is_language(language, self._sides.get(self.side, self.side))


class _Xliff(_Segments):
    KINDS = _CODES | kinds(
        {Kind.ASKED: "xliff file mrk", Kind.SILENT: "alt-trans matches ignorable"}
    )

    def kind_of(self, tag: str) -> Kind:
        return Kind.CHOSEN if local_name(tag) == self.side else super().kind_of(tag)

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        """The first file says which side a language is. Trados marks tracked deletions."""
        if local_name(tag) == "mrk":
            return Kind.SILENT if attributes.get("mtype") == "x-sdl-deleted" else Kind.INLINE
        for side, key in (("source", "srcLang"), ("target", "trgLang")):
            language = attributes.get(key) or attributes.get(f"{side}-language") or ""
            self.languages[language] = None
            if _is_language(language, self.side):
                self.side = side
        return Kind.INLINE


def read_tmx(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    return _Tmx(name, field).documents(runs)


def read_xliff(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield the segments of the side `field`: "target" by default, "source", or a language."""
    return _Xliff(name, field).documents(runs)
