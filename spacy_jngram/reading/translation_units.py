"""Both sides of translations: TMX, XLIFF, gettext, and tables with a column for each language."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from operator import attrgetter

from ..errors import InputError
from ..files import summary
from ..files.streams import STDIN, reading
from ..tables.records import format_by_name
from .corpus import Document, ReadOptions, read_source, source_format
from .documents import formats
from .documents.opening import peeking
from .documents.sides import TranslationUnit as TranslationUnit
from .documents.sides import source_documents
from .normalizing import fold as normalize
from .sources import Sources, expand_sources
from .translation_tables import TABLES, is_in_two_languages, table_units

_WITH_SIDES = ("tmx", "xliff", "po")
_DEFAULTS = ReadOptions()
_NO_PAIRS = (
    "this holds no translations. Give TMX, XLIFF, a .po file, or a table with a column for each "
    "language."
)


def read_translations(
    sources: Sources, options: ReadOptions = _DEFAULTS
) -> Iterator[TranslationUnit]:
    """Yield the units of translation memories, jobs, catalogues and tables.

    Args:
        sources: Files, archives, folders or globs. Files in one language are left out, with a note.
        options: How to read them. Its `field` makes another side the source: "target", a language
            or a column. With a comma it names both sides, as in "ja,de".

    Raises:
        InputError: A file cannot be read or lacks the side, or no file holds translations.

    Examples:
        >>> next(read_translations("examples/documents/display.po")).target
        '本日の発電量: … kWh'
    """
    paths, has_any = expand_sources(sources, options.encoding), False
    with reading(paths):
        for path in paths:
            unit = None
            for unit in units_of(path, options):
                yield unit
            has_any = has_any or unit is not None
            if unit is None and len(paths) > 1:
                summary.file_failed(path)
                summary.leave_out(path, "it holds no translations.")
    if not has_any:
        raise InputError(_NO_PAIRS, paths[0] if len(paths) == 1 else None)


def units_of(path: str, options: ReadOptions) -> Iterator[TranslationUnit]:
    """Yield the units of one file or archive, which has none if it is in one language."""
    if format_by_name(path) in TABLES:
        units = table_units(path, options)
    else:
        units = _document_units(path, replace(options, documents="line"))
    for unit in units:
        source, target = (normalize(text, options.normalization) for text in unit[:2])
        yield unit._replace(source=source, target=target)


def read_drafts(sources: Sources, options: ReadOptions = _DEFAULTS) -> Iterator[Document]:
    """Yield the documents of a corpus, but of translations each whole target with its source."""
    paths = expand_sources(sources, options.encoding, as_they_stand=options.markup == "none")
    with reading(paths):
        for path in paths:
            if format_by_name(path) in TABLES and is_in_two_languages(path, options):
                as_target = replace(options, field=options.field or "target")
                yield from source_documents(units_of(path, as_target))
                continue
            for unit, run in groupby(read_source(path, options), attrgetter("unit")):
                first, *rest = run
                if unit is None or not rest:
                    yield from (first, *rest)
                else:
                    yield first._replace(text="\n".join(each.text for each in (first, *rest)))


def turned(unit: TranslationUnit) -> TranslationUnit:
    """Return a unit with its sides exchanged."""
    source, target, file, line, target_line, languages = unit
    return TranslationUnit(target, source, file, target_line, line, languages[::-1])


def _document_units(path: str, options: ReadOptions) -> Iterator[TranslationUnit]:
    """An archive may hold other documents too, so it is read as usual, from the target side."""
    format = _format(path, options)
    if format in _WITH_SIDES:
        as_source = replace(options, field=options.field or "source")
        yield from distinct_units(read_source(path, as_source))
    elif format in formats.ARCHIVES:
        units = distinct_units(read_source(path, options))
        yield from units if options.field else (turned(unit) for unit in units if unit.target)


def _format(path: str, options: ReadOptions) -> str | None:
    if path == STDIN:  # It can be read only once.
        return options.markup if options.markup in _WITH_SIDES else "tmx"
    with peeking(path) as (head, _):
        start = head.replace(b"\0", b"").decode(errors="ignore").lstrip("\ufeff")
        return formats.packed_format(path, head) or source_format(path, start, options)


def distinct_units(documents: Iterable[Document]) -> Iterator[TranslationUnit]:
    """Yield the units of some documents, once each. The paragraphs of a message share one."""
    last = None
    for document in documents:
        if document.unit is not None and document.unit is not last:
            yield (last := document.unit)


def holds_translations(path: str, options: ReadOptions) -> bool:
    """Tell whether a file is plainly in two languages, by its format, header or columns."""
    if format_by_name(path) not in TABLES:
        return path != STDIN and _format(path, options) in _WITH_SIDES
    return is_in_two_languages(path, options)
