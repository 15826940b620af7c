"""English, French and Dutch terms on ACTER, beside C-value and YAKE, by F1 and R-precision."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from statistics import mean

import yake
from common import data_folder, lines, show

from spacy_jngram import SuffixIndex
from spacy_jngram.pipeline.terms.sources import corpus_words, spaced_pipeline
from spacy_jngram.terms.settings import Settings
from spacy_jngram.terms.spaced.extraction import terms_of
from spacy_jngram.text.language import guess_language

# Each language's domains, and its target for F1.
SETS = {
    "acter": (("corp", "equi", "wind"), "48"),
    "acter-fr": (("equi", "wind"), "40"),
    "acter-nl": (("equi", "wind"), "46"),
}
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


def term_lists(texts: list[str]) -> dict[str, list[str]]:
    """Return each system's list. The peers have no cut-off, and are given the length of ours."""
    lang, index = guess_language(texts), SuffixIndex.build(texts)
    words = corpus_words(index, spaced_pipeline(lang), lang=lang)
    lists = {OURS: distinct(terms_of(index, words, Settings()).texts)}
    counts: Counter[str] = Counter()
    for term in terms_of(index, words, Settings(filters=["edges"])):
        counts[term.text.lower()] += term.count
    lists["C-value, on our candidates"] = c_value(counts)
    keywords = yake.KeywordExtractor(lan=lang, top=5000, dedup_lim=1)
    lists["YAKE"] = distinct(term for term, _ in keywords.extract_keywords("\n".join(texts)))
    return lists


def scores(folder: Path) -> dict[str, tuple[float, float]]:
    """Return each system's F1 and R-precision on one domain."""
    gold = set(distinct((folder / "terms.txt").read_text("utf-8").splitlines()))
    lists = term_lists(lines(folder / "texts"))
    figures = {}
    for name, terms in lists.items():
        listed = terms if name == OURS else terms[: len(lists[OURS])]
        f1 = 200 * len(gold.intersection(listed)) / (len(gold) + len(listed))
        figures[name] = f1, 100 * len(gold.intersection(terms[: len(gold)])) / len(gold)
    return figures


def main() -> None:
    data = data_folder(__doc__)
    for language, (names, target) in SETS.items():
        domains = [scores(data / language / name) for name in names]
        for place, measure in enumerate(["F1", "R-precision"]):
            print(f"{language}: {measure}, mean ({', '.join(names)}):")
            for name in domains[0]:
                figures = [domain[name][place] for domain in domains]
                each = ", ".join(f"{figure:.1f}" for figure in figures)
                is_target = (name, measure) == (OURS, "F1")
                show(f"  {name}", f"{mean(figures):.1f} ({each})", target if is_target else "")


if __name__ == "__main__":
    main()
