"""Streaming XML through expat, for the formats that are built on it.

`XmlReader` turns elements into paragraphs by a table of tags, and `elements` gives them as trees.
Expat opens nothing by itself. A reference to an external entity leaves a gap, and expat refuses
entities that expand out of proportion to the file.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from enum import IntEnum
from functools import lru_cache
from html.entities import html5
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from ...files import limits
from ..dropped import Reason
from .document import Document
from .prose import ASIDE, GAP, STRESS, UNSTRESS, Prose

Attributes = dict[str, str]
Chunks = Iterable[str] | Iterable[bytes]

LINE = "#line"  # The attribute in which `elements` gives the line of each start tag.


class MalformedError(InputError):
    """XML cannot be parsed, for the `cause` that expat gives."""

    def __init__(self, cause: str, path: str | None = None, line: int | None = None) -> None:
        remedy = 'Mend it, or give `markup="html"`, which forgives more.'
        super().__init__(f"this XML is malformed: {cause}. {remedy}", path, line)
        self.cause, self.args = cause, (cause,)


class Kind(IntEnum):
    """What an element is. Those up to `CHOSEN` are paragraphs, and those from `CODE` on go."""

    UNKNOWN = 0  # A paragraph, unless it stands amid text.
    BLOCK = 1
    HEADING = 2
    CHOSEN = 3  # When only some text is wanted, it is that inside these.
    INLINE = 4
    STRESSED = 5
    APART = 6  # Inline, but no part of one word with the element beside it.
    ASKED = 7  # `XmlReader.ask` decides, by the attributes.
    CODE = 8  # It leaves a gap.
    REMARK = 9  # It leaves an aside.
    SILENT = 10  # It leaves nothing.


# Looking up a member on its class would take longer than all else that is done for a tag.
_UNKNOWN, _BLOCK, _HEADING, _CHOSEN, _INLINE, _STRESSED, _APART, _ASKED, _CODE, _REMARK, _ = Kind
_MARKERS = {_STRESSED: STRESS, _CODE: GAP, _REMARK: ASIDE}
_REASONS = {_CODE: Reason.CODE, _REMARK: Reason.COMMENT}


class _Parser:
    """Runs expat on the file `name`. Its text gathers in `text`; a subclass takes the tags."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.text: list[str] = []
        self._deepest = limits.NESTING.value
        self.parser: Any = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.UseForeignDTD(True)  # So that `&nbsp;` is no error when its DTD is not read.
        self.parser.CharacterDataHandler = self.text.append
        self.parser.SkippedEntityHandler = self._named_entity
        self.parser.ExternalEntityRefHandler = self._external_entity

    @property
    def line(self) -> int:
        """The line that the parser has come to."""
        return self.parser.CurrentLineNumber

    def _steps(self, chunks: Chunks) -> Iterator[None]:
        """Parse the file, and stop after each chunk for the caller to take what was found."""
        longest = limits.LENGTH.value
        try:
            for chunk in chunks:
                self.parser.Parse(chunk)
                yield
                if self._held() > longest:
                    raise limits.LENGTH.error("this element", self.name, self.line)
            self.parser.Parse(b"", True)
        except InputError:
            raise
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise MalformedError(str(error).partition(": line")[0], self.name, self.line) from None
        finally:
            self.parser = None  # It refers to this object, and would keep it until a collection.
        yield

    def _held(self) -> int:
        return sum(map(len, self.text))

    def _named_entity(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self.text.append(html5.get(f"{name};", GAP))

    def _external_entity(self, *reference: str | None) -> int:
        self.text.append(GAP)
        return 1


class XmlReader(_Parser):
    """A base for readers, which say in `KINDS` what each tag is, by its `local_name`.

    The paragraph of an unknown element is closed only at the next tag, as text after the element
    shows that it was inline.

    Attributes:
        KINDS: The kind of each tag. Any other is of the kind `OTHERS`.
        REASONS: Why the content of a tag goes, where its kind does not say so.
        is_choosy: Whether only the text inside chosen elements counts.
        chosen: How many of those there have been.
        is_amid_text: Whether the open element, or an inline one around it, has text of its own.
    """

    KINDS: Mapping[str, Kind] = {}
    OTHERS = Kind.INLINE
    REASONS: Mapping[str, Reason | None] = {}  # With None, the content is not listed.

    def __init__(self, prose: Prose) -> None:
        super().__init__(prose.name)
        self.prose = prose
        self.is_choosy = self.is_amid_text = False
        self.chosen = 0
        self._kinds: dict[str, Kind] = {}
        self._open: list[tuple[Kind, bool, str]] = []  # Kind, `is_amid_text` before it, and tag.
        self._in_chosen = 0
        self._in_removed = self._removed_line = 0  # How deep, and where the element starts.
        self._may_have_ended = False
        self._last_ended: Kind | None = None  # An inline element that no text has followed.
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CommentHandler = self._comment

    @property
    def parent(self) -> str:
        """The local name of the open element, or "" before the root."""
        return local_name(self._open[-1][2]) if self._open else ""

    def read(self, chunks: Chunks) -> Iterator[Document]:
        """Yield paragraphs as they are found. Raises `InputError` if the XML is malformed."""
        for _ in self._steps(chunks):
            yield from self.prose.take()
        self.finish()

    def kind_of(self, tag: str) -> Kind:
        """Return what a tag is. This is asked once for each."""
        return self.KINDS.get(local_name(tag), self.OTHERS)

    def ask(self, tag: str, attributes: Attributes) -> Kind:
        """Return what an element of the kind `ASKED` is."""
        raise NotImplementedError

    def paragraph(self, raw: str, line: int, heading: bool) -> None:
        """Take a finished paragraph, with its markers."""
        self.prose.paragraph(raw, line, heading)

    def finish(self) -> None:
        """Check what was read, after the last paragraph."""

    def mark(self, marker: str) -> None:
        """Add a marker or a sign at the present place."""
        if self._in_chosen or not self.is_choosy:
            self.prose.add(marker, self.parser.CurrentLineNumber)

    def _start(self, tag: str, attributes: Attributes) -> None:
        if len(self._open) + self._in_removed >= self._deepest:
            raise limits.NESTING.error("this element", self.name, self.line)
        if self._in_removed:
            self._in_removed += 1
            return
        if self.text:
            self._take_text()
        kind = self._kinds.get(tag)
        if kind is None:
            kind = self._kinds[tag] = self.kind_of(tag)
        if kind is _ASKED:
            kind = self.ask(tag, attributes)
        if kind is _UNKNOWN and self.is_amid_text:
            kind = _APART
        self._open.append((kind, self.is_amid_text, tag))
        if kind <= _CHOSEN:
            self._close(False)
            self.is_amid_text = False
            if kind is _CHOSEN:
                self._in_chosen += 1
                self.chosen += 1
            return
        if self._may_have_ended or (self._last_ended and _APART in (kind, self._last_ended)):
            self.mark(ASIDE)
        if kind in _MARKERS:
            self.mark(_MARKERS[kind])
        if kind >= _CODE:
            self._in_removed, self._removed_line = 1, self.parser.CurrentLineNumber

    def _end(self, tag: str) -> None:
        if self._in_removed > 1:
            self._in_removed -= 1
            self.text.append(" ")
            return
        if self._in_removed:
            self._drop_text(tag)
        elif self.text:
            self._take_text()
        kind, self.is_amid_text, _ = self._open.pop()
        if kind > _CHOSEN and self._open:
            if kind is _STRESSED:
                self.mark(UNSTRESS)
            if kind < _CODE:
                self._last_ended = kind
        elif kind is _UNKNOWN and self._open:
            self._may_have_ended = True
        else:
            self._close(kind is _HEADING)
            self._in_chosen -= kind is _CHOSEN

    def _take_text(self) -> None:
        text = "".join(self.text)
        self.text.clear()
        if self.is_choosy and not self._in_chosen:
            return
        self._last_ended = None
        if not text.isspace():
            self.is_amid_text, self._may_have_ended = True, False
            self.prose.add(text, self.parser.CurrentLineNumber - text.count("\n"))
        elif self.prose.pieces:
            self.prose.add(text, 0)

    def _drop_text(self, tag: str) -> None:
        """End an element whose content goes."""
        kind = self._open[-1][0]
        reason = self.REASONS.get(local_name(tag), _REASONS.get(kind, Reason.MARKUP))
        if reason and (self._in_chosen or not self.is_choosy):
            self.prose.drop("".join(self.text), reason, self._removed_line)
        self.text.clear()
        self._in_removed = 0

    def _close(self, heading: bool) -> None:
        self._may_have_ended, self._last_ended = False, None
        if self.prose.pieces:
            self.paragraph(self.prose.pop_open(), self.prose.first_line, heading)

    def _comment(self, comment: str) -> None:
        self.prose.drop(comment, Reason.COMMENT, self.line)
        if self.text and not self.text[-1][-1].isspace():
            self.text.append(ASIDE)

    def _held(self) -> int:
        return super()._held() + sum(map(len, self.prose.pieces))


class _Trees(_Parser):
    """Builds a tree of each outermost element whose local name is among `tags`."""

    def __init__(self, name: str, tags: Collection[str], starts: Collection[str]) -> None:
        super().__init__(name)
        self._tags, self._starts = tags, starts
        self._found: list[Element] = []
        self._builder = TreeBuilder()
        self._depth = self._depth_in_tree = 0
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end

    def read(self, chunks: Chunks) -> Iterator[Element]:
        for _ in self._steps(chunks):
            found, self._found = self._found, []
            yield from found

    def _start(self, tag: str, attributes: Attributes) -> None:
        self._depth += 1
        if self._depth > self._deepest:
            raise limits.NESTING.error("this element", self.name, self.line)
        self._take_text()
        tag = local_name(tag)
        attributes[LINE] = str(self.parser.CurrentLineNumber)
        if not self._depth_in_tree:
            if tag in self._starts:
                self._found.append(Element(tag, attributes))
            if tag not in self._tags:
                return
            self._builder = TreeBuilder()
        self._depth_in_tree += 1
        self._builder.start(tag, attributes)

    def _end(self, tag: str) -> None:
        self._depth -= 1
        self._take_text()
        if self._depth_in_tree:
            element = self._builder.end(local_name(tag))
            self._depth_in_tree -= 1
            if not self._depth_in_tree:
                self._found.append(element)

    def _take_text(self) -> None:
        if self.text and self._depth_in_tree:
            self._builder.data("".join(self.text))
        self.text.clear()


def elements(
    chunks: Chunks, name: str, *tags: str, starts: Collection[str] = ()
) -> Iterator[Element]:
    """Yield the tree of each outermost element that is called one of `tags`.

    Tags are given, and come out, as their `local_name`. Attributes stay as they are written.
    Outside those trees, an element called one of `starts` comes at once, without its content.

    Examples:
        >>> [each.text for each in elements(["<a><x:B>One</x:B></a>"], "a.xml", "b")]
        ['One']
    """
    return _Trees(name, tags, starts).read(chunks)


def declaration_first(chunks: Iterable[str]) -> Iterator[str]:
    """Move blank lines from before `<?xml …?>`, where they are an error, to after it."""
    rest = iter(chunks)
    first = next(rest, "")
    text = first.lstrip()
    if text.startswith("<?xml") and len(text) < len(first):
        first = text.replace("?>", "?>" + first[: -len(text)], 1)
    yield first
    yield from rest


def kinds(names: Mapping[Kind, str]) -> dict[str, Kind]:
    """Return the kind of each tag, from the tags of each kind."""
    return {tag: kind for kind, tags in names.items() for tag in tags.split()}


@lru_cache(maxsize=1024)
def local_name(tag: str) -> str:
    """Return a tag without its prefix, in lower case."""
    return tag.rpartition(":")[2].lower()
