import io
import json

import pytest

import spacy_jngram
from spacy_jngram.pipeline.export.docs import tokens_of
from spacy_jngram.writers.base import Batch
from spacy_jngram.writers.formats import writer_for


@pytest.fixture(scope="session")
def sentences(examples):
    return [document.text for document in spacy_jngram.read_documents([examples / "en"])][:24]


@pytest.fixture(scope="session")
def nlp(sentences):
    """A pipeline with every part."""
    nlp = spacy_jngram.blank("en")
    nlp.add_pipe("jngram_tagger")
    nlp.add_pipe("jngram_terms", config={"min_count": 1})
    nlp.add_pipe("jngram_lm", config={"order": 2, "smoothing": "kneser-ney"})
    return spacy_jngram.learn(nlp, sentences)


@pytest.fixture(scope="session")
def light(japanese, tmp_path_factory):
    """A saved pipeline that is quick to open."""
    path = tmp_path_factory.mktemp("light") / "model"
    spacy_jngram.learn(spacy_jngram.blank("ja"), japanese[:10]).to_disk(path)
    return path


@pytest.fixture
def corpus(tmp_path, sentences):
    path = tmp_path / "corpus.jsonl"
    records = ({"id": f"d{n}", "text": text, "year": n} for n, text in enumerate(sentences))
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    return path


@pytest.fixture(scope="session")
def contents():
    """Return every file of a folder."""
    return lambda folder: {path.name: path.read_bytes() for path in sorted(folder.iterdir())}


@pytest.fixture(scope="session")
def render():
    """Return the shard of some Docs, each given with its document."""

    def run(pairs, format):
        writer, pairs = writer_for("annotate", format), list(pairs)
        documents, docs = zip(*pairs, strict=True) if pairs else ((), ())
        batches = [Batch(documents, tokens_of(docs, writer.needs))] if pairs else []
        writer.write(batches, stream := io.BytesIO())
        return stream.getvalue()

    return run
