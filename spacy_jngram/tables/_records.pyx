"""The loops that run for every record. They take the sound ones, and leave any other to Python."""

import json
from typing import NamedTuple

from cpython.dict cimport PyDict_Update
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ

from ..text._characters cimport is_blank

DECODER = json.JSONDecoder(strict=False)  # People leave tabs in strings.

# A text, its line or row, its other fields, and a place such as `Sheet1!B7` or "row 7", or "".
Record = NamedTuple("Record", [("text", str), ("line", int), ("meta", dict), ("place", str)])
Record.__module__ = __name__

cdef object new_tuple = tuple.__new__  # Faster than calling `Record`.
cdef object scan_once = DECODER.scan_once


cdef class Fields(dict):
    """A record's fields but its text, which remember the `whole` record for a filter to pass on."""

    cdef readonly dict whole

    def __reduce__(self):
        return dict, (dict(self),)  # A worker has no use for a second copy of the text.


cpdef record_of(dict whole, key, line, place):
    """Return the `Record` whose text is `whole[key]`."""
    cdef Fields meta = Fields.__new__(Fields)
    PyDict_Update(meta, whole)
    meta.whole = whole
    text = whole[key]
    del meta[key]
    return new_tuple(Record, (text, line, meta, place))


def with_text(placed, str key, Py_ssize_t longest, otherwise):
    """Yield a `Record` for each line, place and fields whose `key` holds 1 to `longest` characters.

    For any other, or a blank one, yield `otherwise(line, place, fields)` unless that is None.
    """
    cdef dict fields
    for line, place, fields in placed:
        text = fields.get(key)
        if type(text) is str and len(<str>text) <= longest and not is_blank(text):
            yield record_of(fields, key, line, place)
        elif (record := otherwise(line, place, fields)) is not None:
            yield record


def line_objects(lines, Py_ssize_t nesting, otherwise):
    """Yield the number, "" for a place, and the object of each numbered line of JSON.

    For a line that is more or less than an object that `is_plain`, yield `otherwise(number, line)`
    in place of the object, unless that is None.
    """
    cdef str line
    cdef Py_ssize_t end
    for number, line in lines:
        value, end = scanned(line, 0)
        if value is None or end != len(line) or survey(line, 0, end, nesting) < 0:
            value = otherwise(number, line)
        if value is not None:
            yield number, "", value


def array_objects(cursor, Py_ssize_t stop, Py_ssize_t nesting):
    """Yield the line, the place and the object of the items of a JSON array, while they are easy.

    `cursor` has the `text`, the offset `at` which an item starts, its `line`, and the `count` of
    records so far. When the iterator ends, these stand at the first item that starts at `stop`
    or later, or is not an object that `is_plain` with a comma and another object after it.
    """
    cdef str text = cursor.text
    cdef Py_ssize_t at = cursor.at, line = cursor.line, count = cursor.count, end, feeds
    while at < stop:
        value, end = scanned(text, at)
        if value is None:
            break
        end = past_spaces(text, end)
        if end == len(text) or text[end] != ",":
            break
        end = past_spaces(text, end + 1)
        if end == len(text) or text[end] != "{":
            break
        feeds = survey(text, at, end, nesting)
        if feeds < 0:
            break
        count += 1
        yield line, f"record {count}", value
        at, line = end, line + feeds
    cursor.at, cursor.line, cursor.count = at, line, count


def is_plain(str written not None, Py_ssize_t nesting):
    """Tell whether JSON that is `written` so surely needs neither mending nor refusing.

    It has at most `nesting` brackets, no voicing mark, and no escape of one or of a surrogate.
    """
    return survey(written, 0, len(written), nesting) >= 0


cdef tuple scanned(str text, Py_ssize_t at):
    """The valid object that starts at `at`, and where it ends; or else None."""
    if at < len(text) and text[at] == "{":
        try:
            return scan_once(text, at)
        except (ValueError, StopIteration, RecursionError):
            pass
    return None, at


cdef Py_ssize_t past_spaces(str text, Py_ssize_t at) noexcept:
    while at < len(text) and text[at] in " \t\r\n":
        at += 1
    return at


cdef Py_ssize_t survey(str text, Py_ssize_t start, Py_ssize_t end, Py_ssize_t nesting) except -2:
    """The line feeds in `text[start:end]`, or -1 unless that `is_plain`."""
    cdef int kind = PyUnicode_KIND(text)
    cdef void *data = PyUnicode_DATA(text)
    cdef unsigned int point, feeds = 0, brackets = 0, marks = 0, escapes = 0
    cdef Py_ssize_t at
    for at in range(start, end):  # No branch, so that the compiler can take many at a time.
        point = PyUnicode_READ(kind, data, at)
        feeds += point == ord("\n")
        brackets += (point == ord("[")) | (point == ord("{"))
        marks |= (point == 0x3099) | (point == 0x309A)
        escapes |= point == ord("\\")
    if marks or brackets > nesting:
        return -1
    if escapes:
        for at in range(start, end - len("\\u0000") + 1):
            if text[at] == "\\" and text[at + 1] == "u" and is_odd_escape(text, at + 2):
                return -1
    return feeds


cdef inline bint is_odd_escape(str text, Py_ssize_t at) except -1:
    """Whether the four digits at `at` may be those of a surrogate or a voicing mark."""
    if text[at] == "3" and text[at + 1] == "0" and text[at + 2] == "9":
        return text[at + 3] in "9aA"
    return text[at] in "dD" and text[at + 1] not in "01234567"
