"""Add a fixture to tests/fixtures for each saved thing whose present format has none.

A fixture is a zipped folder, NAME.FORMAT.zip, with its answers in NAME.FORMAT.json. Those that
exist are never written again: they stand for the files that users have kept.

Three are not made here. pipeline-base and pipeline-adapted are `load("ja")` before and after
learning, with the base cut down to a few hundred strings; shards is what `annotate` wrote.
"""

import json
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import spacy
from saved_things import FIXTURES, answers

from spacy_jngram import Document, Mixture, SuffixIndex, blank, learn, save_language_model
from spacy_jngram.analysis.analyses import TaggedWord
from spacy_jngram.analysis.model import AnalyzerModel
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.lm.morphemes.model import MorphemeModel
from spacy_jngram.lm.settings import SMOOTHINGS, Settings
from spacy_jngram.lm.tokens import TokenModel
from spacy_jngram.pipeline.language import save_pipeline, spacy_blank
from spacy_jngram.pipeline.names import ENGLISH_TOKENIZER
from spacy_jngram.search.word_index import WordIndex
from spacy_jngram.storage.bundles import MANIFEST
from spacy_jngram.tagging.files.sources import Source, to_bundle

_NOUNS = ["機械翻訳", "辞書", "言語", "文法"]
_ENDS = [[(end[0], "助詞"), (end[1:], "動詞")] for end in ("を作る", "がある", "も使う", "に頼る")]
SENTENCES = [
    [(first, "名詞"), ("と" if i % 3 else "の", "助詞"), (second, "名詞"), *_ENDS[(i + i // 4) % 4]]
    for i, (first, second) in enumerate([*product(_NOUNS, repeat=2), ("猫", "犬")])
]
TOKENS = [[form for form, _ in sentence] for sentence in SENTENCES]
TEXTS = list(map("".join, TOKENS))
ENGLISH_TEXTS = ["The plants water the zorbs", "The zorbs plant the zorb", "The zorbs water"] * 3
TAGGER_FILES = {
    "tags": "ar1\tDET\tDT\t_\nno1\tNOUN\tNN\t_\nno2\tNOUN\tNNS\t_\n"
    "vt1\tVERB\tVBP\t_\nvt2\tVERB\tVBZ\t_\n",
    "dictionary": "ar,the\nvt,plant,plants\nno,plant,plants\nno,water,waters\nvt,water,waters\n",
    "guessing": "*s -> no2:s>\n* -> no1\n",
    "adoption": "the * -> ar1 *\n",
    "rejection": "ar vt\n",
    "preference": "+40 NNS VBP\n",
}


def pages() -> Iterator[Document]:
    """Yield documents with all that a formatted file gives them, and terms that have notes."""
    marks = {"headings": ("辞書",), "emphasis": ("機械翻訳",)}
    notes = ["機械翻訳（MT）とは、辞書を使う翻訳である。", "サーバを作る。", "このサーバーがある。"]
    for number, text in enumerate([*TEXTS, *notes * 3], 1):
        page = Document(text, "manual.pdf", number, {})
        yield page.having(numbering="page ", normalization="nfkc", **marks)


def savers() -> Iterator[tuple[str, Callable[[Path], None]]]:
    """Yield the name of each saved thing, and the function that saves it."""
    index = SuffixIndex.build(TEXTS)
    yield "index", index.to_disk
    for method in ("len-freq", "entropy", "frequent", "distance", "multigram"):
        nlp = learn(blank("ja", method=method), index)
        nlp.tokenizer.add_words(["未知の"])
        yield f"tokenizer-{method}", nlp.tokenizer.to_disk
    nlp = learn(blank("ja", method="guided"), index, examples=TOKENS[:5], lexicon=["未知"])
    yield "tokenizer-guided", nlp.tokenizer.to_disk
    nlp = blank("ja")
    terms = nlp.add_pipe("jngram_terms")
    nlp.add_pipe("jngram_lm", config={"order": 2, "smoothing": "kneser-ney"})
    yield "pipeline", partial(save_pipeline, learn(nlp, index))
    yield "terms", terms.to_disk
    tagged = [[TaggedWord(form, tag) for form, tag in sentence] for sentence in SENTENCES]
    analyzer = AnalyzerModel().taught(tagged).with_words([TaggedWord("鞄", "名詞", lemma="かばん")])
    yield "analyzer", analyzer.to_bundle().to_disk
    yield "index-words", WordIndex.build(ENGLISH_TEXTS, "en").to_disk
    index_of_pages = SuffixIndex.build(pages())
    yield "index-documents", index_of_pages.to_disk
    nlp = blank("ja")
    glossary = nlp.add_pipe("jngram_terms")
    learn(nlp, index_of_pages)
    yield "terms-glossary", glossary.to_disk
    sources = {kind: (Source(kind, text),) for kind, text in TAGGER_FILES.items()}
    yield "tagger", to_bundle(sources).to_disk
    nlp = spacy_blank("en")
    nlp.add_pipe("jngram_tagger").from_bytes(to_bundle(sources).to_bytes())
    nlp.add_pipe("jngram_terms")
    yield "pipeline-en", partial(save_pipeline, learn(nlp, ENGLISH_TEXTS))
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": ENGLISH_TOKENIZER}}})
    sources["features"] = (Source("features", "NNS VBP -> * Number=Plur\n"),)
    nlp.add_pipe("jngram_tagger").from_bytes(to_bundle(sources).to_bytes())
    yield "pipeline-textbook", partial(save_pipeline, nlp)
    trainers = {
        "char": partial(CharacterModel.train, index),
        "token": partial(TokenModel.train, TOKENS),
        "morpheme": partial(MorphemeModel.train, SENTENCES),
    }
    for unit, smoothing in product(trainers, SMOOTHINGS):
        model = trainers[unit](Settings(unit, 3, smoothing))
        yield f"lm-{unit}-{smoothing}", partial(save_language_model, model)
    model = trainers["token"](Settings("token", 2, "witten-bell", tokenized=True))
    yield "lm-tokenized", partial(save_language_model, model)
    models = [trainers["char"](Settings("char", order, "kneser-ney")) for order in (1, 2)]
    yield "lm-mixture", partial(save_language_model, Mixture(models, [0.25, 0.75]))


def add_fixtures(fixtures: Path) -> list[str]:
    """Write the fixtures that the folder lacks, and return their names."""
    added = []
    for name, save in savers():
        with TemporaryDirectory() as scratch:
            folder = Path(scratch, name)
            save(folder)
            manifests = sorted(folder.rglob(MANIFEST))
            formats = "-".join(str(json.loads(file.read_bytes())["format"]) for file in manifests)
            archive = fixtures / f"{name}.{formats}.zip"
            if not archive.exists():
                known = json.dumps(answers(folder), ensure_ascii=False)
                archive.with_suffix(".json").write_text(known + "\n", "utf-8")
                _pack(folder, archive)
                added.append(archive.name)
    return added


def _pack(folder: Path, archive: Path) -> None:
    with zipfile.ZipFile(archive, "x") as zipped:
        for file in sorted(filter(Path.is_file, folder.rglob("*"))):
            entry = zipfile.ZipInfo(file.relative_to(folder).as_posix())
            zipped.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    print("\n".join(add_fixtures(FIXTURES)) or "Every format has its fixtures.")
