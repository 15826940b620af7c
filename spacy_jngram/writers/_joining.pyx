"""Joining columns into rows of UTF-8, and numbering the distinct values of a column."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize, PyBytes_GET_SIZE
from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from .._native.bits cimport scatter
from .._native.buffer cimport Buffer, borrow, extend

import numpy as np

cdef enum:
    MAX_DIGITS = 20  # Of a 64-bit number.
    FIRST_SLOTS = 1024
    STRIDE = 32  # Bytes that are copied at once from a padded cell.


cdef struct Cell:
    const char* data
    Py_ssize_t size


cdef struct Source:
    const Cell* cells  # NULL for a column of numbers.
    const int64_t* codes  # NULL for a constant.
    uint64_t kinds
    bint is_padded  # Whether `STRIDE` bytes may be read past the end of each cell.


def join(list columns, const int64_t[::1] bounds, str separator=""):
    """Return the bytes of each run of rows between two `bounds`, with `separator` between rows.

    A row is a cell of each column in turn. A column is a constant `str`; a contiguous int64 array
    of numbers from 0 up, to be written in decimal; or a pair of a list of `str` or `bytes` and
    such an array of indices into it. A row or an index that is out of range is an `IndexError`.
    """
    cdef Py_ssize_t run, i, width = len(columns), rows = np.max(bounds, initial=0)
    cdef list owners = []
    cdef Source* sources = <Source*>_allocated(owners, width * sizeof(Source))
    cdef Cell between = _cell(separator)
    cdef Buffer out = Buffer(NULL, 0, 0)
    cdef Py_ssize_t size
    if np.min(bounds, initial=0) < 0:
        raise IndexError("a bound is negative")
    for i in range(width):
        sources[i] = _source(columns[i], rows, owners)
    pieces = []
    try:
        for run in range(bounds.shape[0] - 1):
            size = _write(&out, sources, width, bounds[run], bounds[run + 1], between)
            pieces.append(PyBytes_FromStringAndSize(<char*>out.data, size))
    finally:
        free(out.data)
    return pieces


cdef char* _allocated(list owners, Py_ssize_t size) except NULL:
    """Room that lasts as long as `owners` does."""
    room = np.empty(size // sizeof(int64_t) + 1, np.int64)
    owners.append(room)
    return <char*>borrow(room).data


cdef Cell _cell(value) except *:
    cdef Cell cell
    if isinstance(value, bytes):
        return Cell(PyBytes_AS_STRING(value), PyBytes_GET_SIZE(value))
    cell.data = PyUnicode_AsUTF8AndSize(value, &cell.size)
    return cell


cdef Source _source(column, Py_ssize_t rows, list owners) except *:
    cdef Source source = Source(NULL, NULL, 0, False)
    cdef Buffer items
    cdef Cell* cells
    cdef Py_ssize_t i
    cdef list values
    if isinstance(column, str):
        values, codes = [column], None
    else:
        values, codes = column if isinstance(column, tuple) else (None, column)
    if codes is not None:
        items = borrow(codes)
        if items.size < rows:
            raise IndexError("a column is too short")
        source.codes = items.data
    if values is not None:
        cells = <Cell*>_allocated(owners, len(values) * sizeof(Cell))
        for i in range(len(values)):
            cells[i] = _cell(values[i])
        source.cells, source.kinds = cells, len(values)
        if len(values) < rows:
            _pack(cells, len(values), owners)
            source.is_padded = True
    return source


cdef int _pack(Cell* cells, Py_ssize_t count, list owners) except -1:
    """Move cells that many rows share side by side, where the processor's cache holds them."""
    cdef Py_ssize_t i, total = STRIDE
    for i in range(count):
        total += cells[i].size
    cdef char* pool = _allocated(owners, total)
    for i in range(count):
        cells[i].data = <char*>memcpy(pool, cells[i].data, cells[i].size)
        pool += cells[i].size
    return 0


cdef Py_ssize_t _write(
    Buffer* out, const Source* sources, Py_ssize_t width, int64_t first, int64_t end, Cell between
) except -1:
    """Write rows at the start of `out`, and return the number of bytes."""
    cdef char[MAX_DIGITS + STRIDE] digits
    cdef Py_ssize_t i, size = 0
    cdef int64_t row
    cdef uint64_t code
    for row in range(first, end):
        if row > first:
            size = _append(out, size, between, False)
        for i in range(width):
            code = sources[i].codes[row] if sources[i].codes != NULL else 0
            if sources[i].cells == NULL:
                size = _append(out, size, _decimal(code, digits), True)
            elif code < sources[i].kinds:
                size = _append(out, size, sources[i].cells[code], sources[i].is_padded)
            else:
                raise IndexError("a code has no value")
    return size


cdef inline Py_ssize_t _append(Buffer* out, Py_ssize_t size, Cell cell, bint is_padded) except -1:
    if <size_t>(size + cell.size + STRIDE) >= out.size * sizeof(int64_t):
        extend(out, out.size + (cell.size + STRIDE) // sizeof(int64_t) + 1)
    if is_padded and cell.size <= STRIDE:  # A copy of a fixed size is two instructions.
        memcpy(<char*>out.data + size, cell.data, STRIDE)
    else:
        memcpy(<char*>out.data + size, cell.data, cell.size)
    return size + cell.size


cdef inline Cell _decimal(uint64_t number, char* digits) noexcept nogil:
    cdef Py_ssize_t at = MAX_DIGITS
    while at and (number or at == MAX_DIGITS):
        at -= 1
        digits[at] = c"0" + number % 10
        number //= 10
    return Cell(digits + at, MAX_DIGITS - at)


def number_objects(list items not None, dict codes not None):
    """Return each item's number in `codes`. A new item gets the next number from 0 there."""
    numbers = np.empty(len(items), np.int64)
    cdef int64_t[::1] out = numbers
    cdef Py_ssize_t i, given = len(codes)
    for i in range(out.shape[0]):
        code = codes.get(items[i])
        if code is None:
            code = len(codes) - given
            codes[items[i]] = code
        out[i] = code
    return numbers


def factorize(const uint64_t[:] keys):
    """Return the distinct keys in order of appearance, and the index of each key among them."""
    distinct, indices = np.empty(keys.shape[0], np.uint64), np.empty(keys.shape[0], np.int64)
    cdef uint64_t[::1] found = distinct
    cdef int64_t[::1] codes = indices
    cdef int64_t[::1] slots = np.full(FIRST_SLOTS, -1, np.int64)  # Open addressing; -1 is free.
    cdef Py_ssize_t i, k, at, count = 0
    for i in range(keys.shape[0]):
        at = _slot(&slots[0], slots.shape[0], &found[0], keys[i])
        if slots[at] < 0:
            slots[at], found[count] = count, keys[i]
            count += 1
        codes[i] = slots[at]
        if 2 * count > slots.shape[0]:
            slots = np.full(4 * slots.shape[0], -1, np.int64)
            for k in range(count):
                slots[_slot(&slots[0], slots.shape[0], &found[0], found[k])] = k
    return distinct[:count], indices


cdef inline Py_ssize_t _slot(
    const int64_t* slots, Py_ssize_t size, const uint64_t* found, uint64_t key
) noexcept nogil:
    """The slot that holds a key, or the free one where it belongs. `size` is a power of two."""
    cdef Py_ssize_t at = scatter(key) & (size - 1)
    while slots[at] >= 0 and found[slots[at]] != key:
        at = (at + 1) & (size - 1)
    return at
