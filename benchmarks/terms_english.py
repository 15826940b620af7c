"""English terms on ACTER: ours beside C-value and YAKE, by F1 and R-precision."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from statistics import mean

import spacy
import yake
from common import data_folder, lines, show

from spacy_jngram import SuffixIndex
from spacy_jngram.pipeline.term_tokens import spaced_terms
from spacy_jngram.terms.settings import Settings

DOMAINS = ("corp", "equi", "wind")
OURS = "jngram"


def distinct(terms: Iterable[str]) -> list[str]:
    """Return the terms in lower case, each once."""
    return list(dict.fromkeys(term.lower() for term in terms))


def c_value(counts: Counter[str]) -> list[str]:
    """Rank candidates as Frantzi and Ananiadou do, with one added to lengths for single words."""
    holders = defaultdict(list)
    for term, count in counts.items():
        words = term.split()
        parts = {" ".join(words[a:b]) for b in range(len(words) + 1) for a in range(b)}
        for part in parts - {term}:
            holders[part].append(count)

    def score(term: str) -> float:
        return math.log2(len(term.split()) + 1) * (counts[term] - mean(holders[term] or [0]))

    return sorted(counts, key=score, reverse=True)


def term_lists(texts: list[str], reference: SuffixIndex) -> dict[str, list[str]]:
    """Return each system's list. The peers have no cut-off, and are given the length of ours."""
    nlp = spacy.blank("en")
    plain = list(nlp.pipe(texts))
    nlp.add_pipe("jngram_tagger")
    tagged, index, stops = list(nlp.pipe(texts)), SuffixIndex.build(texts), nlp.Defaults.stop_words
    default = Settings()
    runs = {
        OURS: (tagged, default, None),
        "jngram, no tags": (plain, default, None),
        "jngram, ewt-train as reference": (tagged, default, reference),
    }
    lists = {
        name: distinct(spaced_terms(index, *run, stops, "en").texts) for name, run in runs.items()
    }
    counts: Counter[str] = Counter()
    for term in spaced_terms(index, tagged, replace(default, filters=["edges"]), None, stops, "en"):
        counts[term.text.lower()] += term.count
    lists["C-value, on our candidates"] = c_value(counts)
    keywords = yake.KeywordExtractor(lan="en", top=5000, dedup_lim=1)
    lists["YAKE"] = distinct(term for term, _ in keywords.extract_keywords("\n".join(texts)))
    return lists


def scores(folder: Path, reference: SuffixIndex) -> dict[str, tuple[float, float]]:
    """Return each system's F1 and R-precision on one domain."""
    gold = set(distinct((folder / "terms.txt").read_text("utf-8").splitlines()))
    lists = term_lists(lines(folder / "texts"), reference)
    figures = {}
    for name, terms in lists.items():
        listed = terms if name.startswith(OURS) else terms[: len(lists[OURS])]
        f1 = 200 * len(gold.intersection(listed)) / (len(gold) + len(listed))
        figures[name] = f1, 100 * len(gold.intersection(terms[: len(gold)])) / len(gold)
    return figures


def main() -> None:
    data = data_folder(__doc__)
    reference = SuffixIndex.build(lines(data / "en/ewt-train.conllu.xz"))
    domains = [scores(data / "acter" / domain, reference) for domain in DOMAINS]
    for place, (measure, target) in enumerate([("F1", "39"), ("R-precision", "41")]):
        print(f"{measure}, mean ({', '.join(DOMAINS)}):")
        for name in domains[0]:
            figures = [domain[name][place] for domain in domains]
            each = ", ".join(f"{figure:.1f}" for figure in figures)
            show(f"  {name}", f"{mean(figures):.1f} ({each})", target if name == OURS else "")


if __name__ == "__main__":
    main()
