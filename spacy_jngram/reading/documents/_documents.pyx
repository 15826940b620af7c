"""The loops that every document passes through on its way from a reader."""

from ...text._characters cimport first_in, is_blank

from .document import Document

cdef object new_tuple = tuple.__new__  # Faster than calling `Document`.


def from_lines(lines, str name):
    """Yield a document of the file `name` for each numbered line that is not blank."""
    for number, line in lines:
        if not is_blank(line):
            yield new_tuple(Document, (line, name, number, {}, ()))


def from_records(records, str name):
    """Yield a document for each `Record`. A place ends with its number, as "row 7" does."""
    cdef str place
    for record in records:
        text, line, meta, place = record
        if not place:
            yield new_tuple(Document, (text, name, line, meta, ()))
            continue
        numbering = place.rstrip("0123456789")
        document = new_tuple(Document, (text, name, int(place[len(numbering) :]), meta, ()))
        document.numbering = numbering
        yield document


def with_ordinals(paragraphs):
    """Yield paragraphs, each with its rank among those in a row that start at the same place."""
    cdef Py_ssize_t ordinal = 1
    source = line = None
    for paragraph in paragraphs:
        if paragraph.line == line and paragraph.source == source:
            ordinal += 1
            paragraph.ordinal = ordinal
        else:
            source, line, ordinal = paragraph.source, paragraph.line, 1
        yield paragraph


def mended(documents, bytes table not None, mend):
    """Yield documents, but for those with a character of a `character_table`.

    Of those, yield `mend(document, character)`, unless its text is blank.
    """
    cdef Py_ssize_t found
    for document in documents:
        found = first_in(document.text, table)
        if found < 0:
            yield document
            continue
        document = mend(document, chr(found))
        if not is_blank(document.text):
            yield document
