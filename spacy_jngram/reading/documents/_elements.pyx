# cython: binding=False
"""Expat's handlers for XML in any vocabulary, which turn elements into paragraphs.

They run for every tag. In Python they make a whole command on a large file a quarter to two
thirds slower.
"""

from .prose import ASIDE, GAP, STRESS, UNSTRESS


# What an element is. Those up to CHOSEN are paragraphs, and the content of those from CODE on goes.
cpdef enum Kind:
    UNKNOWN  # A paragraph, unless it stands amid text.
    BLOCK
    HEADING
    CHOSEN  # When only some text is wanted, it is that inside these.
    INLINE
    STRESSED
    APART  # Inline, but no part of one word with the element beside it.
    ASKED  # `ask` decides, by the attributes and the place.
    CODE  # It leaves a gap.
    REMARK  # It leaves an aside.
    SILENT  # It leaves nothing.


cdef class Walker:
    """Feeds `prose` from the events of an expat `parser`, whose text is appended to `text`.

    A subclass defines `kind_of(tag)`, `ask(tag, attributes)`, `paragraph(raw, line, heading)`,
    `drop(text, tag, line)` and `too_deep()`. The paragraph of an unknown element is closed only at
    the next tag, as text after the element shows that it was inline. Start and end tags must
    match, as expat ensures.
    """

    cdef readonly bint is_amid_text
    cdef object _prose, _parser
    cdef list _text, _pieces
    cdef list _open  # For each open element: its kind, `is_amid_text` before it, and its tag.
    cdef dict _kinds_by_tag
    cdef bint _is_choosy, _may_have_ended
    cdef int _last_ended  # The kind of an inline element that no text has followed, or UNKNOWN.
    cdef Py_ssize_t _deepest, _in_chosen, _in_removed, _removed_line

    def __init__(self, prose, parser, list text not None, Py_ssize_t deepest, bint is_choosy):
        self._prose, self._pieces, self._parser, self._text = prose, prose.pieces, parser, text
        self._deepest, self._is_choosy = deepest, is_choosy
        self._open, self._kinds_by_tag = [], {}

    def parent(self):
        """Return the tag of the open element, or "" before the root."""
        return self._open[len(self._open) - 1][2] if self._open else ""

    def start(self, tag, attributes, /):
        """Take a start tag."""
        if len(self._open) + self._in_removed >= self._deepest:
            raise self.too_deep()
        if self._in_removed:
            self._in_removed += 1
            return
        if self._text:
            self._take_text()
        cdef int kind = self._kind(tag, attributes)
        self._open.append((kind, self.is_amid_text, tag))
        if kind <= CHOSEN:
            self._close(False)
            self.is_amid_text = False
            self._in_chosen += kind == CHOSEN
            return
        if self._may_have_ended or self._last_ended == APART or (self._last_ended and kind == APART):
            self.mark(ASIDE)
        if kind == STRESSED or kind == CODE or kind == REMARK:
            self.mark(STRESS if kind == STRESSED else GAP if kind == CODE else ASIDE)
        if kind >= CODE:
            self._in_removed, self._removed_line = 1, self._parser.CurrentLineNumber

    def end(self, tag, /):
        """Take an end tag."""
        if self._in_removed > 1:
            self._in_removed -= 1
            self._text.append(" ")
            return
        if self._in_removed:
            self._drop_text(tag)
        elif self._text:
            self._take_text()
        cdef int kind
        kind, self.is_amid_text, _ = self._open.pop()
        if kind > CHOSEN and self._open:
            if kind == STRESSED:
                self.mark(UNSTRESS)
            if kind < CODE:
                self._last_ended = kind
        elif kind == UNKNOWN and self._open:
            self._may_have_ended = True
        else:
            self._close(kind == HEADING)
            self._in_chosen -= kind == CHOSEN

    cpdef mark(self, str marker):
        """Add a marker at the present place."""
        if self._is_wanted():
            self._prose.add(marker, self._parser.CurrentLineNumber)

    cdef bint _is_wanted(self) noexcept:
        return self._in_chosen or not self._is_choosy

    cdef int _kind(self, tag, attributes) except -1:
        known = self._kinds_by_tag.get(tag)
        if known is None:
            known = self._kinds_by_tag[tag] = int(self.kind_of(tag))
        cdef int kind = known
        if kind == ASKED:
            kind = self.ask(tag, attributes)
        return APART if kind == UNKNOWN and self.is_amid_text else kind

    cdef _take_text(self):
        cdef str text = drained(self._text)
        if not self._is_wanted():
            return
        self._last_ended = UNKNOWN
        if not text.isspace():
            self.is_amid_text, self._may_have_ended = True, False
            self._prose.add(text, self._parser.CurrentLineNumber - text.count("\n"))
        elif self._pieces:
            self._prose.add(text, 0)

    cdef _drop_text(self, tag):
        text, self._in_removed = drained(self._text), 0
        if self._is_wanted():
            self.drop(text, tag, self._removed_line)

    cdef _close(self, bint heading):
        self._may_have_ended, self._last_ended = False, UNKNOWN
        if self._pieces:
            self.paragraph(drained(self._pieces), self._prose.first_line, heading)


cdef str drained(list pieces):
    """Empty a list of strings, and return them as one."""
    cdef str text = "".join(pieces)
    del pieces[:]
    return text
