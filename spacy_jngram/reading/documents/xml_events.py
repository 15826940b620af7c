"""Streaming XML through expat, for the formats that are built on it.

Expat opens nothing by itself. A reference to an external entity leaves a gap, and expat refuses
entities that expand out of proportion to the file.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from html.entities import html5
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from ...files import limits
from .prose import GAP

Attributes = dict[str, str]
Chunks = Iterable[str] | Iterable[bytes]

LINE = "#line"  # The attribute in which `elements` gives the line of each start tag.


class MalformedError(InputError):
    """XML cannot be parsed, for the `cause` that expat gives."""

    def __init__(self, cause: str, path: str | None = None, line: int | None = None) -> None:
        remedy = 'Mend it, or give `markup="html"`, which forgives more.'
        super().__init__(f"this XML is malformed: {cause}. {remedy}", path, line)
        self.cause, self.args = cause, (cause,)


class Parser:
    """Runs expat on the file `name`. Text gathers in `text`; the caller takes the tags."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.text: list[str] = []
        self.expat = expat.ParserCreate()
        self.expat.buffer_text = True
        self.expat.UseForeignDTD(True)  # So that `&nbsp;` is no error when its DTD is not read.
        self.expat.CharacterDataHandler = self.text.append
        self.expat.SkippedEntityHandler = self._named_entity
        self.expat.ExternalEntityRefHandler = self._external_entity

    @property
    def line(self) -> int:
        """The line that the parser has come to."""
        return self.expat.CurrentLineNumber

    def steps(self, chunks: Chunks, waiting: Collection[str] = ()) -> Iterator[None]:
        """Parse the file, and stop after each chunk for the caller to take what was found.

        `waiting` is the text that the caller holds for an element that is still open.
        """
        longest = limits.LENGTH.value
        try:
            for chunk in chunks:
                self.expat.Parse(chunk)
                yield
                if sum(map(len, self.text)) + sum(map(len, waiting)) > longest:
                    raise limits.LENGTH.error("this element", self.name, self.line)
            self.expat.Parse(b"", True)
        except InputError:
            raise
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise MalformedError(str(error).partition(": line")[0], self.name, self.line) from None
        finally:
            self._let_go()
        yield

    def _let_go(self) -> None:
        """Expat's handlers refer to what refers to expat, and would be kept until a collection."""
        for handler in ("StartElement", "EndElement", "Comment", "StartDoctypeDecl"):
            setattr(self.expat, f"{handler}Handler", None)
        self.expat.SkippedEntityHandler = self.expat.ExternalEntityRefHandler = None

    def too_deep(self) -> InputError:
        """Return the error for an element that lies too deep."""
        return limits.NESTING.error("this element", self.name, self.line)

    def _named_entity(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self.text.append(html5.get(f"{name};", GAP))

    def _external_entity(self, *reference: str | None) -> int:
        self.text.append(GAP)
        return 1


class _Trees(Parser):
    """Builds a tree of each outermost element whose local name is among `tags`."""

    def __init__(self, name: str, tags: Collection[str], starts: Collection[str]) -> None:
        super().__init__(name)
        self._tags, self._starts = tags, starts
        self._found: list[Element] = []
        self._builder = TreeBuilder()
        self._depth = self._depth_in_tree = 0
        self._deepest = limits.NESTING.value
        self.expat.StartElementHandler = self._start
        self.expat.EndElementHandler = self._end

    def read(self, chunks: Chunks) -> Iterator[Element]:
        for _ in self.steps(chunks):
            found, self._found = self._found, []
            yield from found

    def _start(self, tag: str, attributes: Attributes) -> None:
        self._depth += 1
        if self._depth > self._deepest:
            raise self.too_deep()
        if self.text:
            self._take_text()
        tag = local_name(tag)
        attributes[LINE] = str(self.expat.CurrentLineNumber)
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
        if self.text:
            self._take_text()
        if self._depth_in_tree:
            element = self._builder.end(local_name(tag))
            self._depth_in_tree -= 1
            if not self._depth_in_tree:
                self._found.append(element)

    def _take_text(self) -> None:
        if self._depth_in_tree:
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


@lru_cache(maxsize=1024)
def local_name(tag: str) -> str:
    """Return a tag without its prefix, in lower case."""
    return tag.rpartition(":")[2].lower()
