"""Find what stands in an English sentence but is no part of it: labels, footnote marks, glosses.

Nothing here looks further back than the line before, so a text may be cut after a sentence.
"""

cimport cython
from libc.string cimport memset

from ._word_run cimport LINE, NOTHING, PARAGRAPH, Place, WordRun
from ._words cimport ENDS_IN_STOP, Word

import re

from ..textbook.wordlists import WORD_CLASSES

LATIN_LETTER = re.compile("[A-Za-zÀ-ÖØ-öø-ɏḀ-ỿﬀ-ﬆＡ-Ｚａ-ｚ]")

cdef str _BULLETS = "•●○■□◆◇▶►▪★☆・･‣◦*-–"
cdef str _NOTE_MARKS = "⁰¹²³⁴⁵⁶⁷⁸⁹†‡※"
cdef str _OPENERS = "([{<「『【〔〈《", _CLOSERS = ")]}>」』】〕〉》"
cdef tuple _ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_SECTION = re.compile(r"(?:Q|[0-9]{1,2}\.){0,3}([0-9]{1,3})")

cdef enum:
    # These limits were chosen by eye, from the layout of school textbooks.
    SHORT_LINE = 8      # words; a longer line may have been wrapped
    SPEAKER_WORDS = 4   # "Mr . Ken Sato"
    LABEL_LETTERS = 4   # "viii"
    LOOK_AHEAD = 40     # words from one choice of a question to the next
    DEEPEST = 3         # brackets around a gloss
    # The first code point after the Latin, Greek, Cyrillic and Armenian alphabets.
    OTHER_SCRIPTS = 0x590


def find_asides(WordRun run not None, lexicon):
    """Return a byte for each word of the run: its `Aside`."""
    return AsideFinder(run, lexicon).find()


@cython.final
cdef class AsideFinder:
    """One pass over the words. Each `*_end` method returns where an aside that starts at `i` ends,
    or 0 if none starts there."""

    cdef list words
    cdef const Place* places
    cdef object run, lexicon
    cdef Py_ssize_t size
    cdef bytearray result
    cdef unsigned char* kinds
    cdef Py_ssize_t line        # The first word of the current line.
    cdef bint is_wrapped        # Whether the line before ran on into it.
    cdef bint has_speaker
    cdef int counter            # The value of the line's last label.

    def __init__(self, WordRun run, lexicon):
        self.run, self.lexicon, self.words, self.places = run, lexicon, run.words, run.places
        self.size = len(self.words)
        self.result = bytearray(self.size)
        self.kinds = <unsigned char*><char*>self.result

    cdef bytes find(self):
        cdef Py_ssize_t i = 0, end
        cdef str text
        cdef Py_UCS4 first
        while i < self.size:
            if self.places[i].gap >= LINE:
                self.start_line(i)
            text, end = self.text(i), 0
            first = text[0]
            if self.may_open_aside(i, text, first):
                end = self.mark(i, self.gloss_end(i), GLOSS) or self.label_or_note(i, first)
            if not end and first.isupper() and self.may_speak(i):
                end = self.mark(i, self.speaker_end(i), SPEAKER)
                self.has_speaker |= end > 0
            i = end or i + 1
        return bytes(self.result)

    cdef inline bint may_open_aside(self, Py_ssize_t i, str text, Py_UCS4 first) except -1:
        """Rule out most words at a glance. One in Latin letters can only count, as "iv." does."""
        if not ("a" <= first <= "z" or "A" <= first <= "Z"):
            return first not in ",."
        if len(text) > LABEL_LETTERS:
            return False
        return self.touches(i + 1) or (len(text) == 2 and text[1] == ".")

    cdef inline str text(self, Py_ssize_t i):
        return (<Word>self.words[i]).text if 0 <= i < self.size else " "

    cdef inline bint touches(self, Py_ssize_t i) noexcept:
        """Tell whether a word touches the one before it."""
        return 0 < i < self.size and self.places[i].gap == NOTHING

    cdef inline bint on_line(self, Py_ssize_t i) noexcept:
        """Tell whether a word is on the same line as the one before it."""
        return 0 < i < self.size and self.places[i].gap < LINE

    cdef inline bint follows_stop(self, Py_ssize_t i) except -1:
        i -= self.text(i - 1) in ('"', "'", ")")
        return i > 0 and (<Word>self.words[i - 1]).flags & ENDS_IN_STOP != 0

    cdef inline Py_ssize_t mark(self, Py_ssize_t start, Py_ssize_t end, Aside kind) noexcept:
        if end:
            memset(self.kinds + start, kind, end - start)
        return end

    cdef int start_line(self, Py_ssize_t i) except -1:
        cdef str last = self.text(i - 1)
        self.is_wrapped = (
            self.places[i].gap != PARAGRAPH
            and i - self.line >= SHORT_LINE
            and self.kinds[self.line] != LABEL
            and self.kinds[self.line] != SPEAKER
            and self.kinds[i - 1] == PROSE
            and (last.isalpha() or last == ",")
        )
        self.line, self.counter, self.has_speaker = i, 0, False
        return 0

    cdef Py_ssize_t label_or_note(self, Py_ssize_t i, Py_UCS4 first) except -1:
        cdef Py_ssize_t end
        if first in "([" and self.touches(i + 1) and self.touches(i + 2):
            if self.text(i + 2) in (")", "]") and ordinal(self.text(i + 1)):
                if i == self.line or (first == "(" and not self.touches(i) and (
                    self.follows_stop(i) or not self.text(i + 1).isdigit()
                )):
                    return self.mark(i, i + 3, LABEL)
                return self.mark(i, i + 3, NOTE)
        if "①" <= first <= "⓿" or "❶" <= first <= "➓":
            return self.mark(i, i + 1, LABEL)
        if first.isalnum() and (end := self.label_end(i)):
            return self.mark(i, end, LABEL)
        if i == self.line and first in _BULLETS and len(self.text(i)) == 1:
            if first > "—" or not (self.is_wrapped or self.touches(i + 1)):
                return self.mark(i, i + 1, LABEL)
        return self.mark(i, self.note_end(i, first), NOTE)

    cdef Py_ssize_t counted_end(self, Py_ssize_t i) except -1:
        """Where "2." or "b)" ends, whether or not the tokenizer cut it, if more follows."""
        cdef str text = self.text(i)
        cdef Py_ssize_t end = 0
        if len(text) == 2 and text[1] == ".":
            end = i + 1
        elif self.touches(i + 1) and self.text(i + 1) in (".", ")"):
            end = i + 2
        return end if self.on_line(end) and self.text(end) not in (",", ".", ")") else 0

    cdef Py_ssize_t label_end(self, Py_ssize_t i) except -1:
        cdef Py_ssize_t end = self.counted_end(i)
        cdef str text = self.text(i).removesuffix(".") if end else ""
        cdef int value = ordinal(text) if end else 0
        cdef bint is_label
        if not value or (self.touches(i) and not self.follows_stop(i)):
            return 0
        if i == self.line or self.kinds[i - 1] == LABEL:
            is_label = (value == 1 and text != "I") or not self.is_wrapped
            if len(text) == 1 and text.isupper():  # Or else it is an initial: "J. K. Rowling".
                is_label &= text in "ABCDEFGHIQ" and not self.counted_end(end)
        elif value == 1:
            is_label = text != "I" and (
                self.follows_stop(i) and not text.isupper()
                or (text.islower() or not self.text(i - 1).isalnum()) and self.has_second(end)
            )
        else:
            is_label = value == self.counter + 1 and text != "I"
        if not is_label:
            return 0
        self.counter = value
        return end

    cdef bint has_second(self, Py_ssize_t start) except -1:
        cdef Py_ssize_t i
        for i in range(start, min(start + LOOK_AHEAD, self.size)):
            if self.counted_end(i) and ordinal(self.text(i).removesuffix(".")) == 2:
                return True
            if self.places[i].gap >= LINE:
                break
        return False

    cdef Py_ssize_t note_end(self, Py_ssize_t i, Py_UCS4 first) except -1:
        cdef Py_ssize_t end = i + 1
        cdef str text = self.text(i)
        if first in "[/" and len(text) > 2 and LATIN_LETTER.search(text):  # A pronunciation.
            return end
        if first == "(" and self.text(end).removesuffix(".") in WORD_CLASSES:
            end += 1 + (self.text(end + 1) == ".")
            return end + 1 if self.text(end) == ")" else 0
        if first == "[":  # [3, 4] or [12-15]
            while self.on_line(end) and (self.text(end).isdigit() or self.text(end) in ",-–"):
                end += 1
            return end + 1 if end > i + 1 and self.on_line(end) and self.text(end) == "]" else 0
        if first in _NOTE_MARKS or text in ("*", "**", "_") and (
            self.touches(i) != self.touches(end) or self.text(end) in ".,!?" and self.touches(i)
        ):
            return end + (self.touches(end) and self.text(end).isdigit())
        # A raised number that has come down to the line: "in spring.3 Farmers"
        if first.isdigit() and len(text) <= 2 and self.touches(i) and not self.touches(end):
            if self.text(i - 1) == "." and len(self.text(i - 2)) > 3 and self.text(i - 2).islower():
                return end
        return 0

    cdef Py_ssize_t gloss_end(self, Py_ssize_t i) except -1:
        """A gloss takes its brackets and its own punctuation, but not that of the English."""
        cdef Py_ssize_t at, end = 0, depth = 0
        cdef Py_UCS4 first
        for at in range(i, self.size):
            first = self.text(at)[0]
            if at > i and not (self.touches(at) or (depth or end == at) and self.on_line(at)):
                break
            if self.is_foreign(at):
                end = at + 1
            elif first.isupper() and len(self.text(at)) == 1:  # Tシャツ
                if not (self.touches(at + 1) and self.is_foreign(at + 1)):
                    break
            elif first in _OPENERS and depth < DEEPEST:
                depth += 1
            elif depth and first in _CLOSERS:
                depth -= 1
                if not depth:
                    return end and at + 1
            elif end == at > i and (first in "、。" or first in "!?" and self.is_sentence(i, at)):
                end = at + 1
                if first != "、" and not depth:
                    break
            elif first.isalpha() or at > max(i, end) + SHORT_LINE or (
                not (depth or end or first.isdigit() or first in "~〜")
            ):
                break
        return end

    cdef inline bint is_foreign(self, Py_ssize_t i) except -1:
        cdef Py_UCS4 first = self.text(i)[0]
        return first >= OTHER_SCRIPTS and first.isalpha() and not LATIN_LETTER.search(self.text(i))

    cdef inline bint is_sentence(self, Py_ssize_t i, Py_ssize_t end) except -1:
        """Tell a sentence in another script from a word of it that ends an English question."""
        return i == self.line or self.follows_stop(i) or end > i + 1

    cdef inline bint may_speak(self, Py_ssize_t i) except -1:
        if i == self.line:
            return not self.is_wrapped
        return self.kinds[i - 1] == LABEL or (
            (self.has_speaker or len(self.text(i)) == 1) and self.follows_stop(i)
        )

    cdef Py_ssize_t speaker_end(self, Py_ssize_t i) except -1:
        """A few words with capitals and a colon, before what reads as speech."""
        cdef Py_ssize_t colon = i + 1
        cdef str text
        while True:
            text = self.text(colon)
            if not self.on_line(colon) or colon > i + SPEAKER_WORDS:
                return 0
            if text == ":":
                break
            if not (text[0].isupper() or text.isdigit() or text in ("&", "and", "'s")):
                # One noun may lack its capital: "Shop assistant:", "Ken's mother:"
                if self.text(colon + 1) != ":" or self.penn(colon) != "NN":
                    return 0
            colon += 1
        if self.text(i) not in self.lexicon.dictionary and self.penn(i) in ("VB", "RB", "IN"):
            return 0  # "Remember: ...", "For example: ..."
        return colon + 1 if self.is_speech(colon + 1) else 0

    cdef bint is_speech(self, Py_ssize_t start) except -1:
        """A definition starts with a small letter, and a subtitle has capitals and no stop."""
        cdef Py_ssize_t i = start + 1
        cdef Py_UCS4 first = self.text(start)[0]
        if start == self.size or first == "/" or first.isalpha() and not first.isupper():
            return False
        while self.on_line(i):
            if i > start + LOOK_AHEAD:
                return True
            i += 1
        return not self.text(i - 1).istitle() or i == start + 1

    cdef str penn(self, Py_ssize_t i):
        return self.lexicon.tagset.rows[self.lexicon.initial(self.words[i]).rows[0]].penn


cdef int ordinal(str text) except -1:
    """Return the place in its list that a label names, or 0: 2 for "2", "b", "ii" and "1.2"."""
    cdef str lower = text.lower()
    if lower in _ROMAN:
        return _ROMAN.index(lower) + 1
    if len(text) == 1 and "a" <= lower <= "z":
        return ord(lower) - ord("a") + 1
    match = _SECTION.fullmatch(text)
    return int(match[1]) if match else 0
