"""Build the ready-made Japanese tokenizer, spacy_jngram/models/ja. It takes about three minutes.

    pip install "spacy-jngram[data]" "fugashi[unidic-lite]"
    python scripts/build_japanese_model.py --data DIR

fugashi with unidic-lite cuts all the text, so every cut that the model learns from is machine-made.
It trains on Wikipedia, a textbook and a little of Aozora Bunko. The rest of Aozora Bunko, and the
words of wordfreq, are evidence: how they are cut describes each string. No GSD sentence is read.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spacy_jngram import SuffixIndex, read_documents
from spacy_jngram.segment.kernels._trie import Trie
from spacy_jngram.segment.methods.guided import traits
from spacy_jngram.segment.methods.guided._features import (
    BOUND,
    JOINED,
    LANES,
    LONGEST,
    LOOSE,
    PARTED,
    TIE_SHIFT,
    TIGHT,
)
from spacy_jngram.segment.methods.guided.examples import raw_text
from spacy_jngram.segment.methods.guided.learning import Learner
from spacy_jngram.segment.methods.guided.marked_text import MarkedText, fold
from spacy_jngram.segment.methods.guided.model import (
    LENGTHS,
    RAW_TRAITS,
    SPELLINGS,
    TRAIT_WEIGHTS,
    USAGE_TRAITS,
    Base,
    Guide,
)
from spacy_jngram.segment.methods.guided.reading import from_words
from spacy_jngram.segment.methods.guided.training import Parts, Rate, Schedule, fit
from spacy_jngram.segment.methods.guided.weights import Weights, first_contexts
from spacy_jngram.segment.segmenter import MODELS_FOLDER, Segmenter
from spacy_jngram.segment.settings import Settings
from spacy_jngram.text.scripts import Script, from_code_points

# All of these were chosen on fugashi's cuts of text that was held out: statutes, and a tenth of
# Wikipedia.
SCHEDULE = Schedule(4, Rate(0.15, 1), Rate(0.05, 10), Rate(0.1, 10), 0.3)
ADAPTING = Schedule(3, Rate(0, 1), Rate(0.01, 100), Rate(0, 1), 1, sees_usage=False)
TRAINING_SHARE = 20  # One paragraph of Aozora Bunko in so many is trained on.
MAX_WORDS, MAX_RARE_WORDS, MAX_STRINGS = 130_000, 240_000, 520_000
COST_UNIT = 1000  # About one nat, in MeCab's costs.
MODERN_WEIGHT = 10  # How much more an occurrence in the training text counts, in choosing strings.
LIST_SIZE = 20e6  # The number of words of running text that wordfreq's shares stand for.
_LINES_AT_ONCE = 10_000
_HEADER = 72
_ENTRY = np.dtype([("ids", "<u2", 3), ("cost", "<i2"), ("features", "<u4"), ("unused", "<u4")])
_FORMS = ("終止形-一般", "連用形-一般")
_JAPANESE = re.compile("[ぁ-ヺ㐀-鿿]")


class Corpora(NamedTuple):
    """Examples, as cut by fugashi, and how common each of wordfreq's entries is."""

    wikipedia: list[str]
    textbook: list[str]
    aozora: list[str]
    listed: dict[str, float]
    costs: dict[str, int]


def read_corpora(data: Path) -> Corpora:
    import fugashi
    import wordfreq

    tagger = fugashi.Tagger("-Owakati")

    def cut(name: str) -> list[str]:
        documents = read_documents([data / name])
        return [from_words([tagger.parse(document.text)]) for document in documents]

    listed: Counter[str] = Counter()
    for entry, share in wordfreq.get_frequency_dict("ja").items():
        listed[from_words([tagger.parse(entry)])] += share * LIST_SIZE
    names = "ja/wiki-train.txt", "terms/ja-ods/texts", "ja/aozora-30m.txt.xz"
    return Corpora(*map(cut, names), listed, read_dictionary())


def read_dictionary() -> dict[str, int]:
    """Return the lowest cost of each of UniDic's words, in the forms that modern text mostly has.

    MeCab's `sys.dic` is a header with the sizes of a trie, of the entries and of their features.
    """
    import unidic_lite

    data = Path(unidic_lite.DICDIR, "sys.dic").read_bytes()
    trie_bytes, entry_bytes = np.frombuffer(data, "<u4", 2, 24).tolist()
    entries = np.frombuffer(data, _ENTRY, entry_bytes // _ENTRY.itemsize, _HEADER + trie_bytes)
    features, costs = _HEADER + trie_bytes + entry_bytes, {}
    for cost, offset in sorted(entries[["cost", "features"]].tolist(), reverse=True):
        start = features + offset
        fields = data[start : data.index(b"\0", start)].decode().split(",")
        inflection, form, spelling = fields[4], fields[5], fields[8]
        if form == "*" or (form in _FORMS and not inflection.startswith("文語")):
            costs[spelling] = cost
    return costs


def marked(examples: Iterable[str]) -> MarkedText:
    """Mend what MeCab does to text that its dictionary lacks.

    It joins runs of punctuation, and cuts dates, decimals and names such as H2O. Of all ties only
    those in Han numerals and before a unit, as in 10km, are left to it.
    """
    text = MarkedText.of(examples)
    after, ties = text.codes & 15, text.codes >> TIE_SHIFT & 3
    before = np.roll(after, 1)
    text.marks[(ties == LOOSE) & ((before == Script.SYMBOL) | (after == Script.SYMBOL))] = PARTED
    is_left = (after == Script.NUMERAL) | ((before == Script.DIGIT) & (after == Script.ALPHABET))
    text.marks[(ties == BOUND) | ((ties == TIGHT) & ~is_left & (after != Script.SPACE))] = JOINED
    return text


def in_parts(examples: list[str]) -> Iterator[MarkedText]:
    for first in range(0, len(examples), _LINES_AT_ONCE):
        yield marked(examples[first : first + _LINES_AT_ONCE])


def count_words(texts: Iterable[MarkedText]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for text in texts:
        spaced = np.insert(text.points, np.flatnonzero(text.marks == PARTED), ord(" "))
        counts.update(from_code_points(spaced).split())
    return counts


def count_strings(examples: list[str], least: int) -> Counter[str]:
    index = SuffixIndex.build(fold("\n".join(map(raw_text, examples))).split())
    return Counter(dict(chain(*(index.ngrams(length, least) for length in (1, 2, 3)))))


class Evidence(NamedTuple):
    """The strings that get a row, their counts as words, and their traits."""

    strings: list[str]
    counts: np.ndarray
    traits: np.ndarray


def gather(
    training: list[str], other: list[str], listed: dict[str, float], costs: dict[str, int]
) -> Evidence:
    """Choose the commonest words and short strings, and describe them by all but `training`."""
    listed_words: Counter[str] = Counter()
    for entry, count in listed.items():
        if _JAPANESE.search(entry):
            listed_words.update(dict.fromkeys(fold(entry).split(), count))
    other_texts = list(in_parts(other))
    words = count_words(other_texts) + listed_words
    words += {word: MODERN_WEIGHT * n for word, n in count_words(in_parts(training)).items()}
    usable = (word for word, _ in words.most_common() if len(word) <= LONGEST)
    chosen = dict.fromkeys(word for word in usable if len(word) == 1 or _JAPANESE.search(word))
    chosen = dict.fromkeys(list(chosen)[:MAX_WORDS])
    counts = np.array([words[word] for word in chosen], np.float32)
    entries = {fold(w): np.exp(-cost / COST_UNIT) for w, cost in costs.items() if len(w) <= LONGEST}
    rare = [word for word in sorted(entries, key=entries.get, reverse=True) if word not in chosen]
    chosen |= dict.fromkeys([word for word in rare if _JAPANESE.search(word)][:MAX_RARE_WORDS])
    short = count_strings(other[::3], 3)
    short += {string: MODERN_WEIGHT * n / 3 for string, n in count_strings(training, 2).items()}
    chosen |= dict.fromkeys(string for string, _ in short.most_common())
    strings = list(chosen)[:MAX_STRINGS]

    trie, numbers = Trie(strings), {string: number for number, string in enumerate(strings)}
    columns = [traits.listing(each).of(numbers) for each in (listed_words, entries)]
    for texts in (other_texts, in_parts(list(listed))):
        usage = traits.no_usage(len(strings))
        for text in texts:
            traits.count_usage(trie, text, usage)
        columns.append(traits.usage(usage))
    return Evidence(strings, np.pad(counts, (0, len(strings) - len(counts))), np.hstack(columns))


def train(evidence: Evidence, examples: list[str]) -> Weights:
    strings, counts, described = evidence
    trait_weights = np.zeros(
        (LENGTHS, SPELLINGS, described.shape[1] + USAGE_TRAITS, LANES), np.float32
    )
    given = np.zeros((len(strings), LANES), np.float32)
    parts = Parts(strings, given, described, trait_weights, first_contexts(advised=False))
    fitted = fit(parts, marked(examples), SCHEDULE)
    return Weights.rounded(strings, np.ceil(counts), fitted.rows, fitted.contexts)


def weigh_raw_text(weights: Weights, corpora: list[list[str]]) -> np.ndarray:
    """Learn how far to trust a user's raw text, from corpora that `weights` were not trained on."""
    learner, base = Learner(True, None), Base(weights, np.zeros(TRAIT_WEIGHTS, np.float32))
    for examples in corpora:
        guide = learner.read(Guide(weights, base), SuffixIndex.build(map(raw_text, examples)))
        parts = learner.parts(guide, marked([]))
        base = Base(weights, fit(parts, marked(examples), ADAPTING).trait_weights)
    base.trait_weights[:, :, RAW_TRAITS:] = 0
    return base.trait_weights


def build(corpora: Corpora) -> Guide:
    wikipedia, textbook, aozora, listed, costs = corpora
    novels = aozora[::TRAINING_SHARE]
    other = [line for number, line in enumerate(aozora) if number % TRAINING_SHARE]
    evidence = gather(wikipedia + textbook + novels, other, listed, costs)
    half = len(wikipedia) // 2
    trial = train(evidence, interleaved(wikipedia[:half], novels))
    trait_weights = weigh_raw_text(trial, [textbook, wikipedia[half:]])
    weights = train(evidence, interleaved(wikipedia + textbook, novels))
    return Guide(weights, Base(weights, trait_weights))


def interleaved(modern: list[str], novels: list[str]) -> list[str]:
    return modern + novels


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--output", "-o", type=Path, default=MODELS_FOLDER / "ja")
    arguments = parser.parse_args()
    guide = build(read_corpora(arguments.data))
    Segmenter(Settings(base="ja"), guide=guide).to_bundle().to_disk(arguments.output)


if __name__ == "__main__":
    main()
