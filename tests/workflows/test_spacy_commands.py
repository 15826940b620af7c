"""spaCy's commands on the example configs, as subprocesses with no `--code`."""

import json
import re

import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

LOAD_PACKAGE = """
import sys, spacy
sys.path.insert(0, sys.argv[1])
doc = spacy.load(sys.argv[2])(sys.argv[3])
print(*doc.spans["terms"], sep="\\n")
"""


def table(printed):
    """Return the rows that `spacy train` printed, by column."""
    header = re.search(r"^E +#.*", printed, re.MULTILINE)[0]
    columns = header.replace("LOSS ", "LOSS_").split()
    rows = re.findall(r"^ *\d+ +\d+ [ \d.]+$", printed, re.MULTILINE)
    return [dict(zip(columns, map(float, row.split()), strict=True)) for row in rows]


def test_a_config_is_valid_and_can_be_filled(project, run_spacy, tmp_path):
    source, filled = tmp_path / "source.cfg", tmp_path / "filled.cfg"
    spacy.util.load_config(project.config, {"nlp.lang": project.lang}).to_disk(source)
    run_spacy("init", "fill-config", source, filled)
    assert spacy.util.load_config(filled)["components"]["jngram_terms"]["spans_key"] == "terms"
    assert "Config is valid" in run_spacy("debug", "config", project.config, *project.options)


def test_train_prints_scores_and_learns_as_assemble_does(project, run_spacy, tmp_path):
    data = "--paths.train", project.gold, "--paths.dev", project.gold
    row = table(run_spacy("train", project.config, "-o", tmp_path, *project.options, *data))[-1]
    assert row["TERMS_R"] == 100
    assert row["TAG_ACC" if project.lang == "en" else "TOKEN_F"] > 0
    assert 0 < row["SCORE"] <= 1
    trained, assembled = spacy.load(tmp_path / "model-best"), spacy.load(project.pipeline)
    assert trained.get_pipe("jngram_terms").terms == assembled.get_pipe("jngram_terms").terms


def test_evaluate_scores_every_part(project, run_spacy, tmp_path):
    run_spacy("evaluate", project.pipeline, project.gold, "-o", tmp_path / "scores.json")
    scores = json.loads((tmp_path / "scores.json").read_text(encoding="utf-8"))
    assert scores["terms_r"] == 1
    assert scores["token_f"] > 0
    assert scores["lemma_acc" if project.lang == "en" else "lm_probability"] > 0


def test_apply_keeps_the_annotations(project, run_spacy, tmp_path):
    source, output = tmp_path / "texts.jsonl", tmp_path / "docs.spacy"
    source.write_text(json.dumps({"text": project.text}) + "\n")
    run_spacy("apply", project.pipeline, source, output)
    (doc,) = DocBin().from_disk(output).get_docs(Vocab())
    expected = spacy.load(project.pipeline)(project.text)
    assert project.term in [span.text for span in doc.spans["terms"]]
    assert [(t.text, t.tag_) for t in doc] == [(t.text, t.tag_) for t in expected]
    assert project.lang == "en" or doc._.jngram_bits == expected._.jngram_bits > 0


def test_a_package_installs_and_loads(project, run_spacy, python, tmp_path):
    # spaCy's own build step would fetch setuptools, so pip builds the package instead.
    run_spacy("package", project.pipeline, tmp_path, "--name", "demo", "--build", "none")
    name, site = f"{project.lang}_demo", tmp_path / "site"
    offline = "--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"
    python("-m", "pip", "install", *offline, "--target", site, tmp_path / f"{name}-0.0.0")
    (metadata,) = site.glob("*.dist-info/METADATA")
    assert re.search(r"Requires-Dist: spacy[-_]jngram", metadata.read_text(encoding="utf-8"))
    printed = python("-X", "utf8", "-c", LOAD_PACKAGE, site, name, project.text, cwd=tmp_path)
    assert project.term in printed.splitlines()


def test_the_classifier_learns(run_spacy, python, examples, tmp_path):
    python(examples / "make_textcat_data.py", examples / "ja", tmp_path)
    data = "--paths.train", tmp_path / "train.spacy", "--paths.dev", tmp_path / "dev.spacy"
    options = "-o", tmp_path, "--paths.corpus", examples / "ja", *data
    # The first row's loss is that of one step, and each later one is summed over many.
    _, first, *_, last = table(run_spacy("train", examples / "textcat.cfg", *options))
    assert last["LOSS_TEXTCAT"] < first["LOSS_TEXTCAT"] / 2
    assert last["CATS_SCORE"] > 25  # Guessing one of six chapters scores about 17.
    doc = spacy.load(tmp_path / "model-best")("ニューラルネットワークの層と活性化関数")
    assert max(doc.cats, key=doc.cats.get) == "05-neural-networks"


def test_the_analyzer_is_assembled_trained_scored_and_packaged(run_spacy, examples, tmp_path):
    config, text, gold = examples / "analyzer.cfg", "猫が鳴く", tmp_path / "gold.spacy"
    run_spacy("assemble", config, tmp_path / "ready")
    doc = spacy.load(tmp_path / "ready")(text)
    assert [token.pos_ for token in doc] == ["NOUN", "ADP", "VERB"]
    doc[0].lemma_ = "ねこ"
    DocBin(docs=[doc]).to_disk(gold)
    data = "--paths.train", gold, "--paths.dev", gold
    assert table(run_spacy("train", config, "-o", tmp_path, *data))[-1]["LEMMA_ACC"] == 100
    assert re.search(r"LEMMA +66\.67", run_spacy("evaluate", tmp_path / "ready", gold))
    run_spacy("package", tmp_path / "model-best", tmp_path, "--name", "mine", "--build", "none")
    packaged = spacy.load(tmp_path / "ja_mine-0.0.0/ja_mine/ja_mine-0.0.0")
    assert (packaged(text)[0].lemma_, packaged.meta["license"]) == ("ねこ", "CC BY-SA 4.0")
