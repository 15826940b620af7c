# cython: binding=False
"""The part of building paragraphs that runs for every piece of text. `prose.Prose` completes it."""

from ...text._characters cimport first_in, line_feeds

from .document import LINES, Document

GAP = "\x01"  # Code or a formula stood here, as a part of the sentence.
ASIDE = "\x02"  # A comment or a footnote's mark stood here, and the sentence is whole without it.
NEXT_LINE = "\x03"  # The source moved on a line inside markup.
STRESS, UNSTRESS = "\x04", "\x05"  # Around bold or italic type.

cdef object new_tuple = tuple.__new__


cdef class Paragraphs:
    """Gathers `pieces` of text and markers into paragraphs, and keeps those that are prose.

    A paragraph with a marker, a line feed, odd spaces, or the signs of a URL or path goes through
    `tidied`, which a subclass defines. `done` holds the results, as documents of the file `name`.
    """

    def __init__(self, str name, str numbering):
        self.name, self.numbering = name, numbering
        self.pieces, self.done = [], []
        self._has_numbering = numbering != LINES

    def add(self, str text not None, Py_ssize_t line):
        """Add text or a marker, which starts on `line` of the source, to the open paragraph."""
        self._add(text, line)

    cdef int _add(self, str text, Py_ssize_t line) except -1:
        if not self.pieces:
            self.first_line = self._line = line
        elif line > self._line:
            self.pieces.append(NEXT_LINE * (line - self._line))
            self._line = line
        self.pieces.append(text)
        self._line += line_feeds(text)

    def end(self, bint heading=False):
        """Close the open paragraph."""
        if self.pieces:
            self._paragraph(drained(self.pieces), self.first_line, heading)

    def paragraph(self, str raw not None, Py_ssize_t line, bint heading=False):
        """Add a whole paragraph that starts on `line`. One that holds no prose is dropped."""
        self._paragraph(raw, line, heading)

    cdef int _paragraph(self, str raw, Py_ssize_t line, bint heading) except -1:
        cdef str text = raw.strip()
        if not text:
            return 0
        if raw[0] != text[0]:
            line += line_feeds(raw[: raw.index(text[0])])
        if is_tidy(text):
            document = new_tuple(Document, (text, self.name, line, {}, ()))
        else:
            document = self.tidied(text, line)
            text = document.text
        if not is_prose(text):
            return 0
        if heading:
            document.headings = (text,)
        if self._has_numbering:
            document.numbering = self.numbering
        self.done.append(document)

    def take(self):
        """Return the paragraphs that were closed since the last call."""
        done, self.done = self.done, []
        return done


cdef bint is_tidy(str text) noexcept:
    cdef bint has_slash = False, has_stop = False
    cdef Py_UCS4 point, last = "x"
    for point in text:
        if point <= "\xa0":
            if point < " " or point == "\xa0" or point == last == " ":
                return False
            has_slash |= point == "/"
            has_stop |= point in ".:"
        last = point
    return not (has_slash and has_stop)


cdef bint is_prose(str text):
    """Numbers, signs and lone identifiers such as 322AC0049 and org.example are not."""
    cdef bint has_letter = False, has_sign = False, is_one_ascii_word = True
    cdef Py_UCS4 point, last = " "
    for point in text:
        has_letter = has_letter or point.isalpha()
        has_sign = has_sign or "0" <= point <= "9" or point in "_@$={"
        has_sign = has_sign or (last == "." and "a" <= point <= "z")
        last = point
        is_one_ascii_word = is_one_ascii_word and " " < point <= "~"
        if has_letter and not is_one_ascii_word:
            return True
    return has_letter and not has_sign


def character_table(characters):
    """Return a table of some characters for `first_of`."""
    table = bytearray(ord(max(characters)) + 1)
    for character in characters:
        table[ord(character)] = True
    return bytes(table)


def first_of(str text not None, bytes table not None):
    """Return the first character of `text` that is in a `character_table`, or ""."""
    cdef Py_ssize_t found = first_in(text, table)
    return "" if found < 0 else chr(found)
