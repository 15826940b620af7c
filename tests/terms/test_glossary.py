import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import fugashi
import openpyxl
import pytest
import spacy
import sudachidict_core
import sudachipy
import unidic_lite

import spacy_jngram

TEXT = """\
サーバを起動する。次に負荷分散装置を置く。
要求を振り分ける機器を負荷分散装置（load balancer）と呼ぶ。負荷分散装置は速い。
サーバーが止まる。サーバを直す。
中央処理装置（CPU）を積む。R&D部門が中央処理装置を選ぶ。
"""


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    path = tmp_path_factory.mktemp("glossary") / "manual.txt"
    path.write_text(TEXT, "utf-8")
    return path


@pytest.fixture
def nlp(corpus):
    nlp = spacy.blank("zh")  # One token a character.
    nlp.add_pipe("jngram_terms", config={"spans": "longest"})
    return spacy_jngram.learn(nlp, spacy_jngram.read_documents([corpus]))


def ids(nlp, text):
    doc = nlp(text)
    return [span.id_ for span in doc.spans["terms"]]


def test_a_term_carries_its_variants_gloss_and_definition(nlp, corpus):
    extractor = nlp.get_pipe("jngram_terms")
    terms = {term.text: term for term in extractor.from_bytes(extractor.to_bytes()).terms}
    defined = terms["負荷分散装置"]
    assert defined.gloss == "load balancer"
    assert defined.example == "要求を振り分ける機器を負荷分散装置（load balancer）と呼ぶ。"
    assert defined.source == f"{corpus}:2"
    assert terms["中央処理装置"].gloss == "CPU"
    assert (terms["サーバ"].variants, terms["サーバ"].example) == (
        ("サーバー",),
        "サーバを起動する。",
    )
    assert ids(nlp, "サーバーとサーバ") == ["サーバ", "サーバ"]


@pytest.mark.parametrize(
    ("name", "glossary"), [("a.xlsx", None), ("a.csv", True), ("a.jsonl", True), ("a.tsv", None)]
)
def test_notes_survive_an_edit(nlp, tmp_path, name, glossary):
    extractor = nlp.get_pipe("jngram_terms")

    def notes():
        return {
            (t.text, t.count, t.variants, t.gloss, t.example, t.source) for t in extractor.terms
        }

    before = notes()
    extractor.export_terms(tmp_path / name, glossary=glossary)
    extractor.load_terms(tmp_path / name)
    assert notes() == before


def test_a_user_can_add_and_stop_variants(nlp, write):
    extractor = nlp.get_pipe("jngram_terms")
    extractor.load_terms(write("own.tsv", "term\tvariants\nサーバ\t鯖|サーバー\n"))
    assert ids(nlp, "鯖とサーバー") == ["サーバ", "サーバ"]
    extractor.add_stop_terms(["鯖"])
    assert ids(nlp, "鯖とサーバー") == ["サーバ"]


def test_a_plural_is_counted_into_its_entry_in_excel(jngram, tmp_path):
    text = "The nacelle is heavy. Both nacelles turn. A nacelle is a housing for the generator."
    jngram("terms", "-", "-o", tmp_path / "a.xlsx", stdin=text)
    header, *rows = openpyxl.load_workbook(tmp_path / "a.xlsx").active.values
    (entry,) = [dict(zip(header, row, strict=True)) for row in rows if "nacelle" in row[0]]
    assert (entry["term"], entry["variants"], entry["count"]) == ("nacelle", "nacelles", 3)
    assert entry["example"] == "A nacelle is a housing for the generator."


def test_tbx(jngram, corpus, tmp_path):
    jngram("terms", corpus, "-o", tmp_path / "a.tbx")
    languages = ElementTree.parse(tmp_path / "a.tbx").findall("text/body/termEntry/langSet")
    assert {value for each in languages for value in each.attrib.values()} == {"ja"}
    entries = {each.findtext("tig/term"): each for each in languages}
    assert "R&D部門" in entries
    for term, other in (
        ("サーバ", ["サーバー", "variant"]),
        ("中央処理装置", ["CPU", "abbreviation"]),
    ):
        assert [child.text for child in entries[term][1]] == other
    assert entries["負荷分散装置"].findtext(".//admin[@type='source']") == f"{corpus}:2"
    assert entries["負荷分散装置"].findtext(".//descrip[@type='context']").endswith("と呼ぶ。")


def test_mecab_loads_the_user_dictionary(jngram, corpus, tmp_path):
    words, built = tmp_path / "user.csv", tmp_path / "user.dic"
    jngram("terms", corpus, "--format", "mecab-unidic", "-o", words)
    build = "import fugashi, sys; fugashi.build_dictionary(' '.join(['build', *sys.argv[1:]]))"
    options = "-d", unidic_lite.DICDIR, "-u", built, "-f", "utf8", "-t", "utf8", words
    subprocess.run([sys.executable, "-c", build, *options], check=True, capture_output=True)
    tagger = fugashi.Tagger(f'-d "{unidic_lite.DICDIR}" -u "{built}"')
    lemmas = [word.feature.lemma for word in tagger("負荷分散装置とサーバー")]
    assert lemmas == ["負荷分散装置", "と", "サーバ"]
    ipadic = jngram("terms", corpus, "--format", "mecab").stdout
    assert "サーバー,1285,1285,0,名詞,一般,*,*,*,*,サーバ,サーバ,サーバ\n" in ipadic


def test_sudachi_loads_the_user_dictionary(nlp, tmp_path):
    words, built = tmp_path / "user.csv", tmp_path / "user.dic"
    nlp.get_pipe("jngram_terms").export_terms(words, format="sudachi")
    system = Path(sudachidict_core.__file__).parent / "resources/system.dic"
    sudachipy.sudachipy.build_user_dic(system=system, lex=[words], output=built, description="")
    tokenizer = sudachipy.Dictionary(config=sudachipy.Config(user=[str(built)])).tokenizer()
    forms = [
        word.normalized_form() for word in tokenizer.tokenize("R&D部門の負荷分散装置とサーバー")
    ]
    assert forms == ["R&D部門", "の", "負荷分散装置", "と", "サーバ"]
