"""WordNet's example sentences as training text. Each shows one word in a known part of speech."""

import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from spacy_jngram.reading.conllu import Sentence, Word
from spacy_jngram.tagging.kernels._words import Word as LookedUp
from spacy_jngram.tagging.lexicon import WordLookup
from spacy_jngram.tagging.textbook.chunks import split_chunk

_PARTS = {"noun": "NOUN", "verb": "VERB", "adj": "ADJ", "adv": "ADV"}
_SUBJECTS = ("he", "she", "they", "we", "it", "you")
_LENGTHS = range(3, 20)  # In tokens.


def ambiguous_examples(folder: Path, lexicon: WordLookup, count: int) -> list[Sentence]:
    """Return `count` examples, drawn by a hash, in which that word could be another part of speech.

    Only that word has a tag.
    """
    found = []
    for part, pos in _PARTS.items():
        for lemmas, text in _examples(folder / f"data.{part}"):
            tokens = _tokens(text)
            words = lexicon.words(tokens)
            places = [at for at, word in enumerate(words) if _is_one(word, lemmas, pos, lexicon)]
            if len(places) == 1 and _teaches(words[places[0]], places[0], lexicon):
                tagged = [Word(token, upos=pos * (at in places)) for at, token in enumerate(tokens)]
                found.append(Sentence(tagged, text, 0))
    return sorted(found, key=lambda sentence: zlib.crc32(sentence.text.encode()))[:count]


def _examples(path: Path) -> Iterator[tuple[set[str], str]]:
    """Yield the words of a synset, laid out as in wndb(5), with each of its examples."""
    for line in path.read_text("utf-8").splitlines():
        if not line.startswith(" "):  # The licence at the head of the file.
            head, _, gloss = line.partition(" | ")
            fields = head.split()
            lemmas = {word.partition("(")[0] for word in fields[4:][: 2 * int(fields[3], 16) : 2]}
            yield from ((lemmas, text) for text in re.findall('"([^"]+)"', gloss))


def _tokens(text: str) -> list[str]:
    """WordNet writes no full stop, and seldom a capital. What is plainly a sentence gets both."""
    tokens = [token for run in text.split() for token in split_chunk(run)]
    if len(tokens) not in _LENGTHS:
        return []
    if tokens[-1].isalpha() and (text.lstrip()[0].isupper() or tokens[0] in _SUBJECTS):
        return [tokens[0][0].upper() + tokens[0][1:], *tokens[1:], "."]
    return tokens


def _is_one(word: LookedUp, lemmas: set[str], pos: str, lexicon: WordLookup) -> bool:
    readings = zip(word.rows, word.lemmas, strict=True)
    return any(lemma in lemmas and lexicon.tagset.rows[row].pos == pos for row, lemma in readings)


def _teaches(word: LookedUp, place: int, lexicon: WordLookup) -> bool:
    """WordNet and the treebanks class participles, names and function words differently."""
    parts = {lexicon.tagset.rows[row].pos for row in word.rows} - {"PROPN"}
    is_plain = not word.written.endswith(("ing", "ed")) and not (
        place and word.written[0].isupper()
    )
    return is_plain and len(parts) > 1 and parts <= set(_PARTS.values())
