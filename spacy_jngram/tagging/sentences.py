"""Split English words into sentences."""

from ._words import flagged
from .lexicon import ENDS_IN_STOP, STOPS, Lexicon, Word
from .tokens import LINE, NOTHING, PARAGRAPH, Passage

_CLOSERS = "\"')]}»"
# spaCy's tokenizer cuts the full stop off these. It ends a sentence only before a capital.
_ABBREVIATIONS = ("al", "approx", "ca", "cf", "eq", "etc", "fig", "no", "pp", "sp", "vol", "vs")
# Parts of speech that start sentences and seldom names, and those that leave a line unfinished.
_OPENING = ("DET", "PRON", "ADP", "SCONJ", "CCONJ", "AUX", "ADV")
_UNFINISHED = ("DET", "ADP", "SCONJ", "CCONJ", "PART", "AUX")


def sentence_starts(passage: Passage, lexicon: Lexicon) -> list[int]:
    """Return the numbers of the words that start a sentence. Marks that are set always hold."""
    words, _, gaps, marks, _ = passage
    starts = {i for i, mark in enumerate(marks) if mark == 1} if 1 in marks[1:] else set()
    for i in flagged(words, ENDS_IN_STOP):
        after = i + 1
        while after < len(words) and _clings(words[after], gaps[after]):
            after += 1
        if after < len(words) and _ends_sentence(passage, i, after, lexicon):
            starts.add(after)
    has_lines = LINE in gaps or PARAGRAPH in gaps
    for i in [i for i, gap in enumerate(gaps) if gap >= LINE and i] if has_lines else ():
        if gaps[i] == PARAGRAPH or _follows_heading(words[i - 1], words[i], lexicon):
            starts.add(i)
    return [0, *sorted(i for i in starts if i and marks[i] != -1)] if words else []


def _clings(word: Word, gap: int) -> bool:
    """Closing brackets stay with their sentence, and so do quotes that touch it."""
    return not word.text.strip(_CLOSERS) and (gap == NOTHING or word.text[0] not in "\"'")


def _ends_sentence(passage: Passage, stop: int, after: int, lexicon: Lexicon) -> bool:
    words = passage.words
    mark, first = words[stop].text, words[after].text[0]
    if first in STOPS or first in ",;:":
        return False
    if mark.strip(STOPS):  # An abbreviation, whose full stop may serve twice.
        return _is_capitalised(words[after], lexicon) and _pos(words[after], lexicon) in _OPENING
    if first.isupper():
        return True
    if mark != "." or after > stop + 1:  # "Go!" she said.
        return not first.islower() or (after == stop + 1 and mark[-1] in "!?")
    shortened = first.isalnum() and _may_be_abbreviation(words[stop - 1])
    return passage.gaps[after] != NOTHING and not shortened


def _may_be_abbreviation(word: Word) -> bool:
    return word.lower in _ABBREVIATIONS or (
        word.text.isalpha() and (len(word.text) == 1 or not word.known)
    )


def _follows_heading(last: Word, word: Word, lexicon: Lexicon) -> bool:
    """Tell a heading's end from a hard-wrapped line, where a common word has no capital."""
    unfinished = last.text in (",", "-", "(") or _pos(last, lexicon) in _UNFINISHED
    return not unfinished and _is_capitalised(word, lexicon)


def _is_capitalised(word: Word, lexicon: Lexicon) -> bool:
    """Tell whether a word has a capital that it would not have inside a sentence."""
    if word.lower == "i" or word.text != word.lower.capitalize() or word.text == word.lower:
        return False
    dictionary = lexicon.dictionary
    return word.lower in dictionary and (
        word.text not in dictionary or _pos(word, lexicon) in _OPENING
    )


def _pos(word: Word, lexicon: Lexicon) -> str:
    return lexicon.tagset.rows[lexicon.initial(word).rows[0]].pos
