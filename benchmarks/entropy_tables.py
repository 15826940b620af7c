"""Tables 2 to 5 of Mori and Yamaji on the Wikipedia corpus, and the word F1 of `segment`."""

import math
from typing import Any

from common import data_folder, show, timed

from spacy_jngram.lm.morphemes.known import Census, Morpheme
from spacy_jngram.lm.morphemes.model import BEAM, MorphemeModel
from spacy_jngram.lm.morphemes.reading import read_morphemes
from spacy_jngram.lm.settings import HAND_ONS, PARTS, SMOOTHINGS, Settings
from spacy_jngram.segment.evaluation import score_words

Corpus = list[list[Morpheme]]

PAPER_ALPHABET = 6879


def paper_model(corpus: Corpus, order: int, **settings: Any) -> MorphemeModel:
    """Train with Mori and Yamaji's smoothing."""
    chosen = Settings("morpheme", order, "deleted-interpolation", **settings)
    return MorphemeModel.train(corpus, chosen)


def unknown_forms(model: MorphemeModel, corpus: Corpus) -> list[str]:
    """Return each occurrence of a morpheme that the model does not know."""
    known = set(model.known)
    return [each[0] for sentence in corpus for each in sentence if each not in known]


def symbols(forms: list[str]) -> int:
    """Count the characters, and one end symbol a form."""
    return sum(map(len, forms)) + len(forms)


def unknown_words(train: Corpus, test: Corpus) -> None:
    """Table 2, with one speller for all parts of speech, and the comparison of section 4.2.2."""
    print("Table 2. Collecting unknown words: weights of 1-gram, 2-gram; bits on examples, test")
    census = Census(train, PARTS)
    for collect in ("once", "all", "one-part"):
        model = paper_model(train, 1, collect=collect)
        speller = model.spellers.pooled
        sets = [form for form, _ in census.examples(collect)], unknown_forms(model, test)
        bits = [speller.bits(forms).sum() / symbols(forms) for forms in sets]
        show(
            f"  {collect}", "  ".join(f"{x:.3f}" for x in [*speller.bigrams.weights[1, 1:], *bits])
        )
    print("Handing on the known words' probability: bits a character of unknown words")
    for hand_on in HAND_ONS:
        model = paper_model(train, 1, hand_on=hand_on)
        bits = model.score(test).spelling_bits / symbols(unknown_forms(model, test))
        show(f"  {hand_on}", f"{bits:.3f}")


def learning_curve(train: Corpus, test: Corpus) -> None:
    """Table 3. Each corpus is a quarter of the next."""
    print("Table 3. log10 of the training characters: bits a character at orders 1 to 4")
    for quarters in range(5, -1, -1):
        part = train[: len(train) // 4**quarters]
        size = sum(len(form) for sentence in part for form, _ in sentence)
        bits = [paper_model(part, order).score(test).bits_per_character for order in range(1, 5)]
        show(f"  {math.log10(size):.2f}", "  ".join(f"{each:.4f}" for each in bits))


def orders(train: Corpus, test: Corpus) -> None:
    """Tables 4 and 5, with the parameters of Figure 2."""
    print("Table 4. Order: bits a character, n-grams held")
    for order in range(1, 17):
        model = paper_model(train, order)
        score = model.score(test)
        show(f"  {order}", f"{score.bits_per_character:.5f}  {sum(model.symbols.trie.sizes):,}")
    print("Table 5. Parts of the total at order 16")
    spelling = score.bits_per_character * score.spelling_bits / score.bits
    show("  predicting morphemes", f"{score.bits_per_character - spelling:.5f}")
    show("  spelling unknown words", f"{spelling:.5f}")
    show("  total", f"{score.bits_per_character:.5f}")
    narrow = paper_model(train, 16, alphabet_size=PAPER_ALPHABET).score(test)
    show(f"  total, alphabet of {PAPER_ALPHABET:,}", f"{narrow.bits_per_character:.5f}")


def smoothings(train: Corpus, test: Corpus) -> None:
    """Each smoothing at the default order, and the default model's segmentation."""
    print("Smoothing, at the default order: bits a character")
    for smoothing in SMOOTHINGS:
        model = MorphemeModel.train(train, Settings("morpheme", smoothing=smoothing))
        show(f"  {smoothing}", f"{model.score(test).bits_per_character:.4f}")
    model = MorphemeModel.train(train, Settings("morpheme"))
    for beam in (math.inf, BEAM):
        segmentation(model, [[form for form, _ in sentence] for sentence in test], beam)


def segmentation(model: MorphemeModel, gold: list[list[str]], beam: float) -> None:
    """Show word F1 and speed."""

    def split(text: str) -> list[str]:
        return [form for form, _ in model.segment(text, beam=beam)]

    scores, taken = timed(lambda: score_words(split, gold))
    speed = sum(len(form) for words in gold for form in words) / taken
    show(f"Word F1, beam {beam}", f"{100 * scores['token_f']:.2f} ({speed:,.0f} characters/s)")


def main() -> None:
    """Print every table."""
    data = data_folder(__doc__) / "ja"
    train, test = (
        list(read_morphemes(data / name)) for name in ("wiki-train.conllu.xz", "wiki-dev.conllu")
    )
    for table in (unknown_words, learning_curve, orders, smoothings):
        table(train, test)


if __name__ == "__main__":
    main()
