import json
import multiprocessing

import pytest
import spacy
from spacy.language import Language
from spacy.tokens import Doc, DocBin

from spacy_jngram import annotate, blank, learn
from spacy_jngram.bulk.worker import shard_bytes
from spacy_jngram.pipeline.tagger import Tagger
from spacy_jngram.reading.conllu import read_sentences
from spacy_jngram.reading.corpus import Document
from spacy_jngram.writers.formats import writer_for


def described(doc):
    tokens = [
        (t.text_with_ws, t.norm_, t.lemma_, t.tag_, t.pos_, str(t.morph), t.is_sent_start)
        for t in doc
    ]
    spans = [(span.start, span.end, span.label_, span.id_) for span in doc.spans["terms"]]
    ours = [(token._.jngram_tags, token._.jngram_bits) for token in doc]
    return tokens, spans, list(doc.spans["terms"].attrs["scores"]), ours, doc._.jngram_bits


def test_docbin_keeps_everything(nlp, corpus, sentences, tmp_path):
    assert annotate(nlp, corpus, tmp_path / "out", shard_bytes=500).written > 2
    shards = sorted((tmp_path / "out").glob("*.spacy"))
    vocab = spacy.blank("xx").vocab
    docs = [doc for path in shards for doc in DocBin().from_disk(path).get_docs(vocab)]
    assert list(map(described, docs)) == [described(nlp(text)) for text in sentences]
    assert any(doc.spans["terms"] for doc in docs)
    assert (docs[3].user_data["id"], docs[3].user_data["meta"]) == ("d3", {"id": "d3", "year": 3})


def test_jsonl_keeps_everything(nlp, corpus, sentences, tmp_path):
    annotate(nlp, corpus, tmp_path / "out", format="jsonl")
    lines = (tmp_path / "out/part-000000.jsonl").read_text("utf-8").splitlines()
    for number, (line, text) in enumerate(zip(lines, sentences, strict=True)):
        record, doc = json.loads(line), nlp(text)
        assert (record["id"], record["text"], record["meta"]["year"]) == (
            f"d{number}",
            text,
            number,
        )
        assert record["bits"] == pytest.approx(doc._.jngram_bits, abs=1e-3)
        assert [(t["start"], t["pos"], t["morph"], t["tags"]) for t in record["tokens"]] == [
            (t.idx, t.pos_, str(t.morph), t._.jngram_tags) for t in doc if not t.is_space
        ]
        terms = doc.spans["terms"]
        found = [(text[s["start"] : s["end"]], s["score"]) for s in record["spans"]["terms"]]
        assert found == list(zip(map(str, terms), terms.attrs["scores"], strict=True))


def test_conllu_keeps_everything(nlp, corpus, sentences, tmp_path):
    annotate(nlp, corpus, tmp_path / "out", format="conllu")
    path = tmp_path / "out/part-000000.conllu"
    read, docs = read_sentences(path), list(nlp.pipe(sentences))
    opening = [sentence.meta for sentence in read if "newdoc id" in sentence.meta]
    assert [json.loads(meta["meta"])["year"] for meta in opening] == list(range(len(docs)))
    spelled = [
        "".join(word.form for word in sentence.words[span["first"] - 1 :][: span["words"]])
        for sentence in read
        for span in json.loads(sentence.meta.get("spans", "{}")).get("terms", [])
    ]
    assert spelled == [span.text.replace(" ", "") for doc in docs for span in doc.spans["terms"]]
    first = docs[0][0]._
    misc = f"Bits={round(first.jngram_bits, 4)}|Tags={','.join(first.jngram_tags)}"
    assert misc in path.read_text("utf-8")


def test_other_components_annotations_are_kept(nlp, render):
    doc = Doc(nlp.vocab, ["Ann", "ran"], heads=[1, 1], deps=["nsubj", "ROOT"], ents=["B-PER", "O"])
    pair = [(Document("", "a.txt", 7, {"big": 2**70}), doc)]
    assert "1\tAnn\t_\t_\t_\t_\t2\tnsubj" in render(pair, "conllu").decode()
    record = json.loads(render(pair, "jsonl"))
    assert (record["id"], record["tokens"][0]["head"]) == ("a.txt:7", 4)
    assert record["spans"]["ents"][0]["label"] == "PER"
    [back] = DocBin().from_bytes(render(pair, "docbin")).get_docs(spacy.blank("xx").vocab)
    assert (back[0].dep_, back[0].head.text, back.ents[0].label_) == ("nsubj", "ran", "PER")
    assert back.user_data["meta"] == {"big": str(2**70)}


@pytest.fixture
def check_without_docs(render, monkeypatch):
    """Check that no component sees a Doc, and that the shard is that of the Docs all the same."""

    def check(nlp, texts, formats, marker=b""):
        documents = [Document(text, "a.txt", line, {"n": line}) for line, text in enumerate(texts)]
        for format in formats:
            expected = render(zip(documents, nlp.pipe(texts), strict=True), format)
            with monkeypatch.context() as patch:
                for _, component in nlp.pipeline:
                    patch.setattr(type(component), "pipe", None)
                assert shard_bytes(nlp, documents, writer_for("annotate", format)) == expected
            assert format == "docbin" or marker in expected

    return check


@pytest.mark.parametrize(("has_sentences", "spans"), [(True, "longest"), (False, "nested")])
def test_a_pipeline_that_needs_no_docs_writes_what_its_docs_hold(
    check_without_docs, japanese, has_sentences, spans
):
    nlp = blank("ja", sentences=has_sentences)
    nlp.add_pipe("jngram_terms", config={"spans": spans})
    learn(nlp, japanese[:30])
    texts = [
        *japanese[:40],
        " 機械学習  と\u3000データ \n機械",
        "学習 data SET ＡＩ X。 ",
        "",
        "機械学習",
    ]
    nlp.vocab["data"].norm_ = "datum"
    check_without_docs(nlp, texts, ["jsonl", "conllu", "docbin"], b"TERM")
    for part in ([""], []):
        check_without_docs(nlp, part, ["docbin"])
    nlp.remove_pipe("jngram_terms")
    check_without_docs(nlp, texts, ["docbin"])


@pytest.mark.parametrize("tokenizer", ["spacy.Tokenizer.v1", "spacy_jngram.EnglishTokenizer.v1"])
def test_english_with_no_docs_writes_what_its_docs_hold(
    check_without_docs, tokenizer, examples, write
):
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": tokenizer}}})
    nlp.add_pipe("jngram_tagger").initialize(
        extra_tags=write("tags.tsv", "zz1\tX\tFW\tTypo=Yes|Case=Nom,Acc\n"),
        extra_dictionary=write("own.dic", "zz,blah\npn,New^York\n"),
    )
    texts = [path.read_text("utf-8") for path in sorted((examples / "en").glob("*.txt"))]
    texts += [" Blah  in New\nYork. \n\n1. Ken: I don’t run（走る）. ", "", "\n", "blah"]
    check_without_docs(nlp, texts, ["jsonl", "conllu"], b"Case=Acc,Nom|Typo=Yes")
    nlp.add_pipe("jngram_terms").load_terms(write("terms.txt", "New York\nblah\n"))
    check_without_docs(nlp, texts[-4:], ["jsonl", "conllu"], b"TERM")


@pytest.mark.parametrize("set_norm", [False, True])
def test_the_analyzer_needs_no_docs_in_any_format(set_norm, japanese, monkeypatch):
    nlp = blank("ja", base="ja")
    nlp.add_pipe("jngram_analyzer", config={"base": "ja", "set_norm": set_norm})
    texts = [*japanese[:3], " そう云った。 ＡＩ  zzq \n", "猫"]
    documents = [Document(text, "a.txt", line, {}) for line, text in enumerate(texts)]

    def shards():
        formats = ("jsonl", "conllu", "docbin")
        *lines, data = (shard_bytes(nlp, documents, writer_for("annotate", f)) for f in formats)
        docs = list(DocBin().from_bytes(data).get_docs(spacy.blank("xx").vocab))
        attributes = ["ORTH", "NORM", "LEMMA", "POS", "TAG", "MORPH", "SENT_START"]
        said = [(t.norm_, t.lemma_, str(t.morph), t._.jngram_headword) for d in docs for t in d]
        return lines, [doc.to_array(attributes).tolist() for doc in docs], said

    with monkeypatch.context() as patch:
        patch.setattr(type(nlp.tokenizer), "__call__", None)
        direct = shards()
    nlp.add_pipe("merge_entities")  # It changes nothing here, but takes only Docs.
    assert direct == shards()
    assert all("言う".encode() in each and b"Reading=" in each for each in direct[0])


def test_a_subclass_that_only_inherits_add_fields_gets_docs():
    class Shouting(Tagger):
        def pipe(self, docs, batch_size):
            for doc in super().pipe(docs):
                doc[0].lemma_ = "LOUD"
                yield doc

    Language.factory("shouting", func=lambda nlp, name: Shouting(nlp.vocab, name))
    nlp = spacy.blank("en")
    nlp.add_pipe("shouting")
    documents = [Document("Dogs bark.", "a.txt", 1, {})]
    assert b"LOUD" in shard_bytes(nlp, documents, writer_for("annotate", "jsonl"))


def test_a_shard_may_be_empty(nlp, render):
    assert list(DocBin().from_bytes(render([], "docbin")).get_docs(nlp.vocab)) == []


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_spacys_own_processes_give_the_same_annotations(method, nlp, sentences, tmp_path, python):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"no {method} here")
    nlp.to_disk(tmp_path / "model")
    script = (
        "import multiprocessing, sys, spacy\n"
        "multiprocessing.set_start_method(sys.argv[1])\n"
        "docs = spacy.load('model').pipe(sys.argv[2:], n_process=2, batch_size=2)\n"
        "spacy.tokens.DocBin(store_user_data=True, docs=docs).to_disk('out.spacy')"
    )
    python("-c", script, method, *sentences[:8], cwd=tmp_path)
    docs = DocBin().from_disk(tmp_path / "out.spacy").get_docs(nlp.vocab)
    assert list(map(described, docs)) == [described(nlp(text)) for text in sentences[:8]]
