"""Expat's handlers, which turn elements into paragraphs by what kind each tag is."""

from ._paragraphs cimport Paragraphs, line_feeds

from ._paragraphs import ASIDE, GAP, STRESS, UNSTRESS, first_of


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


cdef class Walker:
    """Feeds `prose` from the events of an expat `parser`, whose text is appended to `text`.

    A subclass defines `kind_of(tag)`, which is asked once for each tag, `too_deep()`, which gives
    the error for more than `deepest` open elements, and `ask(tag, attributes)` if a tag is `ASKED`.
    It may set these:

    is_choosy: Only text inside chosen elements counts. `chosen` is how many there have been.
    counts_blocks: Paragraphs are numbered by the count of `BLOCK` elements, not by line, and only
        the text of `RUN` elements counts, as in Word.
    signs: A table for `first_of`. A paragraph with one of them goes to `signed(raw, line, heading)`.

    A paragraph of an unknown element is closed only at the next tag, as text after the element
    shows that it was inline. Start and end tags must match, as expat ensures.
    """

    cdef readonly Paragraphs prose
    cdef readonly list text
    cdef readonly Py_ssize_t chosen
    cdef public object parser
    cdef public bint is_choosy, counts_blocks
    cdef public bytes signs
    cdef dict _kinds_by_tag
    cdef list _kinds  # Of the open elements.
    cdef list _is_mixed  # Whether the root's parent, and each open element, is amid text.
    cdef Py_ssize_t _deepest, _in_removed, _in_chosen, _blocks
    cdef bint _may_have_ended

    def __init__(self, Paragraphs prose not None, parser, Py_ssize_t deepest):
        self.prose, self.parser, self._deepest = prose, parser, deepest
        self.text, self._kinds_by_tag, self._kinds, self._is_mixed = [], {}, [], [False]

    def start(self, str tag, attributes):
        self._take_text()
        if len(self._kinds) >= self._deepest:
            raise self.too_deep()
        known = self._kinds_by_tag.get(tag)
        if known is None:
            known = self._kinds_by_tag[tag] = int(self.kind_of(tag))
        cdef int kind = INLINE if self._in_removed else known
        if kind == ASKED:
            kind = self.ask(tag, attributes)
        if kind == UNKNOWN and self._is_mixed[len(self._kinds)]:
            kind = INLINE
        if self._may_have_ended or is_block(kind):
            self._close(False)
        self._blocks += kind == BLOCK
        self._is_mixed.append(not is_block(kind) and self._is_mixed[len(self._kinds)])
        self._kinds.append(kind)
        self._enter(kind)

    def end(self, str tag):
        self._take_text()
        cdef int kind = self._kinds.pop()
        self._is_mixed.pop()
        if kind == STRESSED:
            self.mark(UNSTRESS)
        self._in_removed -= CODE <= kind <= SILENT_BLOCK
        self._in_chosen -= kind == CHOSEN
        if kind == UNKNOWN and self._kinds:
            self._may_have_ended = True
        elif is_block(kind) or not self._kinds:
            self._close(kind == HEADING)

    def restyle(self, int kind):
        """From `ask`: change the kind of the grandparent, whose properties the tag is one of."""
        cdef Py_ssize_t grandparent = len(self._kinds) - 2
        if grandparent < 0:
            return
        cdef int old = self._kinds[grandparent]
        if kind != old and (old == BLOCK if is_block(kind) else old == INLINE or old == STRESSED):
            self._kinds[grandparent] = kind
            self._enter(kind)

    cpdef mark(self, str marker):
        """Add a marker or a sign at the present place."""
        if not (self._in_removed or (self.is_choosy and not self._in_chosen)):
            self.prose.add(marker, self._line())

    cdef _enter(self, int kind):
        if kind == STRESSED or kind == CODE or kind == REMARK:
            self.mark(STRESS if kind == STRESSED else GAP if kind == CODE else ASIDE)
        self._in_removed += CODE <= kind <= SILENT_BLOCK
        if kind == CHOSEN:
            self._in_chosen += 1
            self.chosen += 1

    cdef _take_text(self):
        if not self.text:
            return
        cdef str text = "".join(self.text)
        del self.text[:]
        if self._in_removed or (self.is_choosy and not self._in_chosen):
            return
        if self.counts_blocks:
            if self._kinds and self._kinds[len(self._kinds) - 1] == RUN:
                self.prose.add(text.replace("\n", " "), self._blocks)
            return
        if not text.isspace():
            self._is_mixed[len(self._kinds)], self._may_have_ended = True, False
            self.prose.add(text, self._line() - line_feeds(text))
        elif self.prose.pieces:
            self.prose.add(text, 0)

    cdef _close(self, bint heading):
        self._may_have_ended = False
        if not self.prose.pieces:
            return
        cdef str raw = "".join(self.prose.pieces)
        del self.prose.pieces[:]
        if self.signs is not None and first_of(raw, self.signs):
            self.signed(raw, self.prose.first_line, heading)
        else:
            self.prose.paragraph(raw, self.prose.first_line, heading)

    cdef Py_ssize_t _line(self) except? -1:
        return self._blocks if self.counts_blocks else self.parser.CurrentLineNumber


cdef inline bint is_block(int kind) noexcept:
    return kind <= CHOSEN or kind == SILENT_BLOCK
