"""Japanese terms beside two baselines, the terms of one abstract, and the cost on 30M."""

import math
import re
from collections import Counter, defaultdict
from pathlib import Path

from common import alone, aozora, data_folder, lines, show, timed

from spacy_jngram import SuffixIndex
from spacy_jngram.terms.nagao import nagao_terms
from spacy_jngram.terms.settings import Settings
from spacy_jngram.terms.unspaced.extraction import unspaced_terms


def c_value(texts: list[str]) -> list[str]:
    """Rank runs of kanji and katakana, seen three times or more, by Frantzi's C-value."""
    runs = Counter(run for text in texts for run in re.findall("[一-鿿々ァ-ヶー]{2,}", text))
    longer = defaultdict(list)
    for run, count in runs.items():
        for part in {run[i:j] for j in range(len(run) + 1) for i in range(j - 1)} - {run}:
            longer[part].append(count)

    def value(run: str) -> float:
        nested = sum(longer[run])
        return math.log2(len(run)) * (runs[run] + nested - nested / max(len(longer[run]), 1))

    return sorted(
        (run for run in runs if runs[run] + sum(longer[run]) >= 3), key=value, reverse=True
    )


def extract(data: Path) -> tuple[float, float]:
    texts = aozora(data)
    index, build = timed(lambda: SuffixIndex.build(texts))
    return timed(lambda: unspaced_terms(index, Settings()))[1], build


def short_texts(data: Path) -> float:
    """Return the F1 of the best five terms of each Chinese abstract, extracted alone.

    The set pools its keywords. Those of an abstract are taken to be the ones in its title, which
    ends the line, and the ones that at most two other abstracts hold.
    """
    folder = data / "terms/zh-csl"
    gold, texts = set(lines(folder / "terms.txt")), lines(folder / "texts")
    index, hits, sizes = SuffixIndex.build(texts), 0, 0
    for text in texts[:150]:
        title = text.rpartition(" ")[2]
        held = (term for term in gold if term in text and len(term) > 1)
        wanted = {
            term
            for term in held
            if (term in title and len(term) > 2)
            or (index.count(term) < 50 and len({at.document for at in index.positions(term)}) <= 3)
        }
        best = unspaced_terms(SuffixIndex.build([text]), Settings()).texts[:5]
        hits, sizes = hits + len(wanted.intersection(best)), sizes + len(wanted) + len(best)
    return 200 * hits / sizes


def main(data: Path) -> None:
    texts = lines(data / "ja/wiki-train.txt")
    rows = (data / "ja/wiki-terms.tsv").read_text("utf-8").splitlines()
    gold = dict(row.split("\t") for row in rows)
    common = {term for term, count in gold.items() if int(count) >= 5}
    index = SuffixIndex.build(texts)
    lists = {
        "auto": unspaced_terms(index, Settings()).texts,
        "nagao, thresholds A": nagao_terms(index, Settings("nagao")).texts,
        "C-value": c_value(texts),
    }
    for name, terms in lists.items():
        clean, recall = sum(term in gold for term in terms[:1000]) / 10, len(common & set(terms))
        figures = f"{clean:.1f}, {100 * recall / len(common):.1f} ({len(terms):,} terms)"
        show(f"{name}: Clean@1000, recall", figures, "95, 95" if name == "auto" else "")
    show("One abstract at a time: F1 of the best five", f"{short_texts(data):.1f}")
    run = alone(extract, data)
    time, build = run.result
    show("30M characters, in times the index build", f"{time / build:.2f} ({time:.1f} s)", "3")
    show("Its peak, text and index included", f"{run.megabytes:,.0f} MB", "2,000 MB")


if __name__ == "__main__":
    main(data_folder(__doc__))
