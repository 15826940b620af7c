# cython: binding=False
"""Expat's handlers, which turn elements into paragraphs by what kind each tag is."""

from cpython.mem cimport PyMem_Free, PyMem_Realloc

from ...text._characters cimport first_in, is_blank, line_feeds
from ._paragraphs cimport Paragraphs, drained

from ._paragraphs import ASIDE, GAP, STRESS, UNSTRESS


cpdef enum Kind:
    UNKNOWN  # A paragraph, unless it stands amid text.
    BLOCK
    HEADING
    BREAK  # It ends a paragraph, and is not counted as one.
    CHOSEN  # A paragraph. When only some text is wanted, it is that inside these.
    INLINE
    RUN
    STRESSED
    CODE  # The content of these four goes. This leaves a gap,
    REMARK  # this an aside,
    SILENT  # this nothing,
    SILENT_BLOCK  # and this a paragraph's end.
    ASKED  # `ask` decides, by the attributes.
    FLOATING  # Its paragraphs come after the one that it stands in, which stays whole.


cdef struct Element:
    int kind
    bint is_mixed  # Whether it is amid text.


cdef class Walker:
    """Feeds `prose` from the events of an expat `parser`, whose text is appended to `text`.

    A subclass defines `kind_of(tag)`, which is asked once for each tag, `too_deep()`, which gives
    the error for more than `deepest` open elements, and `ask(tag, attributes)` if a tag is `ASKED`.
    It may set these:

    is_choosy: Only text inside chosen elements counts. `chosen` is how many there have been.
    counts_blocks: Paragraphs are numbered by the count of `BLOCK` elements, not by line, and only
        the text of `RUN` elements counts, as in Word.
    answers: A name of an attribute, and the kinds of its values for which `ask` is not needed.
    floating: A second builder of paragraphs, without which `FLOATING` elements stay in place.
    signs: A table for `first_of`. A paragraph with one of them goes to `signed(raw, line, heading)`.

    A paragraph of an unknown element is closed only at the next tag, as text after the element
    shows that it was inline. Start and end tags must match, as expat ensures.
    """

    cdef readonly Paragraphs prose
    cdef readonly list text
    cdef readonly Py_ssize_t chosen
    cdef public object parser
    cdef public tuple answers
    cdef public Paragraphs floating
    cdef public bint is_choosy, counts_blocks
    cdef public bytes signs
    cdef dict _kinds_by_tag
    cdef Paragraphs _open_prose  # `prose`, or `floating` inside such an element.
    cdef Element *_elements  # The root's parent, and then the `_depth` open elements.
    cdef Py_ssize_t _depth, _room, _deepest, _in_removed, _in_chosen, _in_floating
    cdef Py_ssize_t _blocks, _block, _outer_block  # How many; the open one; that around a float.
    cdef bint _may_have_ended

    def __cinit__(self):
        self._grow()
        self._elements[0] = Element(UNKNOWN, False)

    def __init__(self, Paragraphs prose not None, parser, Py_ssize_t deepest):
        self.prose = self._open_prose = prose
        self.parser, self._deepest = parser, deepest
        self.text, self._kinds_by_tag = [], {}

    def __dealloc__(self):
        PyMem_Free(self._elements)

    def start(self, tag, attributes, /):
        if self.text:
            self._take_text()
        if self._depth >= self._deepest:
            raise self.too_deep()
        cdef int kind = INLINE if self._in_removed else self._kind(tag)
        if kind == ASKED:
            kind = self._answer(tag, attributes)
        cdef bint is_mixed = self._elements[self._depth].is_mixed
        if kind == UNKNOWN and is_mixed:
            kind = INLINE
        if self._may_have_ended or is_block(kind):
            self._close(False)
        if kind == BLOCK:
            self._block = self._blocks = self._blocks + 1
        if self._depth + 1 == self._room:
            self._grow()
        self._depth += 1
        self._elements[self._depth] = Element(kind, is_mixed and not is_block(kind))
        self._enter(kind)

    def end(self, tag, /):
        if not self._depth:
            raise ValueError("no element is open")
        if self.text:
            self._take_text()
        cdef int kind = self._elements[self._depth].kind
        self._depth -= 1
        if kind == STRESSED:
            self.mark(UNSTRESS)
        elif kind == FLOATING:
            self._in_floating -= 1
            if not self._in_floating:
                self._open_prose, self._block = self.prose, self._outer_block
        self._in_removed -= CODE <= kind <= SILENT_BLOCK
        self._in_chosen -= kind == CHOSEN
        if kind == UNKNOWN and self._depth:
            self._may_have_ended = True
        elif is_block(kind) or not self._depth:
            self._close(kind == HEADING)

    def restyle(self, int kind):
        """From `ask`: change the kind of the grandparent, whose properties the tag is one of."""
        if self._depth < 2:
            return
        cdef int old = self._elements[self._depth - 1].kind
        if kind != old and (old == BLOCK if is_block(kind) else old == INLINE or old == STRESSED):
            self._elements[self._depth - 1].kind = kind
            self._enter(kind)

    cpdef mark(self, str marker):
        """Add a marker or a sign at the present place."""
        if not (self._in_removed or (self.is_choosy and not self._in_chosen)):
            self._open_prose._add(marker, self._line())

    cdef int _kind(self, tag) except -1:
        known = self._kinds_by_tag.get(tag)
        if known is None:
            known = self._kinds_by_tag[tag] = int(self.kind_of(tag))
        return known

    cdef int _answer(self, tag, dict attributes) except -1:
        cdef dict kinds
        if self.answers is not None:
            name, kinds = self.answers
            if (known := kinds.get(attributes.get(name))) is not None:
                return known
        return self.ask(tag, attributes)

    cdef _grow(self):
        cdef Py_ssize_t room = 2 * self._room + 1
        cdef void *elements = PyMem_Realloc(self._elements, room * sizeof(Element))
        if elements == NULL:
            raise MemoryError
        self._elements, self._room = <Element*>elements, room

    cdef _enter(self, int kind):
        if kind == STRESSED or kind == CODE or kind == REMARK:
            self.mark(STRESS if kind == STRESSED else GAP if kind == CODE else ASIDE)
        self._in_removed += CODE <= kind <= SILENT_BLOCK
        if kind == CHOSEN:
            self._in_chosen += 1
            self.chosen += 1
        elif kind == FLOATING:
            if not self._in_floating:
                self._open_prose, self._outer_block = self.floating or self.prose, self._block
            self._in_floating += 1

    cdef _take_text(self):
        cdef str text = drained(self.text)
        cdef Element *element = &self._elements[self._depth]
        if self._in_removed or (self.is_choosy and not self._in_chosen):
            return
        if self.counts_blocks:
            if element.kind == RUN:
                text = text.replace("\n", " ") if line_feeds(text) else text
                self._open_prose._add(text, self._block)
        elif not is_blank(text):
            element.is_mixed, self._may_have_ended = True, False
            self._open_prose._add(text, self._line() - line_feeds(text))
        elif self._open_prose.pieces:
            self._open_prose._add(text, 0)

    cdef _close(self, bint heading):
        cdef Paragraphs prose = self._open_prose
        cdef str raw
        self._may_have_ended = False
        if prose.pieces:
            raw = drained(prose.pieces)
            if self.signs is not None and first_in(raw, self.signs) >= 0:
                self.signed(raw, prose.first_line, heading)
            else:
                prose._paragraph(raw, prose.first_line, heading)
        if self.floating is not None and self.floating.done and not self._in_floating:
            prose.done.extend(self.floating.take())

    cdef Py_ssize_t _line(self) except? -1:
        return self._block if self.counts_blocks else self.parser.CurrentLineNumber


cdef inline bint is_block(int kind) noexcept:
    return kind <= CHOSEN or kind == SILENT_BLOCK
