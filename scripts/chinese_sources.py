"""What the ready-made Chinese model learns from: spaCy's `zh_core_web_sm`, and jieba's words.

The teacher knows only simplified characters, so OpenCC converts each text for it, and back.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from itertools import accumulate, pairwise

import opencc
import spacy
import srsly

from spacy_jngram import TaggedWord

_SIMPLIFIED, _TRADITIONAL = opencc.OpenCC("t2s").convert, opencc.OpenCC("s2tw").convert
_SENTENCE = re.compile("[^。！？]+[。！？]*[”」』）]*")
# The teacher keeps some signs in words, and a model that saw those would join any sign to a word.
_BESIDE_SIGN = re.compile(r"(?<=[一-鿿])(?=\W)|(?<=\W)(?=[一-鿿])")
_FIGURE = re.compile("[0-9][0-9,.万萬亿億多余餘]*[%％]?")
_DATE = re.compile("[0-9]{4}年|[0-9]{1,2}[月日]")
_LONGEST, _MIN_COUNT = 4, 22  # Of the words of the analyzer's dictionary.

# From the tags of the Penn Chinese Treebank to Universal ones, by UD's guidelines for Chinese.
_UNIVERSAL = {
    "ADJ": "JJ VA",
    "ADP": "P LC BA LB",
    "ADV": "AD",
    "AUX": "AS VC SB",
    "CCONJ": "CC",
    "DET": "DT",
    "INTJ": "IJ ON",
    "NOUN": "NN NT M",
    "NUM": "CD OD",
    "PART": "DEC DEG DER DEV ETC MSP SP",
    "PRON": "PN",
    "PROPN": "NR",
    "PUNCT": "PU",
    "SCONJ": "CS",
    "VERB": "VV VE",
}
_POS = {tag: pos for pos, tags in _UNIVERSAL.items() for tag in tags.split()}
_MODALS = re.compile("会|能|要|想|可以|可|能够|应|应该|应当|该|可能|必须|须|得|敢|肯|愿|愿意")
_BY_WORD = {
    **{(word, "AD"): "CCONJ" for word in ("但", "但是", "而", "而且", "并且")},
    **{(word, "P"): "SCONJ" for word in ("因为", "由于")},
    **{(word, "CD"): "DET" for word in ("很多", "许多", "一些", "不少", "好多")},
    ("来", "MSP"): "SCONJ",
    ("而", "MSP"): "CCONJ",
}
_JIEBA = {
    "NN": "n ng vn an s j l",
    "NT": "t",
    "NR": "nr nrt nrfg ns nt nz",
    "VV": "v vn i",
    "VA": "a ad an z",
    "JJ": "a b",
    "AD": "d ad c",
    "CD": "m",
    "M": "q",
    "PN": "r",
}

Sentence = list[tuple[str, str]]  # Words with their tags, in simplified characters.


def taught(texts: Iterable[str]) -> list[tuple[str, Sentence]]:
    """Return each different sentence of some texts, with what the teacher makes of it."""
    nlp = spacy.load("zh_core_web_sm", exclude=["parser", "ner", "senter"])
    sentences = list(dict.fromkeys(each for text in texts for each in _SENTENCE.findall(text)))
    docs = nlp.pipe(map(_SIMPLIFIED, sentences), batch_size=256)
    tagged = ([(t.text, t.tag_) for t in doc if not t.is_space] for doc in docs)
    return list(zip(sentences, tagged, strict=True))


def in_both_scripts(text: str, sentence: Sentence) -> Iterator[list[TaggedWord]]:
    """Yield a sentence in simplified characters and in traditional ones, if they are as long."""
    simplified, text = "".join(word for word, _ in sentence), "".join(text.split())
    ends = list(accumulate((len(word) for word, _ in sentence), initial=0))
    tags = [(tag, _universal(sentence, place)) for place, (_, tag) in enumerate(sentence)]
    for each in dict.fromkeys([simplified, _TRADITIONAL(text) if text == simplified else text]):
        if len(each) == len(simplified) > 0:
            words = zip(pairwise(ends), tags, strict=True)
            yield [_word(each[start:end], *tag) for (start, end), tag in words]


@cache
def _word(form: str, tag: str, pos: str) -> TaggedWord:
    """The headword of a word is its simplified spelling."""
    return TaggedWord(form, tag, pos, "", form, None, _SIMPLIFIED(form))


def _universal(sentence: Sentence, place: int) -> str:
    word, tag = sentence[place]
    if tag == "VV" and _MODALS.fullmatch(word):
        following = [each for _, each in sentence[place + 1 : place + 2]]
        if following and following[0] in ("VV", "VE", "VC", "VA", "AD", "P", "BA", "LB", "SB"):
            return "AUX"
    return _BY_WORD.get((word, tag)) or _POS.get(tag, "X")


def mended_tags(sentence: list[TaggedWord]) -> list[TaggedWord]:
    """The teacher tags rare signs, figures and foreign names almost at random."""
    return [
        _word(word.form, tag, _POS[tag]) if (tag := _sure_tag(word)) else word for word in sentence
    ]


@cache
def _sure_tag(word: TaggedWord) -> str | None:
    if not any(map(str.isalnum, word.form)):
        return None if word.tag == "M" else "PU"
    if _FIGURE.fullmatch(word.form):
        return None if word.tag in ("OD", "NT") else "CD"
    if _DATE.fullmatch(word.form):
        return "NT"
    return "NR" if word.tag == "PU" or re.search(".[·•‧].", word.form) else None


def _spellings(word: str) -> list[str]:
    return list(dict.fromkeys([word, _TRADITIONAL(word)]))


@cache
def _jieba_entries() -> list[tuple[str, int, str]]:
    lines = files("jieba").joinpath("dict.txt").read_text("utf-8").splitlines()
    rows = (line.split() for line in lines)
    return [(each, int(count), tag) for word, count, tag in rows for each in _spellings(word)]


@cache
def jieba_counts() -> dict[str, int]:
    """Return jieba's words in both scripts. They follow a standard of longer words."""
    return {word: count for word, count, _ in _jieba_entries()}


@cache
def teacher_words() -> dict[str, int]:
    """Return the word list that the teacher cuts by, in both scripts."""
    (file,) = spacy.util.get_package_path("zh_core_web_sm").rglob("features.msgpack")
    words = srsly.read_msgpack(file)["unigram"]
    return {each: 1 for word in words if word.strip() for each in _spellings(word)}


def trusted_cuts(sentence: list[TaggedWord]) -> str | list[str]:
    """Mark only the words that a list confirms, as the teacher also makes up words such as 笔钱."""
    forms = [_BESIDE_SIGN.sub(" ", word.form) for word in sentence]
    trusted = list(map(_is_trusted, sentence))
    if not any(trusted) or re.search(r"[\[\]]", "".join(forms)):
        return forms
    marked = (
        f"[[{form}]]" if is_marked else form for form, is_marked in zip(forms, trusted, strict=True)
    )
    return "".join(marked).replace("]][[", " ")


def _is_trusted(word: TaggedWord) -> bool:
    if _BESIDE_SIGN.search(word.form):
        return True
    if word.form in teacher_words() or word.tag in ("NR", "CD", "NT", "OD", "PU"):
        return True
    return word.form in jieba_counts() and (word.tag == "NN" or len(word.form) > 3)


def dictionary() -> dict[TaggedWord, float]:
    """Return jieba's commoner words, with each tag of the teacher that theirs may stand for."""
    tags: dict[str, list[str]] = {}
    for tag, own in _JIEBA.items():
        for each in own.split():
            tags.setdefault(each, []).append(tag)
    return {
        _word(word, tag, _POS[tag]): count
        for word, count, own in _jieba_entries()
        if len(word) <= _LONGEST and count >= _MIN_COUNT
        for tag in tags.get(own, ())
    }
