import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span
from spacy.training import Example

import spacy_jngram
from spacy_jngram import SettingError, SuffixIndex

ENGLISH = [
    "The wind turbine turns a rotor blade.",
    "A rotor blade of a wind turbine is long.",
    "Each wind turbine has one rotor blade or more.",
    "We saw the rotor blade and the wind turbine.",
] * 3


def make(nlp=None, **config):
    nlp = nlp or spacy.blank("zh")  # One token a character.
    return nlp, nlp.add_pipe("jngram_terms", config=config)


def english(**config):
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_tagger")
    return make(nlp, **config)


def texts(items):
    return [item.text for item in items]


def marked(doc):
    return texts(doc.spans["terms"])


@pytest.fixture
def listed(tmp_path):
    def run(table, nlp=None, **config):
        (tmp_path / "list.tsv").write_text(table, "utf-8")
        nlp, extractor = make(nlp, **config)
        nlp.config["initialize"]["components"]["jngram_terms"] = {
            "terms": str(tmp_path / "list.tsv")
        }
        nlp.initialize()
        return nlp, extractor

    return run


def test_the_default_lists_whole_terms_with_evidence(japanese_index):
    nlp, extractor = make()
    spacy_jngram.learn(nlp, japanese_index)
    terms = {term.text: term for term in extractor.terms}
    assert terms["機械学習"].count == japanese_index.count("機械学習")
    assert terms["機械学習"].evidence
    assert not {"械学習", "である。"} & set(terms)


def test_english_is_read_past_spacys_length_limit():
    nlp, extractor = english()
    nlp.max_length = 100
    spacy_jngram.learn(nlp, [" ".join(ENGLISH)])
    assert {"wind turbine", "rotor blade"} <= set(texts(extractor.terms))
    assert "Wind Turbine" in marked(nlp("A Wind Turbine"))


def test_later_components_do_not_run_while_learning():
    nlp, first = english()
    second = nlp.add_pipe("jngram_terms", name="second")
    spacy_jngram.learn(nlp, ENGLISH)
    assert first.terms == second.terms != []


def test_stop_terms_ignore_case_and_outlive_their_file(tmp_path):
    (tmp_path / "stop.txt").write_text("WIND Turbine\n", "utf-8")
    nlp, _ = english(stop_terms=str(tmp_path / "stop.txt"))
    spacy_jngram.learn(nlp, ENGLISH).to_disk(tmp_path / "model")
    (tmp_path / "stop.txt").unlink()
    again = spacy_jngram.learn(spacy.load(tmp_path / "model"), ENGLISH)
    found = texts(again.get_pipe("jngram_terms").terms)
    assert "rotor blade" in found
    assert "wind turbine" not in found


@pytest.mark.parametrize("form", ["texts", "index", "file", "saved index", "reader"])
def test_a_reference_lowers_what_is_common_in_it(form, japanese_index, tmp_path):
    nlp, extractor = make()
    best = spacy_jngram.learn(nlp, japanese_index).get_pipe("jngram_terms").terms[0].text
    general = [f"{best}だ。"] * 200
    (tmp_path / "general.txt").write_text("\n".join(general), "utf-8")
    SuffixIndex.build(general).to_disk(tmp_path / "index")
    reference = {
        "texts": iter(general),
        "index": SuffixIndex.build(general),
        "file": tmp_path / "general.txt",
        "saved index": str(tmp_path / "index"),
        "reader": spacy.registry.readers.get("spacy_jngram.TextFiles.v1")(tmp_path / "index"),
    }[form]
    extractor.initialize(nlp=nlp, texts=japanese_index.texts, reference=reference)
    assert extractor.terms[0].text != best


def test_settings_that_would_do_nothing_are_refused():
    with pytest.raises(SettingError, match="reference"):
        make(method="nagao")[1].set_reference(["text"])
    with pytest.raises(SettingError, match="phrases"):
        make(method="nagao", kind="phrases")


@pytest.mark.parametrize("name", ["terms.tsv", "terms.csv", "terms.jsonl"])
def test_an_export_loads_back_unchanged(japanese_index, tmp_path, name):
    nlp, extractor = make()
    spacy_jngram.learn(nlp, japanese_index)
    before = extractor.terms
    extractor.export_terms(tmp_path / name)
    extractor.load_terms(tmp_path / name)
    for new, old in zip(extractor.terms, before, strict=True):
        assert (new.text, new.count, new.documents) == (old.text, old.count, old.documents)
        # Tables keep twelve significant digits.
        assert new.score == pytest.approx(old.score, rel=1e-11)
        assert new.evidence == pytest.approx(old.evidence, rel=1e-11)


@pytest.mark.parametrize(
    ("spans", "expected"), [("nested", ["機械学習", "学習"]), ("longest", ["機械学習"])]
)
def test_nested_or_longest_spans(listed, spans, expected):
    nlp, _ = listed("学習\n機械学習\n", spans=spans)
    assert marked(pickle.loads(pickle.dumps(nlp))("機械学習だ")) == expected
    assert marked(nlp("")) == []


def test_a_term_inside_a_token_needs_expanding(listed):
    for alignment, expected in (("strict", []), ("expand", [("機械学習", "学習")])):
        nlp, _ = listed("学習\n", alignment=alignment)
        doc = nlp(Doc(nlp.vocab, ["機械学習", "だ"], [False, False]))
        assert [(span.text, span.id_) for span in doc.spans["terms"]] == expected


def test_scores_and_terms_travel_through_docbin(listed):
    nlp, _ = listed("term\tscore\nhub\t1.5\nrotor\t4\n", spacy.blank("en"))
    stored = DocBin().from_bytes(DocBin(docs=[nlp("Hub and Rotor")]).to_bytes())
    (doc,) = stored.get_docs(spacy.blank("xx").vocab)
    spans = doc.spans["terms"]
    assert [span.id_ for span in spans] == ["hub", "rotor"]
    assert list(spans.attrs["scores"]) == [1.5, 4]


def test_the_best_terms_of_a_doc_are_frequent_there_and_rare_elsewhere(listed):
    table = "term\tscore\tdocuments\nwind\t9\t100\nhub\t5\t2\nyaw\t5\t2\nblade\t9\t1\n"
    nlp, extractor = listed(table, spacy.blank("en"))
    doc = nlp.make_doc("wind, hub, yaw and yaw")
    best = extractor.best_terms(doc)
    assert [(term.text, term.count) for term in best] == [("yaw", 2), ("hub", 1), ("wind", 1)]
    assert extractor.best_terms(doc, top=1) == best[:1]
    assert extractor.best_terms(nlp.make_doc("")) == []


def test_the_scorer_compares_characters_and_skips_unannotated_docs(listed):
    nlp, _ = listed("学習\n機械学習\n", spans_key="found")
    gold = Doc(nlp.vocab, ["機械学習", "だ"], [False, False])
    gold.spans["found"] = [Span(gold, 0, 1, "ANY")]
    plain = Example(nlp.make_doc("学習"), nlp.make_doc("学習"))
    scores = nlp.evaluate([Example(nlp.make_doc(gold.text), gold), plain])
    assert (scores["terms_p"], scores["terms_r"]) == (0.5, 1)
    assert nlp.evaluate([plain])["terms_f"] is None
    assert nlp.config["training"]["score_weights"]["terms_f"] == 1
