"""The share of a PDF's letters that is kept, and the reasons for the rest.

Usage: python benchmarks/documents_letters.py FILE.pdf...
"""

import logging
import sys
import unicodedata
from collections import Counter
from pathlib import Path

import pypdfium2
from common import show

from spacy_jngram import read_documents
from spacy_jngram.reading.dropped import Dropped, listening


def letters(text: str) -> Counter[str]:
    return Counter(filter(str.isalpha, unicodedata.normalize("NFKC", text)))


def main(path: Path) -> None:
    pages = pypdfium2.PdfDocument(path)
    there = letters("".join(page.get_textpage().get_text_range() for page in pages))
    dropped: list[Dropped] = []
    with listening(dropped.append):
        kept = letters("".join(each.text for each in read_documents(path)))
    missing = there - kept - letters("".join(each.text for each in dropped))
    reasons: Counter[str] = Counter()
    for each in dropped:
        reasons[each.reason] += letters(each.text).total()
    whole = there.total()
    shares = ", ".join(f"{reason} {count / whole:.1%}" for reason, count in reasons.most_common(3))
    figure = f"kept {kept.total() / whole:.1%}; {shares}; {missing.total()} not accounted for"
    show(f"{path.name}, {whole:,} letters", figure)


if __name__ == "__main__":
    logging.disable()
    for name in sys.argv[1:]:
        main(Path(name))
