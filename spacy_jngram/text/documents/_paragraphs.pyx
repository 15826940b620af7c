"""The part of building paragraphs that runs for every piece of text. `prose.Prose` completes it."""

from .document import LINES, Document

GAP = "\x01"  # Code or a formula stood here, as a part of the sentence.
ASIDE = "\x02"  # A comment or a footnote's mark stood here, and the sentence is whole without it.
NEXT_LINE = "\x03"  # The source moved on a line inside markup.
STRESS, UNSTRESS = "\x04", "\x05"  # Around bold or italic type.

cdef object new_tuple = tuple.__new__


cdef class Paragraphs:
    """Gathers `pieces` of text and markers into paragraphs, and keeps those that are prose.

    A paragraph with a marker, a line feed, odd spaces or a slash goes through `tidied`, which a
    subclass defines. `done` holds the results, as documents of the file `name`.
    """

    def __init__(self, str name, str numbering):
        self.name, self.numbering = name, numbering
        self.pieces, self.done = [], []

    cpdef add(self, str text, Py_ssize_t line):
        """Add text or a marker, which starts on `line` of the source, to the open paragraph."""
        if not self.pieces:
            self.first_line = self._line = line
        elif line > self._line:
            self.pieces.append(NEXT_LINE * (line - self._line))
            self._line = line
        self.pieces.append(text)
        self._line += line_feeds(text)

    cpdef end(self, bint heading=False):
        """Close the open paragraph."""
        if self.pieces:
            raw = "".join(self.pieces)
            del self.pieces[:]
            self.paragraph(raw, self.first_line, heading)

    cpdef paragraph(self, str raw, Py_ssize_t line, bint heading=False):
        """Add a whole paragraph that starts on `line`. One that holds no prose is dropped."""
        cdef str text = raw.strip()
        if not text:
            return
        if len(text) < len(raw):
            line += line_feeds(raw[: raw.index(text[0])])
        if is_tidy(text):
            document = new_tuple(Document, (text, self.name, line, {}, ()))
        else:
            document = self.tidied(text, line)
            text = document.text
        if not is_prose(text):
            return
        if heading:
            document.headings = (text,)
        if self.numbering != LINES:
            document.numbering = self.numbering
        self.done.append(document)

    def take(self):
        """Return the paragraphs that were closed since the last call."""
        done, self.done = self.done, []
        return done


cdef bint is_tidy(str text):
    cdef Py_UCS4 point, last = "x"
    for point in text:
        if point < " " or point == "\xa0" or point == "/" or (point == " " and last == " "):
            return False
        last = point
    return True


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


def first_of(str text, bytes table):
    """Return the first character of `text` that is in a `character_table`, or ""."""
    cdef const unsigned char *is_wanted = table
    cdef size_t size = len(table)
    cdef Py_UCS4 point
    for point in text:
        if <size_t>point < size and is_wanted[<size_t>point]:
            return point
    return ""
