"""Streaming XML through expat, for the formats that are built on it.

Expat opens nothing by itself. A reference to an external entity leaves a gap, and expat refuses
entities that expand out of proportion to the file.
"""

from collections.abc import Iterable, Iterator, Mapping
from html.entities import html5
from itertools import chain
from xml.parsers import expat

from ...errors import InputError
from ...files import limits
from ._elements import Kind as Kind
from ._elements import Walker
from .document import Document
from .prose import ASIDE, GAP, Prose

Attributes = dict[str, str]


class MalformedError(InputError):
    """XML cannot be parsed, for the `cause` that expat gives."""

    def __init__(self, cause: str, path: str | None = None, line: int | None = None) -> None:
        remedy = "Mend it, or give --markup html, which forgives more."
        super().__init__(f"this XML is malformed: {cause}. {remedy}", path, line)
        self.cause, self.args = cause, (cause,)


class XmlReader(Walker):
    """A base for readers, which say in `KINDS` what each tag is, by its `local_name`."""

    KINDS: Mapping[str, Kind] = {}
    OTHERS = Kind.INLINE

    def __init__(self, prose: Prose) -> None:
        parser = expat.ParserCreate(intern=None)  # Sharing the strings of tags costs time.
        super().__init__(prose, parser, limits.NESTING.value)
        parser.buffer_text = True
        parser.UseForeignDTD(True)  # So that `&nbsp;` is no error when its DTD is not read.
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self.text.append
        parser.CommentHandler = self._comment
        parser.SkippedEntityHandler = self._named_entity
        parser.ExternalEntityRefHandler = self._external_entity

    def kind_of(self, tag: str) -> Kind:
        """Return what a tag is."""
        return self.KINDS.get(local_name(tag), self.OTHERS)

    def read(self, chunks: Iterable[str] | Iterable[bytes]) -> Iterator[Document]:
        """Yield paragraphs as they are found. Raises `InputError` if the XML is malformed."""
        return chain.from_iterable(self._batches(chunks))

    def finish(self) -> None:
        """Check what was read, after the last paragraph."""

    def _batches(self, chunks: Iterable[str] | Iterable[bytes]) -> Iterator[list[Document]]:
        longest = limits.LENGTH.value
        try:
            for chunk in chunks:
                self.parser.Parse(chunk)
                yield self.prose.take()
                if sum(map(len, self.text)) + sum(map(len, self.prose.pieces)) > longest:
                    raise limits.LENGTH.error("this element", self.prose.name, self.line)
            self.parser.Parse(b"", True)
        except InputError:
            raise
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise MalformedError(
                str(error).partition(": line")[0], self.prose.name, self.line
            ) from None
        finally:
            self.parser = None  # It refers to this reader, and would keep it until a collection.
        yield self.prose.take()
        self.finish()

    @property
    def line(self) -> int:
        """The line that the parser has come to."""
        return self.parser.CurrentLineNumber

    def too_deep(self) -> InputError:
        """Return the error for an element that lies too deep."""
        return limits.NESTING.error("this element", self.prose.name, self.line)

    def _comment(self, comment: str) -> None:
        if self.text and not self.text[-1][-1].isspace():
            self.text.append(ASIDE)

    def _named_entity(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self.text.append(html5.get(f"{name};", GAP))

    def _external_entity(self, *reference: str | None) -> int:
        self.text.append(GAP)
        return 1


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


def local_name(tag: str) -> str:
    """Return a tag without its prefix, in lower case."""
    return tag.rpartition(":")[2].lower()
