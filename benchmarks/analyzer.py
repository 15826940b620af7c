"""The ready-made pipelines from raw text: their scores and their speed, beside their peers'.

The Chinese and Thai peers are left out unless `zh_core_web_sm`, `rjieba` and `nlpo3` are installed.
"""

import csv
import re
import subprocess
import sys
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import spacy
from common import data_folder, lines, race, show
from spacy.language import Language

import spacy_jngram
from spacy_jngram import TaggedWord, read_sentences
from spacy_jngram.analysis.evaluation import count_matches, f_scores
from spacy_jngram.pipeline.analyzer.examples import tagged_words
from spacy_jngram.segment.bases import base_folder

LOADING = """
import sys, time, spacy
start = time.perf_counter()
import spacy_jngram
spacy_jngram.load(sys.argv[1])("猫")
print(time.perf_counter() - start)
"""
_ROWS = (
    "アカサタナハマヤラワガザダバパャァ",
    "イキシチニヒミリギジヂビピィ",
    "ウクスツヌフムユルグズブプュゥヴ",
    "エケセテネヘメレゲゼデベペェ",
    "オコソトノホモヨロゴゾドボポョォ",
)
_VOWELS = {kana: row[0] for row in _ROWS for kana in row}
Gold = list[list[TaggedWord]]


def sound(reading: str) -> str:
    """Write long vowels alike, and ヅ, ヂ and ヲ as they sound."""
    written = ""
    for kana in reading.translate(str.maketrans("ヅヂヲ", "ズジオ")):
        pair = _VOWELS.get(written[-1:], "") + kana
        written += "ー" if pair in (kana * 2, "オウ", "エイ") else kana
    return written


def comparable(word: TaggedWord) -> TaggedWord:
    """Only a word with a kanji keeps its reading. The word's form stands in for its cut."""
    lemma = unicodedata.normalize("NFKC", word.lemma or "").lower()
    reading = sound(word.reading) if word.reading and re.search("[々一-鿿]", word.form) else None
    return TaggedWord(word.form, word.tag, word.pos, "cut", lemma, reading)


def japanese_gold(path: Path) -> Gold:
    """`UnidicInfo` has the dictionary form and the pronunciation. Tags lose their inflection."""
    sentences = []
    for block in path.read_text("utf-8").strip().split("\n\n"):
        sentences.append([])
        for cells in (line.split("\t") for line in block.split("\n") if line[0] != "#"):
            unidic = next(csv.reader([cells[9].partition("UnidicInfo=")[2]]))
            tag = re.sub("^(助動詞|(動詞|形容詞)-[^-]+|接尾辞-(動詞|形容詞)的).*", r"\1", cells[4])
            sentences[-1].append(TaggedWord(cells[1], tag, cells[3], None, *unidic[3:5]))
    return sentences


def gold_of(path: Path) -> Gold:
    return [[TaggedWord(w.form, pos=w.upos) for w in s.words] for s in read_sentences(path)]


def score(name: str, analyze: Callable[[str], Iterable[TaggedWord]], gold: Gold) -> None:
    counts = Counter()
    for words in gold:
        found = analyze("".join("".join(word.form for word in words).split()))
        counts += count_matches(list(map(comparable, words)), list(map(comparable, found)))
    scores = f_scores(counts)
    figures = [f"words {100 * scores['morph_acc']:.2f}"]
    figures += [
        f"{f} {100 * scores[f + '_acc']:.2f}"
        for f in ("tag", "pos", "lemma")
        if f + "_acc" in scores
    ]
    if "reading_acc" in scores:
        share = counts["reading_acc", "right"] / counts["reading_acc", "gold"]
        figures.append(f"readings {100 * share:.2f}")
    show(name, ", ".join(figures))


def through(nlp: Language) -> Callable[[str], list[TaggedWord]]:
    return lambda text: tagged_words(nlp(text))


def quality(data: Path) -> None:
    ja, zh, th = (through(spacy_jngram.load(lang)) for lang in ("ja", "zh", "th"))
    gold = japanese_gold(data / "ja/gsd-dev.conllu")
    score("ja/gsd-dev", ja, gold)
    score('  spacy.blank("ja")', through(spacy.blank("ja")), gold)
    has_peer = find_spec("zh_core_web_sm")
    peer = has_peer and through(spacy.load("zh_core_web_sm", exclude=["parser", "ner"]))
    for name in ("zh/cfl", "zh/pud", "zh/gsd-dev"):
        score(name, zh, gold := gold_of(data / f"{name}.conllu"))
        if peer:
            score("  zh_core_web_sm", peer, gold)
    score("th/tud-dev", th, gold_of(data / "th/tud-dev.conllu"))
    score("th/posts, the half that is left out", th, gold_of(data / "th/posts.conllu")[1::2])


def speed(data: Path) -> None:
    for lang in ("ja", "zh", "th"):
        runs = (subprocess.check_output([sys.executable, "-c", LOADING, lang]) for _ in range(3))
        size = sum(file.stat().st_size for file in base_folder(lang).glob("*/*"))
        show(f'load("{lang}") after spaCy', f"{min(map(float, runs)):.2f} s, {size / 1e6:.1f} MB")
    pipes = {'spacy.blank("ja")': spacy.blank("ja").pipe, "ja": spacy_jngram.load("ja").pipe}
    race("nlp.pipe, Wikipedia", pipes, lines(data / "ja/wiki-passages.txt.xz")[:500])
    race("nlp.pipe, chat", pipes, lines(data / "ja/chat.txt.xz")[-4000:])
    if find_spec("rjieba"):
        import rjieba

        ours = spacy_jngram.load("zh").tokenizer.split
        splitters = {"rjieba": partial(map, rjieba.cut), "zh": partial(map, ours)}
        race("split, Chinese Wikipedia", splitters, lines(data / "zh/wiki-simplified.txt.xz"))
    if find_spec("nlpo3"):
        import nlpo3

        words = Path(find_spec("pythainlp").origin).with_name("corpus") / "words_th.txt"
        nlpo3.load_dict(str(words), "words")
        theirs, ours = (
            partial(nlpo3.segment, dict_name="words"),
            spacy_jngram.load("th").tokenizer.split,
        )
        texts = [each.text for each in read_sentences(data / "th/tud-train.conllu.xz")]
        race("split, Thai", {"nlpo3": partial(map, theirs), "th": partial(map, ours)}, texts)


if __name__ == "__main__":
    folder = data_folder(__doc__)
    quality(folder)
    speed(folder)
