"""Terms from documents beside those from clean text."""

from pathlib import Path

from common import data_folder, show

import spacy_jngram
from spacy_jngram.reading.joining import KANA_OR_HAN

BEST = 100


def terms(corpus: Path) -> list[str]:
    """Return the terms of a corpus, best first, with no option set."""
    nlp = spacy_jngram.blank("ja")
    component = nlp.add_pipe("jngram_terms")
    spacy_jngram.learn(nlp, spacy_jngram.read_documents(corpus))
    return [term.text for term in component.terms]


def r_precision(found: list[str], gold: list[str]) -> float:
    """Return the precision of as many terms as the index has, among those with kana or Han."""
    wanted = set(filter(KANA_OR_HAN.search, gold))
    best = list(filter(KANA_OR_HAN.search, found))[: len(wanted)]
    return 100 * len(wanted.intersection(best)) / len(wanted)


def main(data: Path) -> None:
    gold = (data / "terms/ja-ods/terms.txt").read_text("utf-8").splitlines()
    clean = r_precision(terms(data / "terms/ja-ods/texts"), gold)
    show("R-precision, clean text", f"{clean:.1f}")
    for name in ("ods-latex", "ods.pdf"):
        figure = r_precision(terms(data / "documents" / name), gold)
        show(f"R-precision, {name}", f"{figure:.1f} ({figure - clean:+.1f})")
    for name in ("ownership", "statute.xml", "policy.html"):
        best = terms(data / "documents" / name)[:BEST]
        others = [term for term in best if not KANA_OR_HAN.search(term)]
        show(f"Best {BEST} with no kana or Han, {name}", f"{len(others)} {others}")


if __name__ == "__main__":
    main(data_folder(__doc__))
