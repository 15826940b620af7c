"""Term pairs on three translation memories: how often they are right, and what pairing costs."""

from common import data_folder, seconds, show, timed

from spacy_jngram.pipeline.translating.memory import Memory
from spacy_jngram.reading.translation_units import turned
from spacy_jngram.terms.term import Term


def main() -> None:
    data = data_folder(__doc__)
    for lang in ("ja", "zh", "fr"):
        memory = Memory.read(data / f"translations/en-{lang}.tmx.xz")
        terms, finding = timed(memory.terms)
        finding += seconds(Memory(list(map(turned, memory.units)), lang, "en").terms)
        pairs, pairing = timed(lambda: memory.pairs(terms))  # noqa: B023
        ratio = f"{pairing / finding:.2f}x ({pairing:.1f} s against {finding:.1f} s)"
        show(f"{lang}: pairing, against finding the terms of both sides", ratio)
        paired = sum(bool(pair.translation) for pair in pairs)
        show(f"{lang}: terms that get a translation", f"{paired:,} of {len(pairs):,}")

        rows = (data / f"translations/en-{lang}.pairs.tsv").read_text("utf-8").lower().splitlines()
        listed = {term: answers for term, *answers in (row.split("\t") for row in rows)}
        pairs = memory.pairs(Term(text, 0, 0) for text in listed)
        right = sum(pair.translation.lower() in listed[pair.term] for pair in pairs)
        given = sum(bool(pair.translation) for pair in pairs)
        shares = f"{right / len(pairs):.1%} ({right / given:.1%} of those given)"
        show(f"{lang}: first translation right, of {len(pairs)} terms", shares)


if __name__ == "__main__":
    main()
