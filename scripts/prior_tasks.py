"""The raw texts and known cuts that `fit_priors.py` learns from, and the sets that test it."""

import re
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from spacy_jngram import read_documents
from spacy_jngram.reading.conllu import read_conllu
from spacy_jngram.segment.methods.entropy.priors import Kind
from spacy_jngram.segment.settings import Settings

Sentences = list[list[str]]

# Each family of scripts has kinds of word that no other has, so each is fitted alone.
FAMILIES = {
    "zh": [Kind.HAN_ALONE, Kind.HAN_FIRST, Kind.HAN_WORD],
    "ja": list(Kind)[Kind.KANJI_ALONE : Kind.LETTERS],
    "th": [Kind.LETTERS],
    "none": [Kind.UNBOUNDED],
}
TESTS = {
    "ja/wiki-dev": "ja",
    "ja/gsd-dev": "ja",
    "zh/gsd-dev": "zh",
    "zh/pud": "zh",
    "th/tud-dev": "th",
}
# Where JUMAN's words and UniDic's differ, as in し|た, 読ん|で and 的|に, either cut is right.
DISPUTED = re.compile(
    "(?<=[っしいきちりみびれせけげめべえねてで])(?=[たて])|(?<=ん)(?=[だで])|(?<=れ)(?=ば)"
    "|(?<=的|う)(?=[なに])"
)
_POLITE_ENDINGS = ("ます。", "です。", "ました。", "ません。")
_OLD_SPELLINGS = ("ゐ", "ゑ", "つた", "つて", "やう")


class Task(NamedTuple):
    """Raw text to learn from, and some of its sentences as the corpus `source` cuts them."""

    source: str
    texts: list[str]
    known: Sentences
    settings: Settings = Settings("entropy")


class Corpora:
    """The files of the data folder, each read once."""

    def __init__(self, data: Path) -> None:
        self._data = data
        self._gold: dict[str, Sentences] = {}

    def test(self, name: str) -> Task:
        """Return a test set, with the raw text that its score is defined by."""
        more = {"ja": "ja/wiki-train", "th": "th/tud-train"}.get(TESTS[name])
        known = self.gold(name)
        return Task(name, _raw(known) + (_raw(self.gold(more)) if more else []), known)

    def tasks(self, family: str) -> list[Task]:
        """Return small and large tasks of one family."""
        task, gold = self._task, self.gold
        if family == "zh":
            abstracts = self._lines("terms/zh-csl/texts")
            return [
                task("zh/pud", 40_000, 30_000),
                task("zh/pud", 5000, 5000),
                task("zh/pud", 40_000, 15_000, abstracts),
                task("zh/gsd-dev", 20_000, 20_000),
                task("zh/gsd-dev", 5000, 5000),
                task("zh/gsd-dev", 20_000, 20_000, abstracts),
            ]
        if family == "th":
            sizes = (300_000, 60_000), (50_000, 30_000), (8000, 8000)
            return [task("th/tud-train", *size) for size in sizes]
        if family == "none":
            tasks = [
                task(name, size, 10_000)
                for name in ("ja/wiki-train", "zh/pud", "th/tud-train")
                for size in (10_000, 100_000)
            ]
            tasks.append(task("zh/gsd-dev", 20_000, 10_000))
            return [one._replace(settings=Settings("entropy", "none")) for one in tasks]
        wiki, novels = _raw(gold("ja/wiki-train")), _up_to(self._novels, 2_000_000)
        return [
            task("ja/wiki-train", 330_000, 12_000),
            task("ja/wiki-train", 330_000, 8000, novels),
            task("ja/wiki-train", 30_000, 5000),
            task("ja/wiki-train", 10_000, 5000, skipped=3000),
            task("ja/wiki-train", 4000, 4000, skipped=6000),
            task("ja/gsd-dev", 20_000, 12_000, wiki),
            task("ja/gsd-dev", 20_000, 8000),
            task("ja/gsd-dev", 7000, 4000, skipped=300),
            task("novels", 200_000, 8000),
            task("novels", 20_000, 4000, skipped=500),
            task("novels", 6000, 3000, skipped=1500),
            task("polite novels", 100_000, 6000),
            task("polite novels", 20_000, 6000, wiki),
            task("polite novels", 15_000, 4000, skipped=1000),
            task("textbook", 60_000, 4000),
            task("textbook", 10_000, 3000, skipped=1000),
        ]

    def gold(self, name: str) -> Sentences:
        """Return the words of a corpus. Those of the novels and the textbook are machine-made."""
        if name not in self._gold:
            if name == "novels":
                sentences = _cut_by_mecab(_up_to(self._novels[::12], 200_000))
            elif name == "polite novels":
                every = (text for line in self._novels for text in re.findall("[^。]+。", line))
                polite = [text for text in every if text.endswith(_POLITE_ENDINGS)]
                sentences = _cut_by_mecab(_up_to(polite[::2], 100_000))
            elif name == "textbook":
                lines = self._lines("terms/ja-ods/texts")
                sentences = _cut_by_mecab(line for line in lines if "。" in line)
            else:
                read = read_conllu(next(self._data.glob(f"{name}.conllu*")))
                sentences = [["".join(word.form.split()) for word in s.words] for s in read]
            self._gold[name] = [list(filter(None, words)) for words in sentences]
        return self._gold[name]

    def _task(
        self, source: str, size: int, known: int, more: Iterable[str] = (), skipped: int = 0
    ) -> Task:
        """Take `size` characters of a corpus and `more`, with about `known` of them as cut."""
        sentences = self.gold(source)[skipped:]
        texts = _up_to(_raw(sentences), size)
        step = max(round(sum(map(len, texts)) / known), 1)
        return Task(source, [*texts, *more], sentences[: len(texts) : step])

    def _lines(self, name: str) -> list[str]:
        return [document.text for document in read_documents([self._data / name])]

    @cached_property
    def _novels(self) -> list[str]:
        documents = read_documents([self._data / "ja/aozora-30m.txt.xz"])
        modern = (d.text for d in documents if not any(old in d.text for old in _OLD_SPELLINGS))
        return _up_to(modern, 3_000_000)


def _raw(sentences: Sentences) -> list[str]:
    return list(map("".join, sentences))


def _up_to(texts: Iterable[str], characters: int) -> list[str]:
    taken = []
    for text in texts:
        if characters <= 0:
            break
        taken.append(text)
        characters -= len(text)
    return taken


def _cut_by_mecab(texts: Iterable[str]) -> Sentences:
    import fugashi

    tagger = fugashi.Tagger("-Owakati")
    return [tagger.parse(text).split() for text in texts]
