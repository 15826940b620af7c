"""What the ready-made Japanese tokenizer learns from: MeCab, Sudachi and their dictionaries."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate, pairwise, product

import fugashi
import sudachipy
import wordfreq
from unidic_entries import Features, entries

_MECAB = fugashi.Tagger("-Owakati")
_SUDACHI = sudachipy.Dictionary()
_SUDACHI_SHORT = _SUDACHI.tokenizer("A")

_NARROW = {point + 0xFEE0: point for point in range(128) if chr(point).isalnum()}
# Cut, an amount of several parts would end in a number that looks whole, as 1万5000 does in 5000.
_AMOUNT = re.compile(r"(?:\d+(?: ?[百千万億兆])+ ?)+\d+(?: ?[百千万億兆])*(?!\S)")
_KATAKANA_VERB = re.compile("[ァ-ー]{2,}っ").fullmatch
# The inflected forms that modern text mostly has.
_FORMS = {"", "終止形-一般", "未然形-一般", "語幹-一般"}
_FORMS |= {f"連用形-{kind}" for kind in ("一般", "促音便", "撥音便", "イ音便")}


def mended(cut: str) -> str:
    """Part runs of punctuation, cut 1人 as 3人 is cut, and keep an amount such as 1万5000 whole."""
    cut = re.sub(r"(?<=[^\w\s])(?=[^\w\s])|(?<=\d)(?=人)", " ", cut.translate(_NARROW))
    return _AMOUNT.sub(lambda amount: amount[0].replace(" ", ""), cut)


def mecab(text: str) -> str:
    return mended(_MECAB.parse(text.translate(_NARROW)))


def sudachi(text: str) -> str:
    return mended(" ".join(word.surface() for word in _SUDACHI_SHORT.tokenize(text)))


def agreed_cuts(texts: Iterable[str]) -> Iterator[str]:
    """Yield examples that mark the words which MeCab and Sudachi both find, and no others."""
    for text in texts:
        words, confirmed = mecab(text).split(), set(_spans(sudachi(text).split()))
        pairs = zip(words, _spans(words), strict=True)
        marked = "".join(f"[[{word}]]" if span in confirmed else word for word, span in pairs)
        if "[[" in marked and not re.search(r"[\[\]]", text):
            yield marked.replace("]][[", " ")


def _spans(words: list[str]) -> Iterator[tuple[int, int]]:
    return pairwise(accumulate(map(len, words), initial=0))


def cut_sentences(texts: Iterable[str]) -> list[str]:
    """Return sentences as MeCab cuts them, to serve as a list of phrases."""
    parts = (part.strip() for text in texts for part in re.split("(?<=。)", mecab(text)))
    return [part for part in parts if 0 < len(part) <= 1000]


def wordfreq_phrases() -> Counter[str]:
    counts: Counter[str] = Counter()
    for entry, share in wordfreq.get_frequency_dict("ja").items():
        counts[mecab(entry).strip()] += share
    del counts[""]
    return counts


def sudachi_nouns() -> list[str]:
    """Return SudachiDict's nouns and names in short units, without its postal addresses."""
    nouns = []
    for entry in _SUDACHI.entries():
        tag, parts = entry.part_of_speech(), [part.surface() for part in entry.split("A")]
        if tag[0] == "名詞" and not (parts and tag[2] == "地名"):
            nouns.append(mended(" ".join(parts) or entry.surface()))
    return nouns


def rare_patterns() -> Iterator[list[str]]:
    """Make up what the corpora lack: amounts such as 5千500, and verbs such as バズる."""
    for number, unit in product(range(1, 10), ("百", "千", "万", "億", "兆", "千万", "百万")):
        yield [f"{number}{unit}{number * 10 ** (number % 4)}", "円", "です"]
    for entry in _SUDACHI.entries():
        if _KATAKANA_VERB(entry.surface()) and entry.part_of_speech()[5] == "連用形-促音便":
            yield from ([entry.surface(), ending] for ending in ("て", "た"))


def unidic_words(tag: str = "") -> dict[str, float]:
    """Return the modern forms of UniDic's words whose tags start so, with their weights."""
    words = {}
    for features, weight in _unidic():
        kind, _, form = features.inflection.partition(";")
        if form in _FORMS and not kind.startswith("文語") and features.tag.startswith(tag):
            words[features.spelling] = weight
    return words


@cache
def _unidic() -> list[tuple[Features, float]]:
    return list(entries())


def ambiguous_compounds(counts: Counter[str]) -> Iterator[str]:
    """Make up compounds of an affix and a noun that read two ways, as 全部門 holds 全部 and 部門.

    Few of them occur in any corpus, and the counts of their parts cannot tell which way is right.
    """

    def commonest(tag: str, length: int, most: int) -> list[str]:
        words = unidic_words(tag)
        is_han = re.compile(f"[一-鿿]{{{length}}}").fullmatch
        return [word for word, _ in counts.most_common() if word in words and is_han(word)][:most]

    nouns = dict.fromkeys(commonest("名詞-普通名詞", 2, 4000))
    for prefix in commonest("接頭辞", 1, 40):
        yield from (prefix + noun for noun in nouns if prefix + noun[0] in nouns)
    for suffix in commonest("接尾辞", 1, 120):
        yield from (noun + suffix for noun in nouns if noun[1] + suffix in nouns)
