"""What level lists call their levels and their parts of speech."""

import re
from collections.abc import Iterable

_CLASSES = {
    ("NOUN", "PROPN"): "noun n 名詞 名",
    ("PROPN",): "propn proper-noun 固有名詞",
    ("VERB", "AUX"): "verb v vt vi be-verb do-verb have-verb phrasal-verb 動詞 動 自 他",
    ("AUX",): "aux auxiliary auxiliary-verb modal modal-auxiliary modal-verb modal-v 助動詞 助",
    ("ADJ",): "adjective adj 形容詞 形",
    ("ADV", "PART"): "adverb adv 副詞 副",
    ("ADP",): "preposition prep adp 前置詞 前",
    ("SCONJ", "CCONJ"): "conjunction conj sconj cconj 接続詞 接",
    ("DET",): "determiner det article art 冠詞 冠 限定詞",
    ("PRON",): "pronoun pron 代名詞 代",
    ("NUM",): "number numeral num 数詞 数",
    ("INTJ",): "interjection interj intj exclamation exclam 間投詞 間",
    ("PART",): "part particle infinitive-to infinitive-marker",
    (): "phrase idiom expression other x sym 熟語 連語 熟",
}
_BY_NAME = {name: classes for classes, names in _CLASSES.items() for name in names.split()}

# Names of levels whose order is understood, each from the easiest.
_LADDERS = [
    ladder.split()
    for ladder in (
        "pre-a prea a b c",
        "starter beginner basic easy elementary pre-intermediate medium intermediate "
        "upper-intermediate hard difficult advanced",
        "starters movers flyers",
        "入門 初級 中級 上級",
        "小 中 高",
    )
]
_STEPS = {name: (ladder[0], step) for ladder in _LADDERS for step, name in enumerate(ladder)}
_NUMBER = re.compile(r"\d+")
_NUMBERED = re.compile(r"(?:[^\W\d]+[ -]?){0,2}\d{1,5}(?:\.\d)?(?:\+|[^\W\d]{1,2})?")


def parts_of_speech(cell: str) -> tuple[str, ...] | None:
    """Return the Universal tags that a cell such as "n., v." names, or None if it names none."""
    names = ["-".join(name.replace(".", " ").split()) for name in re.split("[,/;・]", cell.lower())]
    if not all(name in _BY_NAME for name in names):
        return None
    return tuple(dict.fromkeys(tag for name in names for tag in _BY_NAME[name]))


def is_level(cell: str) -> bool:
    """Tell whether a cell reads as a level: "B1", "Unit 3", "2k" or "easy"."""
    return bool(_NUMBERED.fullmatch(cell)) or (len(cell) > 1 and _stem(cell) in _STEPS)


def ordered(levels: Iterable[str]) -> list[str]:
    """Return the different levels, easiest first.

    Those of one series, such as A1 and B2 or "Unit 2" and "Unit 10", are put in order. Otherwise
    a level comes where it first appears.
    """
    series: dict[str, int] = {}

    def place(level: str) -> tuple[int, int, list[float], str]:
        numbers = [float(number) for number in _NUMBER.findall(level)]
        stem = _stem(level)
        if "級" in level and numbers:  # Japanese grades count down: 3級, 準2級, 2級.
            stem, numbers = "級", [-numbers[0] - 0.5 * ("準" in level)]
        start, step = _STEPS.get(stem, (stem, 0))
        return series.setdefault(start, len(series)), step, numbers, level

    return sorted(dict.fromkeys(levels), key=place)


def _stem(level: str) -> str:
    return "-".join(_NUMBER.split(level.lower())[0].split())
