"""What the ready-made Japanese analyzer learns from.

MeCab and Sudachi tag raw text, and a word is an example only as far as they agree. The tags of UD
Japanese-GSD, which people corrected, come last; its readings and inflections are the programs'.
"""

import re
import statistics
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from pathlib import Path

import fugashi
import sudachipy
from spacy.tokens import DocBin
from spacy.vocab import Vocab
from unidic_entries import Features, entries

from spacy_jngram import TaggedWord, read_documents

_MECAB = fugashi.Tagger()
_SUDACHI_WORDS = sudachipy.Dictionary()
_SUDACHI = _SUDACHI_WORDS.tokenizer("A")
# The raw texts, and one line in how many of each is tagged.
_TEXTS = {
    "ja/wiki-train.txt": 1,
    "ja/wiki-passages.txt.xz": 1,
    "terms/ja-ods/texts": 1,
    "ja/chat.txt.xz": 3,
    "ja/aozora-30m.txt.xz": 80,
}
_HELD_OUT_CHAT = 4000  # Its last lines, as for the tokenizer.
_MAX_LINE, _LONGEST_NAME = 3000, 12
_NARROW = {point + 0xFEE0: point for point in range(0x21, 0x7F)}
_NARROW_WORDS = {wide: point for wide, point in _NARROW.items() if chr(point).isalnum()}
_HAS_HAN = re.compile("[々㐀-鿿]").search
_IS_KATAKANA = re.compile("[ァ-ー]+").fullmatch
_AMOUNT = re.compile("[0-9][0-9,.十百千万億兆]*(?<![,.])")
# Both programs prefer the formal reading, and people the everyday one.
_EVERYDAY = {("私", "ワタクシ"): "ワタシ"}

Spans = dict[tuple[int, int], TaggedWord]


@cache
def _word(form: str, features: Features) -> TaggedWord:
    """A lexeme may end in its origin, as in ページ-page. That of a name is only its reading."""
    lemma, headword = features.lemma, features.lexeme.partition("-")[0]
    if not features.reading:
        lemma = headword = form
    elif "固有名詞" in features.tag and not _IS_KATAKANA(lemma):
        headword = lemma
    inflection = features.inflection and f"Inflection={features.inflection}"
    reading = features.reading or (None if _HAS_HAN(form) else form)
    return TaggedWord(form, features.tag, None, inflection, lemma, reading, headword or lemma)


@cache
def _unidic() -> dict[TaggedWord, float]:
    """Return UniDic's words. It has most signs only in full width, so those come in both."""
    words = {}
    for features, weight in entries():
        form = features.spelling.translate(_NARROW_WORDS)
        if not (form.isascii() and form.isdigit()):
            for each in (form, form.translate(_NARROW)):
                lemma = features.lemma.translate(_NARROW) if each != form else features.lemma
                words[_word(each, features._replace(lemma=lemma))] = weight
    return words


def dictionary() -> dict[TaggedWord, float]:
    """Return UniDic's words, and SudachiDict's short nouns and names that it lacks."""
    words, weight = dict(_unidic()), statistics.median(_unidic().values())
    for entry in _SUDACHI_WORDS.entries():
        form, tags = entry.surface(), entry.part_of_speech()
        is_new = form not in _readings() and form.isalpha() and 1 < len(form) <= _LONGEST_NAME
        if tags[0] == "名詞" and tags[1] != "数詞" and is_new and not len(entry.split("A")):
            tag = "-".join(part for part in tags[:4] if part != "*")
            reading, headword = entry.reading_form(), entry.normalized_form()
            words[TaggedWord(form, tag, None, "", form, reading, headword)] = weight
    return words


def _agreed(form: str, line: str, other: sudachipy.Morpheme | None) -> TaggedWord:
    features = Features.parse(line)
    if _AMOUNT.fullmatch(form):
        return TaggedWord(form, "名詞-数詞", "NUM", "", form)
    if other is None:
        is_grammar = features and (features.inflection or features.tag.startswith("助"))
        return _word(form, features) if is_grammar else TaggedWord(form)
    *tags, inflection, _ = other.part_of_speech()
    tag = "-".join(part for part in tags if part != "*")
    reading = other.reading_form() if _HAS_HAN(form) else None
    if features is None:  # Sudachi's dictionary is the larger.
        is_known = not other.is_oov() and inflection == "*"
        return TaggedWord(form, tag, None, "", form, reading) if is_known else TaggedWord(form)
    word = _word(form, features)
    if tag != word.tag:
        return TaggedWord(form)
    # Sudachi knows how the parts of compounds are read.
    reading = _EVERYDAY.get((form, reading), reading)
    if reading in (None, word.reading):
        return word
    is_listed = reading in _readings().get(form, ())
    return TaggedWord(form, tag, None, word.features, None, reading if is_listed else None)


@cache
def _readings() -> dict[str, set[str | None]]:
    readings: dict[str, set[str | None]] = {}
    for word in _unidic():
        readings.setdefault(word.form, set()).add(word.reading)
    return readings


def _tagged(text: str) -> Spans:
    """Return MeCab's words by their places, with what Sudachi confirms."""
    others = {(each.begin(), each.end()): each for each in _SUDACHI.tokenize(text)}
    words, end, before = {}, 0, TaggedWord("")
    for node in _MECAB(text):
        start = end + len(node.white_space)
        end = start + len(node.surface)
        word = _agreed(node.surface, node.feature_raw, others.get((start, end)))
        if word.form == "家" and "固有名詞" in (before.tag or ""):  # Both read 徳川家 like 作家.
            word = TaggedWord("家", "接尾辞-名詞的-一般", None, "", "家", "ケ", "家")
        elif word[:2] == ("何", "代名詞") and text[end : end + 1] in tuple("がをもかし"):
            word = word._replace(reading="ナニ", lemma=None, headword=None)  # Both have ナン.
        words[start, end] = before = word
    return words


def machine_tagged(data: Path) -> Iterator[list[TaggedWord]]:
    """Yield lines of raw text, tagged. The texts have few emoji, so some lines get one."""
    for name, step in _TEXTS.items():
        lines = [document.text for document in read_documents([data / name])]
        lines = lines[:-_HELD_OUT_CHAT] if "chat" in name else lines
        for number, line in enumerate(lines[::step]):
            words = list(_tagged(line[:_MAX_LINE].translate(_NARROW_WORDS)).values())
            if "chat" in name and number % 200 == 0:
                emoji = (
                    chr(0x1F600 + number // 200 % 80)
                    if number % 400
                    else chr(0x1F330 + number // 400)
                )
                words.append(TaggedWord(emoji, "補助記号-一般", "SYM", "", emoji))
            yield words


def treebank(data: Path) -> Iterator[list[TaggedWord]]:
    """Yield GSD's sentences. Its lemmas are left out, as they give です as だ and 見る as みる."""
    for doc in DocBin().from_disk(data / "ja/gsd-train.spacy").get_docs(Vocab()):
        forms = [token.text.translate(_NARROW_WORDS) for token in doc]
        machine, words = _tagged("".join(forms)), []
        for token, form, end in zip(doc, forms, accumulate(map(len, forms)), strict=True):
            word = machine.get((end - len(form), end), TaggedWord(form))
            kind = (word.features or "").removeprefix("Inflection=").partition(";")[0]
            if token.tag_ not in (word.tag, f"{word.tag}-{kind}"):
                word = TaggedWord(form, token.tag_)
            # This release has SCONJ for auxiliaries such as ない; later ones and spaCy have AUX.
            is_auxiliary = token.pos_ == "SCONJ" and _AUXILIARY(token.tag_)
            words.append(word._replace(pos="AUX" if is_auxiliary else token.pos_))
        yield words


_AUXILIARY = re.compile("助動詞-(助動詞-(ナイ|ヌ)|下一段)").match
