"""The parts of speech of dictionaries and level lists, as Universal tags."""

import re
from functools import lru_cache

from ...tables.records import fold
from ..conllu_cells import UNIVERSAL_TAGS

# As level lists name them. A list does not draw every line that a tagger does.
_CLASSES = {
    ("NOUN", "PROPN"): "noun n 名詞 名 名词",
    ("PROPN",): "propn proper-noun 固有名詞",
    ("VERB", "AUX"): "verb v vt vi be-verb do-verb have-verb phrasal-verb 動詞 動 自 他 动词 动",
    ("AUX",): "aux auxiliary auxiliary-verb auxiliary-v modal modal-auxiliary modal-verb modal-v "
    "助動詞 助",
    ("ADJ",): "adjective adj 形容詞 形 形容词",
    ("ADV", "PART"): "adverb adv 副詞 副 副词",
    ("ADP",): "preposition prep adp 前置詞 前",
    ("SCONJ", "CCONJ"): "conjunction conj sconj cconj 接続詞 接",
    ("DET",): "determiner det article art definite-article indefinite-article 冠詞 冠 限定詞",
    ("PRON",): "pronoun pron 代名詞 代",
    ("NUM",): "number numeral num 数詞 数",
    ("INTJ",): "interjection interj intj exclamation exclam 間投詞 間",
    ("PART",): "part particle infinitive-to infinitive-marker",
    (): "phrase idiom expression other x sym 熟語 連語 熟",
}
_BY_NAME = {name: classes for classes, names in _CLASSES.items() for name in names.split()}

_JIEBA = {
    "NOUN": "n ng an vn j s t tg f q l i",
    "PROPN": "nr nrt nrfg ns nt nz nw",
    "VERB": "v vd vg vi vq",
    "ADJ": "a ag b z zg",
    "ADV": "d df dg ad",
    "NUM": "m mg mq",
    "PRON": "r rg rr rz",
    "ADP": "p",
    "CCONJ": "c",
    "PART": "u ud ug uj ul uv uz y h k",
    "INTJ": "e o",
    "PUNCT": "w",
    "X": "x g eng",
}
JIEBA_TAGS = {tag: pos for pos, tags in _JIEBA.items() for tag in tags.split()}
_PENN = {"NNP": "PROPN", "NN": "NOUN", "VB": "VERB", "JJ": "ADJ", "RB": "ADV"}
# Of UniDic, IPADIC and JUMAN. The first pattern that is found in a tag decides.
_JAPANESE = [
    (re.compile(pattern), pos)
    for pattern, pos in (
        ("固有名詞|人名|地名|組織|^[姓名]$", "PROPN"),
        ("代名詞|^指示詞", "PRON"),
        ("数詞$|^名詞-数$", "NUM"),
        ("^(?:助動詞|判定詞)", "AUX"),
        ("^(?:形容詞|形状詞|形容動詞)|形容動詞語幹", "ADJ"),
        ("^動詞", "VERB"),
        ("^副詞", "ADV"),
        ("^連体詞", "DET"),
        ("^接続詞", "CCONJ"),
        ("^(?:感動詞|フィラー)", "INTJ"),
        ("^助詞-接続", "SCONJ"),
        ("^助詞-終", "PART"),
        ("^助詞", "ADP"),
        ("^(?:補助記号|記号|特殊)-(?:句点|読点|括弧)", "PUNCT"),
        ("^(?:補助記号|記号|特殊|空白)", "SYM"),
        ("^名詞|名詞$|^接[頭尾][辞詞]", "NOUN"),
    )
]


@lru_cache(maxsize=4096)
def parts_of_speech(cell: str) -> tuple[str, ...] | None:
    """Return the Universal tags that a cell such as "n., v." allows, or None if it names none."""
    names = ["-".join(name.replace(".", " ").split()) for name in re.split("[,/;・]", fold(cell))]
    if not all(name in _BY_NAME for name in names):
        return None
    return tuple(dict.fromkeys(tag for name in names for tag in _BY_NAME[name]))


@lru_cache(maxsize=4096)
def universal_tag(tag: str) -> str:
    """Return the Universal tag for a tag of any set that is known here, or else "".

    Examples:
        >>> universal_tag("名詞-固有名詞-一般"), universal_tag("nr"), universal_tag("adj.")
        ('PROPN', 'PROPN', 'ADJ')
    """
    if tag.upper() in UNIVERSAL_TAGS:
        return tag.upper()
    if classes := parts_of_speech(tag):
        return classes[0]
    if penn := re.fullmatch("(NNP|NN|VB|JJ|RB)[A-Z]?", tag):
        return _PENN[penn[1]]
    japanese = (pos for pattern, pos in _JAPANESE if pattern.search(tag.replace(",", "-")))
    return JIEBA_TAGS.get(tag) or next(japanese, "")


def is_tag(cell: str) -> bool:
    """Tell whether a cell reads as a part of speech."""
    return parts_of_speech(cell) is not None or bool(universal_tag(cell))
