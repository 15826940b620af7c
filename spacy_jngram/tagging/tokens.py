"""From a tokenizer's tokens to the dictionary's words, which may span several tokens."""

from collections.abc import Sequence
from typing import NamedTuple

from ._words import flagged, phrase_starts
from .lexicon import IS_QUOTE, Lexicon, Word

# What lies before a word.
NOTHING, SPACE, LINE, PARAGRAPH = range(4)

_OPENING_QUOTE, _CLOSING_QUOTE = "``", "''"
_BEFORE_QUOTES = ("(", "[", "{", "—", "--", "=", ":")


class Passage(NamedTuple):
    """Words in order. The first four lists have one item a word.

    `tokens` is the number of a word's first token, `gaps` is what lies before it, and `marks` is
    1 if it is known to start a sentence, -1 if known not to, else 0. `parts` lists all the tokens
    of each word that has several, under its first.
    """

    words: list[Word]
    tokens: list[int]
    gaps: list[int]
    marks: list[int]
    parts: dict[int, list[int]]


def read_words(
    texts: Sequence[str], spaces: Sequence[int], marks: Sequence[int], lexicon: Lexicon
) -> Passage:
    """Skip whitespace tokens, look the others up, and join those that make up one entry."""
    if not any(map(str.isspace, texts)):
        tokens = list(range(len(texts)))
        gaps, kept_marks = [NOTHING, *spaces][: len(texts)], list(marks)
    else:
        tokens = [token for token, text in enumerate(texts) if not text.isspace()]
        gaps, kept_marks = _across_whitespace(texts, spaces, marks, tokens)
        texts = [texts[token] for token in tokens]
    passage = _join_phrases(Passage(lexicon.words(texts), tokens, gaps, kept_marks, {}), lexicon)
    _orient_quotes(passage, lexicon)
    return passage


def _orient_quotes(passage: Passage, lexicon: Lexicon) -> None:
    """Tell opening from closing quotes by what they touch, which rules cannot see."""
    words, gaps = passage.words, passage.gaps
    for i in flagged(words, IS_QUOTE):
        touches_last = i > 0 and gaps[i] == NOTHING and words[i - 1].text not in _BEFORE_QUOTES
        touches_next = i + 1 < len(words) and gaps[i + 1] == NOTHING
        if touches_last and not (touches_next and words[i + 1].text[0].isalnum()):
            words[i] = lexicon.without(words[i], _OPENING_QUOTE)
        elif touches_next and not touches_last:
            words[i] = lexicon.without(words[i], _CLOSING_QUOTE)


def _across_whitespace(
    texts: Sequence[str], spaces: Sequence[int], marks: Sequence[int], tokens: list[int]
) -> tuple[list[int], list[int]]:
    gaps, kept_marks = [], []
    after = 0
    for token in tokens:
        if token == after:
            gaps.append(spaces[token - 1] if token else NOTHING)
            kept_marks.append(marks[token])
        else:
            breaks = len(("".join(texts[after:token]) + ".").splitlines()) - 1
            gaps.append(min(SPACE + breaks, PARAGRAPH))
            kept_marks.append(1 if 1 in marks[after:token] else marks[token])
        after = token + 1
    return gaps, kept_marks


def _join_phrases(passage: Passage, lexicon: Lexicon) -> Passage:
    """Take the longest entry at each word, from left to right."""
    words, tokens, gaps, marks, parts = passage
    joined = []
    done = 0
    for start in phrase_starts(words):
        if start >= done and (phrase := _longest_phrase(passage, start, lexicon)):
            done, words[start] = phrase
            parts[tokens[start]] = tokens[start:done]
            joined.append(slice(start + 1, done))
    if not joined:
        return passage
    kept = Passage([], [], [], [], parts)
    starts, ends = [0, *(cut.stop for cut in joined)], [*(cut.start for cut in joined), None]
    for start, end in zip(starts, ends, strict=True):
        kept.words.extend(words[start:end])
        kept.tokens.extend(tokens[start:end])
        kept.gaps.extend(gaps[start:end])
        kept.marks.extend(marks[start:end])
    return kept


def _longest_phrase(passage: Passage, start: int, lexicon: Lexicon) -> tuple[int, Word] | None:
    words, _, gaps, marks, _ = passage
    found = None
    text = words[start].text
    for i in range(start + 1, len(words)):
        if gaps[i] == PARAGRAPH or marks[i] == 1:
            break
        text += f" {words[i].text}" if gaps[i] else words[i].text
        lower = text.lower()
        phrase = lexicon.dictionary.next_phrase(lower)
        if not phrase:
            break
        # An entry `No.` must not swallow the full stop of "He said No."
        full_stop = words[i].text == "." and words[i - 1].known and text.count(".") == 1
        if phrase == lower and not full_stop and (word := lexicon.words([text])[0]).known:
            found = i + 1, word
    return found
