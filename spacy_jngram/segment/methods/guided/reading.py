"""Reading correctly cut sentences, from the forms in which people give them, as examples."""

import re
from collections.abc import Iterable, Sequence

from ....errors import InputError
from ....files.streams import Source, note, source_name
from ....reading.conllu import Sentence
from ....reading.lists.sentences import read_cut_sentences
from ....text.scripts import code_points
from ...gaps import Gap, gaps_of
from ...widths import widen
from .examples import CUT, OPEN

_LATIN, _DIGITS = "A-Za-zÀ-ÖØ-öø-ɏͰ-ԯＡ-Ｚａ-ｚ", "0-9０-９"
# Where two words are given with no word of whether a space stood between them, one surely did here.
_SURELY_SPACED = re.compile(
    f"(?<=[{_LATIN}])\t(?=[{_LATIN}{_DIGITS}])|(?<=[{_DIGITS}])\t(?=[{_DIGITS}])"
    f"|(?<=[.,;:!?])\t(?=[{_LATIN}])"
)
# Beside an unspaced script a space is a cut like any other, and the model can learn from it.
_UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3001-\u30ff\u3400-\u9fff"
_SPACE_AS_CUT = re.compile(f"(?<=[{_UNSPACED}]) | (?=[{_UNSPACED}])")
_MARKED = re.compile(r"\[\[(.*?)\]\]")
# No word has this many changes of script, or this many characters that could be cut apart.
_MAX_CHANGES, _MAX_CUTTABLE = 5, 30


def from_words(words: Iterable[str]) -> str:
    """Return the example of a sentence's words. Whitespace in a word cuts it."""
    return _SURELY_SPACED.sub(" ", CUT.join(widen(" ".join(words)).split()))


def from_tokens(tokens: Iterable[tuple[str, bool]]) -> str:
    """Return the example of a sentence's words, each with whether a space follows it."""
    parts = (
        " ".join(word.split()) + (" " if spaced or word.isspace() else CUT)
        for word, spaced in tokens
    )
    text = re.sub(r"\s{2,}", lambda run: " " if " " in run[0] else CUT, "".join(parts).strip())
    return _SPACE_AS_CUT.sub(CUT, widen(text))


def from_line(line: str) -> str:
    """Return the example of words with spaces between them, or of a partly marked sentence.

    There, only what stands in double brackets is known: `彼は[[量子 もつれ]]を調べた`.

    Raises:
        InputError: The line looks like raw text, or its brackets do not pair.
    """
    parts = _MARKED.split(line)
    if any("[[" in part or "]]" in part for part in parts[::2]):
        raise InputError(
            "[[ and ]] do not pair here. Mark words as in 彼は[[量子 もつれ]]を調べた."
        )
    if len(parts) == 1:
        _refuse_raw_text(line.split())
        return from_words([line])
    if not any(part.strip() for part in parts[1::2]):
        raise InputError("nothing stands between [[ and ]]. Put the words to mend there.")
    for place in range(0, len(parts), 2):
        parts[place] = " ".join(map(OPEN.join, widen(parts[place]).split()))
    parts[1::2] = (from_words([part]) for part in parts[1::2])
    return _SURELY_SPACED.sub(" ", CUT.join(filter(None, parts)))


def _refuse_raw_text(words: Sequence[str]) -> None:
    for word in words:
        if len(word) > _MAX_CHANGES:
            gaps = gaps_of(code_points(word))[1][1:-1]
            changes = 0 if len(words) > 1 else (gaps >= Gap.ENDING).sum()
            if changes >= _MAX_CHANGES or (gaps >= Gap.FREE).sum() >= _MAX_CUTTABLE:
                raise InputError(_not_cut(word))


def _not_cut(text: str) -> str:
    return (
        f"{text[:30]!r} is not cut into words. Put a space between every two words, "
        "or mark only some, as in 彼は[[量子 もつれ]]を調べた."
    )


def read_examples(path: Source, encoding: str | None = None) -> list[str | Sentence]:
    """Return the sentences of CoNLL-U, or the examples of another file, and note their number.

    Raises:
        InputError: The file cannot be read, is raw text, or has a line that is no example.
    """
    name = source_name(path)
    examples: list[str | Sentence] = []
    cut_size, uncut = 0, []
    for sentence in read_cut_sentences(path, encoding):
        if isinstance(sentence, Sentence):
            examples.append(sentence)
            continue
        number, line = sentence
        try:
            examples.append(from_line(line))
        except InputError as error:
            raise InputError(error.message, name, number) from None
        if "[[" in line or len(line.split()) > 1:
            cut_size += len(line)
        elif line.strip():
            uncut.append(sentence)
    # A sentence may be one word, but most of the text is not in such sentences.
    if sum(len(line) for _, line in uncut) > 2 * cut_size:
        number, line = uncut[0]
        message = f"{_not_cut(line)} For a list of words, give `words=...` or `lexicon=...`."
        raise InputError(message, name, number)
    if examples := list(filter(None, examples)):
        note(name, f"read {len(examples):,} cut sentence{'' if len(examples) == 1 else 's'}.")
    return examples
