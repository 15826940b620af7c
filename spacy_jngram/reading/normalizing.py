"""Folding the look-alikes that PDFs and word processors put in place of ordinary characters."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

from ..files.streams import note
from .documents.document import LOOKALIKES, Document

NORMALIZATIONS = ("none", LOOKALIKES, "nfkc")

_KANGXI_RADICALS, _LIGATURES = range(0x2F00, 0x2FD6), range(0xFB00, 0xFB07)
_INVISIBLE = "\xad\u2060"  # The soft hyphen and the word joiner.
# Supplementary radicals that are whole characters. NFKC does not fold them; the pairs are those of
# Unicode's EquivalentUnifiedIdeograph.txt.
_RADICALS = (
    "⺎兀 ⺏尣 ⺐尢 ⺒巳 ⺓幺 ⺛旡 ⺝月 ⺟母 ⺠民 ⻁虎 ⻄西 ⻅见 ⻆角 ⻉贝 ⻋车 ⻑長 ⻒镸 ⻓长 "
    "⻔门 ⻗雨 ⻘青 ⻙韦 ⻚页 ⻛风 ⻜飞 ⻝食 ⻢马 ⻣骨 ⻤鬼 ⻥鱼 ⻦鸟 ⻧卤 ⻨麦 ⻩黄 "
    "⻪黾 ⻫斉 ⻬齐 ⻭歯 ⻮齿 ⻯竜 ⻰龙 ⻱龜 ⻲亀 ⻳龟"
)
_FOLDS = {
    **{
        chr(code): unicodedata.normalize("NFKC", chr(code))
        for code in (*_KANGXI_RADICALS, *_LIGATURES)
    },
    **{pair[0]: pair[1] for pair in _RADICALS.split()},
    **dict.fromkeys(_INVISIBLE, ""),
}
_LOOKALIKE = re.compile(f"[{''.join(_FOLDS)}]")


def fold(text: str, normalization: str = LOOKALIKES) -> str:
    """Return a text under one of `NORMALIZATIONS`.

    "lookalikes" replaces radicals by the kanji that they look like, parts ligatures and drops soft
    hyphens. "nfkc" goes on to apply Unicode's NFKC, which also evens out widths.

    Examples:
        >>> fold("\u2f24学 \ufb01le"), fold("ＣＰＵ ｶﾞｽ", "nfkc")
        ('大学 file', 'CPU ガス')
    """
    if normalization == "none":
        return text
    text = _LOOKALIKE.sub(lambda match: _FOLDS[match[0]], text)
    return unicodedata.normalize("NFKC", text) if normalization == "nfkc" else text


def normalized(
    documents: Iterable[Document], normalization: str, keep_blank: bool = False
) -> Iterator[Document]:
    """Yield the documents of one file under one of `NORMALIZATIONS`, with a note on look-alikes."""
    if normalization == "none":
        return map(_unfolded, documents)
    if normalization != LOOKALIKES:
        folded = (_folded(document, normalization) for document in documents)
        kept = (each for each in folded if keep_blank or each.text.strip())
        return (each.having(normalization=normalization) for each in kept)
    return _without_lookalikes(documents, keep_blank)


def _without_lookalikes(documents: Iterable[Document], keep_blank: bool) -> Iterator[Document]:
    is_noted = False
    for document in documents:
        lookalike = not document.text.isascii() and _LOOKALIKE.search(document.text)
        if not lookalike:
            yield document
            continue
        if not is_noted:
            is_noted = True
            note(document.source, _describe(lookalike[0]))
        document = _folded(document, LOOKALIKES)
        if keep_blank or document.text.strip():
            yield document


def _unfolded(document: Document) -> Document:
    document.normalization = "none"
    return document


def _describe(char: str) -> str:
    change = f"as {_FOLDS[char]}" if _FOLDS[char] else "as nothing"
    return (
        f"look-alike characters were folded: U+{ord(char):04X} {unicodedata.name(char).lower()} "
        f'is read {change}. To keep them, give `normalize="none"`.'
    )


def _folded(document: Document, normalization: str) -> Document:
    """Each joined line is folded by itself, so that its new offset is known."""
    cuts = [0, *(offset for offset, _ in document.joins), len(document.text)]
    pieces = [fold(document.text[start:end], normalization) for start, end in pairwise(cuts)]
    folded = document._replace(text="".join(pieces))
    if document.joins or document.headings or document.emphasis:
        numbers = (number for _, number in document.joins)
        folded.joins = tuple(zip(accumulate(map(len, pieces)), numbers, strict=False))
        folded.headings = tuple(fold(each, normalization) for each in document.headings)
        folded.emphasis = tuple(fold(each, normalization) for each in document.emphasis)
    return folded
