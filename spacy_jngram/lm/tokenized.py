"""Text that is already tokenized, as KenLM and SRILM take it, and text that only seems to be."""

import logging
import re
from collections.abc import Iterable, Sequence

import numpy as np

from ..text.scripts import Script, code_points, scripts_of
from .arpa import END, START
from .sentence_units import LINE, Cut

LOOKED_AT = 20  # So many lines or documents show whether there are spaces between words.

_TOKEN = re.compile(r"[^ \t]+")
_WIDE_TOKEN = re.compile(r"\S+")
_UNSPACED = [Script.HIRAGANA, Script.KATAKANA, Script.HAN, Script.UNSPACED]
_SAMPLE = 10_000  # Characters.
# Words of Japanese and Chinese have under two characters on average, and those of Thai four.
_LONG_WORD = 6


def cut_tokenized(text: str) -> Cut:
    """Return the lines of a text whose tokens have spaces or tabs between them.

    As in KenLM, other white space is part of a token, or one by itself as in MeCab's output. Only
    in a line with no space or tab does it part tokens. `<s>` and `</s>` around a line are left out.

    Examples:
        >>> cut_tokenized("<s> 私 は 行く </s>").sentences
        [['私', 'は', '行く']]
    """
    sentences, offsets = [], []
    for line in LINE.finditer(text):
        pattern = _TOKEN if " " in line[0] or "\t" in line[0] else _WIDE_TOKEN
        found = list(pattern.finditer(text, *line.span()))
        if found and not line[0].isspace():
            found = found[found[0][0] == START : len(found) - (found[-1][0] == END)]
            sentences.append([token[0] for token in found])
            offsets += [*map(re.Match.start, found), line.end()]
    return Cut(sentences or [[]], offsets or [len(text)])


def note_if_uncut(sentences: Iterable[Sequence[str]]) -> None:
    """Say so if text that was cut at its spaces has none between its words."""
    if _unspaced_word_length(sentences) >= _LONG_WORD:
        _note(
            "this text has no spaces between its words, but it is cut into tokens at spaces only, "
            "so whole phrases count as single, unknown tokens. Tokenize it first, in the same way "
            "as the model's other text."
        )


def note_if_cut(texts: Iterable[str], consequence: str) -> None:
    """Say so, with the `consequence`, if text in an unspaced script has spaces between words."""
    if 0 < _unspaced_word_length(map(str.split, texts), fewest=3) < _LONG_WORD / 2:
        _note(f"this text seems to be tokenized already, and {consequence}. Give `tokenized=True`.")


def _unspaced_word_length(sentences: Iterable[Sequence[str]], fewest: int = 1) -> float:
    """The mean length of the first tokens, or 0 unless they are mostly in an unspaced script."""
    tokens: list[str] = []
    size = 0
    for sentence in sentences:
        tokens += sentence
        size += sum(map(len, sentence))
        if size >= _SAMPLE:
            break
    scripts = scripts_of(code_points("".join(tokens)[:_SAMPLE]))
    is_unspaced = 2 * np.isin(scripts, _UNSPACED).sum() > len(scripts)
    return size / len(tokens) if is_unspaced and len(tokens) >= fewest else 0.0


def _note(message: str) -> None:
    logging.getLogger("spacy_jngram").warning(message)
