"""Build the ready-made Japanese tokenizer, spacy_jngram/models/ja. It takes about three minutes.

    pip install "spacy-jngram[data]"
    python scripts/build_japanese_model.py --data DIR

fugashi with unidic-lite cuts all the text, so every cut that the model learns from is machine-made.
It trains on Wikipedia, a textbook and a little of Aozora Bunko. The rest of Aozora Bunko, and the
word lists of wordfreq and unidic-lite, are evidence that describes each string. No GSD sentence is
read.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spacy_jngram import SuffixIndex, read_documents
from spacy_jngram.segment.bases import MODELS_FOLDER
from spacy_jngram.segment.kernels._trie import Trie
from spacy_jngram.segment.methods.guided import string_features
from spacy_jngram.segment.methods.guided._features import (
    BOUND,
    COLUMNS,
    JOINED,
    LONGEST,
    LOOSE,
    PARTED,
    TIE_SHIFT,
    TIGHT,
)
from spacy_jngram.segment.methods.guided._usage import IS_WORD
from spacy_jngram.segment.methods.guided.examples import raw_text
from spacy_jngram.segment.methods.guided.learning import Learner
from spacy_jngram.segment.methods.guided.marked_text import MarkedText, fold
from spacy_jngram.segment.methods.guided.model import (
    FEATURE_WEIGHTS,
    LENGTHS,
    RAW_FEATURES,
    SPELLINGS,
    USAGE_FEATURES,
    Base,
    CrfModel,
)
from spacy_jngram.segment.methods.guided.reading import from_words
from spacy_jngram.segment.methods.guided.training import Parameters, Rate, Schedule, fit
from spacy_jngram.segment.methods.guided.weights import Weights, first_contexts
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings
from spacy_jngram.text.scripts import Script, from_code_points

# These four were chosen on fugashi's cuts of held-out text: statutes, and a tenth of Wikipedia.
SCHEDULE = Schedule(6, Rate(0.3, 1), Rate(0.05, 10), Rate(0.1, 10), 0.3)
ADAPTING = Schedule(3, Rate(0, 1), Rate(0.01, 100), Rate(0, 1), 1, sees_usage=False)
TRUST_IN_RAW_TEXT = 0.6  # The share that is kept of what `ADAPTING` learns.
TRAINING_SHARE = 20  # One paragraph of Aozora Bunko in so many is trained on.
# What fits in 10 MB: words of the texts, further words of the dictionary, and all strings.
MAX_WORDS, MAX_RARE_WORDS, MAX_STRINGS = 130_000, 240_000, 520_000
MODERN_WEIGHT = 10  # How much more an occurrence in the training text counts, in choosing strings.
LIST_SIZE = 20e6  # The number of words of running text that wordfreq's shares stand for.
COST_UNIT = 1000  # About one nat, in MeCab's costs.
_LINES_AT_ONCE = 10_000
_HEADER = 72
_ENTRY = np.dtype([("ids", "<u2", 3), ("cost", "<i2"), ("features", "<u4"), ("unused", "<u4")])
_FORMS = ("終止形-一般", "連用形-一般")
_JAPANESE = re.compile("[ぁ-ヺ㐀-鿿]")


class Corpora(NamedTuple):
    """Examples, as cut by fugashi, the count of each of wordfreq's entries, and UniDic's costs."""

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
    """The strings that get a row, their counts as words, and their features."""

    strings: list[str]
    counts: np.ndarray
    features: np.ndarray


def gather(
    training: list[str], other: list[str], listed: dict[str, float], costs: dict[str, int]
) -> Evidence:
    """Choose the strings, and describe them by all but the `training` text."""
    other_texts = list(in_parts(other))
    listed_words: Counter[str] = Counter()
    for entry, count in listed.items():
        listed_words.update(dict.fromkeys(fold(entry).split(), count))
    entries = Counter({fold(word): np.exp(-cost / COST_UNIT) for word, cost in costs.items()})
    words = count_words(other_texts) + listed_words
    words += {word: MODERN_WEIGHT * n for word, n in count_words(in_parts(training)).items()}
    short = count_strings(other[::3], 3)
    short += {string: MODERN_WEIGHT * n / 3 for string, n in count_strings(training, 2).items()}

    common = dict.fromkeys(islice(filter(is_word, best_first(words)), MAX_WORDS))
    rare = (word for word in best_first(entries) if word not in common and is_word(word))
    chosen = chain(common, islice(rare, MAX_RARE_WORDS), best_first(short))
    strings = list(dict.fromkeys(chosen))[:MAX_STRINGS]
    counts = np.array([words[string] * (string in common) for string in strings], np.float32)

    trie, numbers = Trie(strings), {string: number for number, string in enumerate(strings)}
    in_list, in_dictionary = (
        string_features.listing(each).of(numbers) for each in (listed_words, entries)
    )
    usages = [string_features.no_usage(len(strings)) for _ in range(2)]
    for usage, texts in zip(usages, (other_texts, in_parts(list(listed))), strict=True):
        for text in texts:
            string_features.count_usage(trie, text, usage)
    # The dictionary matters most where Aozora Bunko is silent.
    as_word = usages[0][:, IS_WORD]
    is_unseen = np.column_stack([as_word.sum(axis=1) == 0, as_word[:, 1] == 0])
    columns = [
        in_list,
        in_dictionary,
        in_dictionary[:, :1] * is_unseen,
        *map(string_features.usage, usages),
    ]
    return Evidence(strings, counts, np.hstack(columns))


def best_first(counts: Counter[str]) -> Iterator[str]:
    return (string for string, _ in counts.most_common())


def is_word(word: str) -> bool:
    return len(word) == 1 or (len(word) <= LONGEST and bool(_JAPANESE.search(word)))


def train(evidence: Evidence, examples: list[str]) -> Weights:
    strings, counts, described = evidence
    feature_weights = np.zeros(
        (LENGTHS, SPELLINGS, described.shape[1] + USAGE_FEATURES, COLUMNS), np.float32
    )
    given = np.zeros((len(strings), COLUMNS), np.float32)
    parts = Parameters(strings, given, described, feature_weights, first_contexts(has_hints=False))
    fitted = fit(parts, marked(examples), SCHEDULE)
    return Weights.rounded(strings, np.ceil(counts), fitted.rows, fitted.contexts)


def weigh_raw_text(weights: Weights, corpora: list[list[str]]) -> np.ndarray:
    """Learn how far to trust a user's raw text, from corpora that `weights` were not trained on."""
    learner, base = Learner(True, None), Base(weights, np.zeros(FEATURE_WEIGHTS, np.float32))
    for examples in corpora:
        crf = learner.read(CrfModel(weights, base), SuffixIndex.build(map(raw_text, examples)))
        parts = learner.parts(crf, marked([]))
        base = Base(weights, fit(parts, marked(examples), ADAPTING).feature_weights)
    base.feature_weights[:, :, RAW_FEATURES:] = 0
    return base.feature_weights * np.float32(TRUST_IN_RAW_TEXT)


def build(corpora: Corpora) -> CrfModel:
    wikipedia, textbook, aozora, listed, costs = corpora
    novels = aozora[::TRAINING_SHARE]
    other = [line for number, line in enumerate(aozora) if number % TRAINING_SHARE]
    evidence = gather(wikipedia + textbook + novels, other, listed, costs)
    half = len(wikipedia) // 2  # A first model leaves text out, to stand for a user's.
    trial = train(evidence, wikipedia[:half] + novels[::2])
    feature_weights = weigh_raw_text(trial, [textbook, wikipedia[half:]])
    weights = train(evidence, wikipedia + textbook + novels)
    return CrfModel(weights, Base(weights, feature_weights))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--output", "-o", type=Path, default=MODELS_FOLDER / "ja/tokenizer")
    arguments = parser.parse_args()
    crf = build(read_corpora(arguments.data))
    Segmenter(Settings(base="ja"), crf=crf).to_bundle().to_disk(arguments.output)


if __name__ == "__main__":
    main()
