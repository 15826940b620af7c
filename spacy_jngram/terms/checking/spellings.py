"""Spellings that a text uses both ways, such as サーバ and サーバー, or "email" and "e-mail"."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from ...analysis.analyses import katakana
from ...writers.columns import Column
from ..bilingual.words import TaggedTexts, WordClass
from ..spaced.inflection import singulars
from .findings import SPELLING, Flag

Uses = dict[str, list[tuple[int, int]]]  # Each spelling's uses, as first word and end.

_SHORTEST_PART, _SHORTEST_COMPOUND = 3, 5  # Letters. "A part" and "a-t" are no compounds.
_NO_HYPHENS = str.maketrans("", "", "-‐‑")
# British endings, and the American ones. They matter only where a text has a word both ways.
_REGIONAL = {
    r"(?<=\w{3})([iy])s(?=(e[ds]?|ers?|ing|ations?)$)": r"\1z",
    r"(?<=\w{3})our(?=(s|ed|ing|al|ite|able|ful)?$)": "or",
    r"(?<=.[eia][tb]|ent)re(?=s?$)": "er",
    r"(?<=\w{2}[^aeiou][ae])ll(?=(ed|ing|ers?)$)": "l",
}
_KANJI = re.compile("[一-鿿々]")
_HIRAGANA = re.compile("[ぁ-ゖ]+")
_KATAKANA = re.compile("[ァ-ヺーｦ-ﾟ]+")
_READING = re.compile(r"Reading=(\w+)")
# Style guides have a word in kana where it is grammar, and in kanji where it has its full meaning.
# That goes for こと, いう and most others of two kana, and for these.
_GRAMMAR = frozenset(
    ("とおり", "ところ", "わたる", "あたる", "あげる", "かける", "しまう", "やすい")
)


def mixed_spellings(words: TaggedTexts) -> Iterator[Flag]:
    """Flag each use of a spelling that has a commoner rival. Of two equals, the first stands."""
    if words.is_spaced:
        groups = (*_compounds(words), *_spaced_words(words), *_names(words))
    else:
        groups = (*_unspaced_words(words), *_compounds(words))
    flagged: set[int] = set()
    for uses in groups:
        usual, *others = sorted(uses.values(), key=lambda runs: (-len(runs), min(runs)))
        ((expected, _),) = Counter(words.uninflected(*run) for run in usual).most_common(1)
        for runs in others:
            for first, end in runs:
                if first not in flagged:
                    flagged.add(first)
                    text, found = int(words.owners[first]), words.written(first, end)
                    counts = len(runs), len(usual)
                    yield Flag(text, first, SPELLING, found, expected, *counts, expected)


def _spaced_words(words: TaggedTexts) -> Iterator[Uses]:
    """Words that differ in a hyphen, or by the region of English."""

    def key(word: str) -> str:
        for british, american in _REGIONAL.items() if words.lang == "en" else ():
            word = re.sub(british, american, word)
        return word.translate(_NO_HYPHENS)

    lowered = words.bases.map(lambda form: form.lower() if form[:1].isalpha() else None)
    ways = lowered.map(lambda word: (word.count("-"), key(word) == word.translate(_NO_HYPHENS)))
    keys = _in_singular(lowered.map(key), words.lang)
    return _mixed_words(keys.where(words.is_content), ways.map(str))


def _in_singular(column: Column, lang: str) -> Column:
    return column.map(singulars(set(column.values), lang).__getitem__)


def _names(words: TaggedTexts) -> Iterator[Uses]:
    """Names such as JavaScript and Javascript. A form in one case may be code or a heading."""
    names = words.forms.map(lambda form: form if form[0].isupper() and not form.isupper() else None)
    return _mixed_words(names.map(lambda name: name.lower() if len(name) > 3 else None), names)


def _unspaced_words(words: TaggedTexts) -> Iterator[Uses]:
    """Words with one key and one reading. A verb and its potential form have only the first."""
    spellings = words.bases.map(lambda base: base.lower() if _may_vary(base) else None)
    keys = words.keys.where(spellings.codes >= 0)
    for uses in _mixed_words(keys, spellings):
        by_reading: dict[tuple[str, bool], Uses] = defaultdict(dict)
        for spelling, runs in uses.items():
            first = runs[0][0]
            is_verb = words.classes[first] == WordClass.VERB
            by_reading[_reading(words, first), is_verb][spelling] = runs
        for alike in by_reading.values():
            yield from _by_kanji(alike)


def _may_vary(word: str) -> bool:
    is_word = word.translate(_NO_HYPHENS).isalnum() and not word.isnumeric()
    is_grammar = _HIRAGANA.fullmatch(word) and (len(word) <= 2 or word in _GRAMMAR)
    return len(word) > 1 and is_word and not is_grammar


def _reading(words: TaggedTexts, word: int) -> str:
    """The reading of a word's dictionary form, or "" if it is a loan or has none."""
    form, base = words.written(word, word + 1), words.uninflected(word, word + 1)
    morph = words.fields.get("morph")
    found = morph and morph.codes[word] >= 0 and _READING.search(morph.values[morph.codes[word]])
    if not found or not (_KANJI.search(base) or _HIRAGANA.search(base)):
        return ""
    stem = sum(takewhile(bool, map(str.__eq__, form, base)))
    return found[1].removesuffix(katakana(form[stem:])) + katakana(base[stem:])


def _by_kanji(uses: Uses) -> Iterator[Uses]:
    """Keep apart words whose one kanji differs, since writers tell 変える from 替える."""
    groups: dict[str, Uses] = defaultdict(dict)
    for spelling, runs in uses.items():
        groups["".join(_KANJI.findall(spelling))][spelling] = runs
    is_one_word = sum(len(kanji) == 1 for kanji in groups) < 2
    return (each for each in ([uses] if is_one_word else groups.values()) if len(each) > 1)


def _compounds(words: TaggedTexts) -> Iterator[Uses]:
    """Compounds that are written closed, and also with a joiner or a space between the parts."""
    if words.is_spaced:
        is_word = words.is_content & words.forms.each(_is_no_identifier, bool)
        is_part = (words.classes == WordClass.NOUN) & (words.ends - words.starts >= _SHORTEST_PART)
        if words.lang == "de":  # There are no tags, but a noun has a capital.
            is_part &= words.forms.each(str.istitle, bool)
    else:
        is_word = is_part = words.forms.each(_KATAKANA.fullmatch, bool)
    is_joiner = (words.classes == WordClass.JOINER) & words.forms.each("/".__ne__, bool)
    is_part = is_part & is_word & ~np.roll(is_joiner, 1) & ~np.roll(is_joiner, -1)
    whole = np.flatnonzero(is_word & ~words.is_verb)
    adjacent = np.flatnonzero(is_part & ~words.closes_sentence & np.roll(is_part, -1))
    joined = np.flatnonzero(is_word & np.roll(is_joiner, -1) & np.roll(is_word, -2))
    firsts = np.concatenate([whole, adjacent, joined])
    ends = np.concatenate([whole + 1, adjacent + 2, joined + 3])

    # A whole word counts as a first part with the empty second part, number 0.
    parts, codes = ["", *words.keys.values], words.keys.codes + 1
    pairs = Column.of_numbers(codes[firsts] << 32 | codes[ends - 1] * (ends - firsts > 1))
    compounds = pairs.map(lambda pair: parts[pair >> 32] + parts[pair & 0xFFFFFFFF])
    compounds = compounds.map(lambda key: key if len(key) >= _SHORTEST_COMPOUND else None)
    # English puts a hyphen into an open compound before a noun, so those two are one way.
    closed, with_joiner, with_space = 0, 1, 1 if words.is_spaced else 2
    has_hyphen = words.forms.each(lambda form: form != form.translate(_NO_HYPHENS), bool)
    ways = [
        np.where(has_hyphen[whole], with_joiner, closed),
        np.where(words.touches_next[adjacent], closed, with_space),
        np.full(len(joined), with_joiner),
    ]
    spellings = Column(["closed", "with a joiner", "with a space"], np.concatenate(ways))
    return _mixed(firsts, ends, _in_singular(compounds, words.lang), spellings)


def _is_no_identifier(form: str) -> bool:
    return form.translate(_NO_HYPHENS).isalpha() and form[1:] == form[1:].lower()


def _mixed_words(keys: Column, spellings: Column) -> Iterator[Uses]:
    firsts = np.arange(len(keys.codes))
    return _mixed(firsts, firsts + 1, keys, spellings)


def _mixed(firsts: np.ndarray, ends: np.ndarray, keys: Column, spellings: Column) -> Iterator[Uses]:
    """Yield the uses of each key that has several spellings. A run with no key is left out."""
    rows = np.flatnonzero(keys.codes >= 0)
    pairs = np.unique(keys.codes[rows] << 32 | spellings.codes[rows])
    rows = rows[np.bincount(pairs >> 32)[keys.codes[rows]] > 1]
    groups: dict[int, Uses] = defaultdict(lambda: defaultdict(list))
    columns = (each[rows].tolist() for each in (keys.codes, spellings.codes, firsts, ends))
    for key, spelling, first, end in zip(*columns, strict=True):
        groups[key][spellings.values[spelling]].append((first, end))
    return iter(groups.values())
