"""Opening each kind of saved thing and asking it questions, for the fixtures and the fuzzers."""

import json
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from spacy.tokens import Doc, DocBin

from spacy_jngram import SuffixIndex, blank, learn, load_language_model
from spacy_jngram.analysis.model import AnalyzerModel
from spacy_jngram.lm.morphemes.model import MorphemeModel
from spacy_jngram.pipeline.language import load_pipeline, spacy_blank
from spacy_jngram.search.word_index import WordIndex
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings
from spacy_jngram.storage.bundles import saved_kind

FIXTURES = Path(__file__).parent.parent / "tests" / "fixtures"
QUESTION = "機械翻訳の辞書と未知のデータを作る"
_WORDS = [("辞書", "名詞"), ("を", "助詞"), ("鞄", "名詞"), ("作る", "動詞"), ("ね", "終助詞")]
_JAPANESE, _ENGLISH = blank("ja"), spacy_blank("en")
_TERMS, _TAGGER = _JAPANESE.add_pipe("jngram_terms"), _ENGLISH.add_pipe("jngram_tagger")
_ENGLISH.create_pipe("jngram_lm")  # For its extensions.


def unpack(fixture: Path, folder: Path) -> Path:
    """Extract a fixture into a new folder inside `folder`, and return it."""
    with zipfile.ZipFile(fixture) as archive:
        archive.extractall(folder / fixture.stem)
    return folder / fixture.stem


def answers(folder: Path) -> dict[str, Any]:
    """Open what is saved in `folder`, use it, and return what it said as JSON values."""
    kind = saved_kind(folder) or ("shards" if any(folder.glob("*.spacy")) else "pipeline")
    return json.loads(json.dumps(OPENERS[kind](folder)))


def _index(folder: Path) -> dict[str, Any]:
    if any(folder.glob("word*.npy")):
        return _word_index(folder)
    index = SuffixIndex.load(folder)
    # These run more kernels, but what they return is free to improve.
    list(index.kwic("辞書", sort="left", ignore_case=True))
    index.inspect("機械翻訳")
    for method in ("len-freq", "entropy"):
        Segmenter.learn(index, Settings(method))
    return {
        "counts": [index.count(string) for string in ("辞書", "機械翻訳", "鞄")],
        "positions": index.positions("機械翻訳"),
        "neighbours": index.neighbours("辞書").counts,
        "ngrams": dict(index.ngrams(4, 4)),
        "last": list(index.texts())[-1:],
        "places": [hit.where for hit in index.kwic("猫")],
        "marked": [index.origins.headings, index.origins.emphasis],
    }


def _word_index(folder: Path) -> dict[str, Any]:
    index = WordIndex.load(folder)
    index.collocates("zorbs")  # What this returns is free to improve.
    return {
        "counts": [index.count("plant", by="lemma"), index.count('[pos="DET"] []', cql=True)],
        "hits": [hit.keyword for hit in index.kwic("plant", by="lemma", sort="left")],
        "ngrams": dict(index.ngrams(2)),
    }


def _tokenizer(folder: Path) -> dict[str, Any]:
    tokenizer = _JAPANESE.tokenizer.from_disk(folder)
    return {"split": tokenizer.split(QUESTION), "best": list(tokenizer.units)[:3]}


def _analyzer(folder: Path) -> dict[str, Any]:
    analyses = AnalyzerModel.from_disk(folder).analyze([form for form, _ in _WORDS])
    return {"analyses": [(each.tag, each.lemma) for each in analyses]}


def _terms(folder: Path) -> dict[str, Any]:
    terms = _TERMS.from_disk(folder).terms
    return {
        "terms": [(term.text, term.count, term.documents) for term in terms],
        "notes": [(term.variants, term.gloss, term.example, term.source) for term in terms],
    }


def _tagger(folder: Path) -> dict[str, Any]:
    _TAGGER.from_disk(folder)
    doc = _ENGLISH("The plants water the zorbs")
    return {"tags": [f"{token.lemma_}/{token.tag_}" for token in doc]}


def _language_model(folder: Path) -> dict[str, Any]:
    model = load_language_model(folder)
    units = {"char": QUESTION, "token": [form for form, _ in _WORDS], "morpheme": _WORDS}
    found: dict[str, Any] = {"bits": float(model.sentence_bits([units[model.settings.unit]])[0])}
    found["tokenized"] = model.settings.tokenized
    if isinstance(model, MorphemeModel):
        found["morphemes"] = " ".join(map("/".join, model.segment(QUESTION)))
    return found


def _pipeline(folder: Path) -> dict[str, Any]:
    nlp = load_pipeline(str(folder))
    found = _annotations(nlp("The plants water the zorbs" if nlp.lang == "en" else QUESTION))
    if nlp.config["nlp"]["tokenizer"].get("base"):  # It can go on learning.
        learn(nlp, examples=[[form for form, _ in _WORDS]])
        assert "".join(nlp.tokenizer.split(QUESTION)) == QUESTION
    return found


def _shards(folder: Path) -> dict[str, Any]:
    shard = DocBin(store_user_data=True).from_disk(min(folder.glob("*.spacy")))
    return _annotations(next(shard.get_docs(_ENGLISH.vocab)))


def _annotations(doc: Doc) -> dict[str, Any]:
    found = {
        "tokens": [token.text for token in doc],
        "terms": [span.text for span in doc.spans.get("terms", ())],
        "bits": doc._.jngram_bits,
    }
    if doc.has_annotation("TAG"):
        found["tags"] = [token.tag_ for token in doc]
        found["features"] = [str(token.morph) for token in doc]
        found["surviving"] = [token._.jngram_tags for token in doc]
    return found


OPENERS: dict[str, Callable[[Path], dict[str, Any]]] = {
    "suffix index": _index,
    "tokenizer": _tokenizer,
    _TERMS.kind: _terms,
    "analyzer": _analyzer,
    "tagger": _tagger,
    "language model": _language_model,
    "pipeline": _pipeline,
    "shards": _shards,
}
