"""Split English words into sentences, whether our tokenizer or spaCy's cut them."""

cimport cython

from ._asides cimport GLOSS, LABEL, NOTE, PROSE, SPEAKER
from ._word_run cimport LINE, NOTHING, PARAGRAPH, Place, WordRun
from ._words cimport ENDS_IN_STOP, Word

from ...text.sentences import ABBREVIATIONS, BEFORE_NUMBERS, CLOSING, LEADING
from ..textbook.wordlists import BEFORE_LETTERS, REPORTING
from ._words import STOPS

cdef str _CLOSERS = "\"')]}»」』", _BRACKETS = "([（【〔〈"
# Parts of speech that start sentences and seldom names, and those that leave a line unfinished.
_OPENING = ("DET", "PRON", "ADP", "SCONJ", "CCONJ", "AUX", "ADV")
_MINOR = ("DET", "ADP", "SCONJ", "CCONJ", "PART")
_UNFINISHED = (*_MINOR, "AUX")
cdef tuple _SMILEYS = (":)", ":-)", ";)", ";-)", "=)", ":(", ":-(", ":D", ":P")
_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")

cdef enum:
    # These limits were chosen by eye, from the layout of school textbooks.
    SUBJECT_WORDS = 4   # before a reporting verb: "Tom 's little sister asked"
    TITLE_WORDS = 10
    MINOR_WORD = 4      # letters; a title leaves "of" and "with" without a capital
    NARROWEST = 55      # characters in a line of hard-wrapped text
    WIDEST = 85
    # In hundredths. Lines that were wrapped in a proportional font differ by less in length.
    FULL_LINE = 75


def sentence_starts(WordRun run not None, lexicon, bytes asides not None):
    """Return the numbers of the words that start a sentence, given each word's `Aside`.

    Marks that are set in the run always hold.
    """
    if len(asides) != len(run.words):
        raise ValueError("Give a kind for each word.")
    return SentenceFinder(run, asides, lexicon).find()


@cython.final
cdef class SentenceFinder:
    """One pass over the words."""

    cdef list words
    cdef const Place* places
    cdef const unsigned char* kinds
    cdef object run, asides, lexicon
    cdef Py_ssize_t size
    cdef Py_ssize_t line, sentence  # The first words of the current ones.

    def __init__(self, WordRun run, bytes asides, lexicon):
        self.run, self.asides, self.lexicon = run, asides, lexicon
        self.words, self.places, self.kinds, self.size = run.words, run.places, asides, len(asides)

    cdef list find(self):
        cdef list starts = [0] if self.size else []
        cdef Py_ssize_t i, stop = -1    # A stop that only closing marks have followed so far.
        cdef Py_ssize_t gloss = 0       # Where the latest gloss starts.
        cdef bint is_start
        for i in range(1, self.size):
            if self.kinds[i] == GLOSS and (self.kinds[i - 1] != GLOSS or stop >= 0 and (
                self.word(gloss).text not in _BRACKETS
            )):
                gloss = i
            if self.word(i - 1).flags & ENDS_IN_STOP and (self.kinds[i - 1] == PROSE or (
                self.kinds[i - 1] == GLOSS and self.word(gloss).text not in _BRACKETS
            )):
                stop = i - 1
            if self.places[i].gap == PARAGRAPH:
                is_start, stop = True, -1
            elif stop >= 0 and self.clings(i, gloss):
                is_start = False
            elif stop >= 0:
                is_start, stop = self.ends_sentence(stop, i), -1
            else:
                is_start = self.places[i].gap == LINE and self.ends_line(i) or self.ends_smiley(i)
            if self.places[i].mark == 1 or is_start and self.places[i].mark != -1:
                starts.append(i)
                self.sentence = i
            if self.places[i].gap >= LINE:
                self.line = i
        return starts

    cdef inline Word word(self, Py_ssize_t i):
        return <Word>self.words[i]

    cdef bint clings(self, Py_ssize_t i, Py_ssize_t gloss) except -1:
        """A sentence keeps its closing brackets and quotes, footnotes and bracketed gloss."""
        cdef str text = self.word(i).text
        if self.kinds[i] == GLOSS:
            return self.word(gloss).text in _BRACKETS and self.places[gloss].gap < LINE
        if self.kinds[i] == NOTE:
            return self.places[i].gap == NOTHING or self.places[i].gap < LINE and text not in "**_※"
        if text in _SMILEYS:
            return self.places[i].gap < LINE
        if text[0] not in _CLOSERS or text.strip(_CLOSERS):
            return False
        return self.places[i].gap == NOTHING or text[0] not in "\"'"

    cdef inline bint ends_smiley(self, Py_ssize_t i) except -1:
        cdef str last = self.word(i - 1).text
        return last[0] in ":;=" and last in _SMILEYS and self.word(i).text[0].isupper()

    cdef bint ends_sentence(self, Py_ssize_t stop, Py_ssize_t after) except -1:
        cdef str mark = self.word(stop).text
        cdef Py_UCS4 first = self.word(after).text[0]
        cdef bint is_next = after == stop + 1
        if first in <str>STOPS or first in ",;:":
            return False
        if self.kinds[after] != PROSE or self.kinds[stop] == GLOSS:
            return self.places[after].gap == LINE or not mark.strip(STOPS)
        if mark.strip(STOPS):
            return self.ends_abbreviation(stop, self.word(stop).lower.rstrip("."), after)
        if mark == "." and is_next and stop and self.places[stop].gap == NOTHING:
            last = self.word(stop - 1)
            if last.lower in ABBREVIATIONS or (len(last.text) == 1 and last.text.isupper()):
                return self.ends_abbreviation(stop - 1, last.lower, after)
            if last.lower in BEFORE_NUMBERS and (
                first.isdigit() or last.text.istitle() and self.word(after).text.endswith(".")
            ):
                return False
            if first.isalnum() and not first.isupper() and self.places[after].gap < LINE:
                if last.text.isalpha() and (len(last.text) == 1 or not last.known):
                    return False
        if first.isupper():
            return is_next or not self.is_reported(stop, after)
        if mark != "." or not is_next:  # "Go!" she said.
            return not first.islower() or (is_next and mark.endswith(("!", "?")))
        return self.places[after].gap != NOTHING

    cdef bint ends_abbreviation(self, Py_ssize_t at, str name, Py_ssize_t after) except -1:
        """Tell whether the full stop of an abbreviation serves twice."""
        cdef Word word = self.word(after)
        cdef bint has_capital = word.text[0].isupper()
        if name in LEADING:
            return False
        if name == "i":  # "So do I."
            return self.places[after].gap != NOTHING or has_capital
        if word.text == '"' and after + 1 < self.size:
            return self.word(after + 1).text[0].isupper() and name in CLOSING
        if not has_capital or word.text.endswith("."):
            return False
        if self.is_capitalised(after) and self.pos(after) in _OPENING:
            return True
        if len(name) == 1:
            return at > 0 and self.word(at - 1).lower in BEFORE_LETTERS and (
                word.text == "I" or self.word(at - 1).lower not in ("and", "or", "the")
            )
        if name in CLOSING or word.text == "I":  # But not "At 7 a.m. Tom left", "7 a.m. Monday".
            if word.lower not in _DAYS and (word.text == "I" or not word.text.isupper()):
                return self.has_verb(at)
        return False

    cdef bint has_verb(self, Py_ssize_t end) except -1:
        cdef Py_ssize_t i
        for i in range(end - 1, max(self.sentence, end - 4 * TITLE_WORDS) - 1, -1):
            for row in self.word(i).rows[:2]:
                if self.lexicon.tagset.rows[row].pos in ("VERB", "AUX"):
                    return True
        return False

    cdef bint is_reported(self, Py_ssize_t stop, Py_ssize_t start) except -1:
        """Tell whether the words after a quotation say who spoke it: "Ready?" Tom asked."""
        cdef Py_ssize_t verb = start + 1
        if self.word(start - 1).text not in "\"'" or self.places[start].gap == PARAGRAPH:
            return False
        while verb < self.size and self.word(verb).lower not in REPORTING:
            if verb == start + SUBJECT_WORDS or self.word(verb).text in <str>STOPS or (
                self.pos(verb) in ("VERB", "AUX", "CCONJ", "PUNCT") and self.word(verb).text != "'s"
                and self.word(verb).text.islower() == self.word(verb).text.isalpha()
            ):
                return False
            verb += 1
        if verb >= self.size:
            return False
        if verb + 1 == self.size or self.word(verb + 1).text == ".":
            return True
        # Where more follows, the clause may as well lead to what is said next.
        if self.word(stop).text == "." or self.is_capitalised(start) and self.pos(start) in _OPENING:
            return False
        verb += 1 + (self.word(verb + 1).text in ",:")
        return verb >= self.size or self.word(verb).lower not in ('"', "'", "that")

    cdef bint ends_line(self, Py_ssize_t i) except -1:
        """Tell a line that ends without a stop, such as a heading, from one that was wrapped."""
        cdef Word last = self.word(i - 1)
        cdef Py_UCS4 first = self.word(i).text[0]
        if self.kinds[i - 1] == LABEL or self.kinds[i - 1] == SPEAKER:
            return self.kinds[i] == LABEL or self.kinds[i] == SPEAKER
        if self.kinds[i] == LABEL or self.kinds[i] == SPEAKER:
            return True
        if self.kinds[i] == GLOSS or self.kinds[i - 1] == GLOSS and last.text.isalpha():
            return self.word(i).text not in _BRACKETS
        if first in "\"'" and i + 1 < self.size:
            first = self.word(i + 1).text[0]
        if not first.isupper() or last.text in (",", "-", "("):
            return False
        if self.is_title(i):
            return True
        if self.pos(i - 1) in _UNFINISHED:
            return False
        if self.is_capitalised(i):  # After a line that may be full, it may be "Miss" or "Castle".
            if self.pos(i) in _OPENING or not NARROWEST <= self.width(self.line, i) <= WIDEST:
                return True
        return self.is_short(i)

    cdef bint is_title(self, Py_ssize_t end) except -1:
        """Tell whether the line that ends here stands alone and has the capitals of a title."""
        cdef Py_ssize_t i
        cdef str text
        if self.sentence != self.line or end - self.line > TITLE_WORDS:
            return False
        if self.pos(end - 1) in _MINOR and len(self.word(end - 1).text) > 1:  # Not "Part A".
            return False
        for i in range(self.line, end):
            text = self.word(i).text
            if text[0].islower() and (
                i == end - 1 or len(text) > MINOR_WORD or self.pos(i) not in _MINOR
            ):
                return False
        return True

    cdef bint is_short(self, Py_ssize_t end) except -1:
        """Tell whether the next word would have fitted on the line, to judge by the next line."""
        cdef Py_ssize_t after = end + 1
        while after < self.size and self.places[after].gap < LINE:
            after += 1
        return 100 * self.width(self.line, end + 1) < FULL_LINE * self.width(end, after)

    cdef Py_ssize_t width(self, Py_ssize_t start, Py_ssize_t end) except -1:
        cdef Py_ssize_t i, total = 0
        for i in range(start, end):
            total += len(self.word(i).text) + (self.places[i].gap != NOTHING)
        return total

    cdef bint is_capitalised(self, Py_ssize_t i) except -1:
        """Tell whether a word has a capital that it would not have inside a sentence."""
        cdef Word word = self.word(i)
        if word.text == word.lower or word.lower == "i" or word.text != word.lower.capitalize():
            return False
        dictionary = self.lexicon.dictionary
        return word.lower in dictionary and (word.text not in dictionary or self.pos(i) in _OPENING)

    cdef str pos(self, Py_ssize_t i):
        return self.lexicon.tagset.rows[self.lexicon.initial(self.words[i]).rows[0]].pos
