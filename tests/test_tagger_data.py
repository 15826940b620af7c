"""The shipped dictionary, tag table and rules."""

import re
from pathlib import Path

import pytest

from spacy_jngram.tagging.engine import Engine
from spacy_jngram.tagging.files.sources import read_sources

ROOT = Path(__file__).resolve().parents[1]
DICTIONARIES = ROOT / "dictionaries"
PAPER_CODES = "pn no pr ar aj ad vi vt au pp co in be do hv le nm as cm pd qs ex"


@pytest.fixture(scope="module")
def engine():
    return Engine(read_sources())


def content(name):
    lines = (DICTIONARIES / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("'")]


def readings(engine, text):
    """Each (Universal tag, Penn tag, lemma) that look-up or guessing offers, likeliest first."""
    word = engine.lexicon.words([text])[0]
    rows = [engine.tagset.rows[row] for row in word.rows]
    return [(row.pos, row.penn, lemma) for row, lemma in zip(rows, word.lemmas, strict=True)]


def test_the_dictionary_is_large_in_words_and_small_in_bytes():
    assert len({line.split(",")[1].lower() for line in content("english.dic")}) >= 60_000
    assert sum(path.stat().st_size for path in DICTIONARIES.glob("*.dic")) < 5_000_000


def test_the_dictionary_holds_no_addresses_or_telephone_numbers():
    private = re.compile(r"\w@\w|://|www\.|\w\.(com|org|net|edu|gov)\b|\d{3}")
    assert [line for line in content("english.dic") if private.search(line)] == []


@pytest.mark.parametrize("name", ["english.dic", "frequency-bands.txt"])
def test_derived_files_name_their_licence(name):
    assert "CC BY-SA 4.0" in (DICTIONARIES / name).read_text(encoding="utf-8")[:1000]
    assert name in (ROOT / "NOTICE").read_text(encoding="utf-8")


def test_no_built_in_adoption_rule_imposes_a_tag(engine):
    for line in dict.fromkeys(engine.adoption.lines):
        left, _, right = line.text.removeprefix("<top>").partition("->")
        for item, target in zip(left.split(), right.split(), strict=True):
            if target != "*" and f"<p>{target}" not in item:
                for form in item.removeprefix("<f>").removeprefix("<b>").split("|"):
                    offered = [
                        {pos, penn, f"{pos}/{penn}"} for pos, penn, _ in readings(engine, form)
                    ]
                    assert any(target in names for names in offered), line


def test_frequency_bands_fall_and_list_each_word_once():
    bands = [line.split("\t") for line in content("frequency-bands.txt")]
    levels = [float(level) for level, _words in bands]
    words = [word for _level, band in bands for word in band.split()]
    assert levels == sorted(set(levels), reverse=True)
    assert words[0] == "the"
    assert len(set(words)) == len(words) == 100_000


def test_the_tag_table_has_the_codes_of_the_paper(engine):
    assert set(PAPER_CODES.split()) <= {row.code for row in engine.tagset.rows}


@pytest.mark.parametrize(
    ("tag", "word", "pair"),
    [
        ("pr1", "this", ("DET", "DT")),
        ("pr2", "these", ("PRON", "DT")),
        ("pr2", "its", ("PRON", "PRP$")),
        ("no3", "book", ("NOUN", "NN")),
        ("co1", "that", ("SCONJ", "IN")),
        ("co1", "and", ("CCONJ", "CC")),
        ("co1", "when", ("ADV", "WRB")),
        ("pp1", "to", ("PART", "TO")),
        ("pp1", "to", ("ADP", "IN")),
        ("be2", "are", ("AUX", "VBP")),
        ("aj3", "last", ("ADJ", "JJ")),
    ],
)
def test_tags_from_the_sample_files_of_the_paper(engine, tag, word, pair):
    rows = [engine.tagset.rows[row] for row in engine.tagset.rows_for(tag, word)]
    assert pair in [(row.pos, row.penn) for row in rows]


@pytest.mark.parametrize(
    ("text", "likeliest"),
    [
        ("went", ("VERB", "VBD", "go")),
        ("based", ("VERB", "VBN", "base")),
        ("children", ("NOUN", "NNS", "child")),
        ("better", ("ADJ", "JJR", "good")),
        ("n’t", ("PART", "RB", "not")),
        ("wo", ("AUX", "MD", "will")),
        ("'re", ("AUX", "VBP", "be")),
        ("me", ("PRON", "PRP", "I")),
        ("my", ("PRON", "PRP$", "my")),
        ("an", ("DET", "DT", "a")),
        ("Canada", ("PROPN", "NNP", "Canada")),
        (",", ("PUNCT", ",", ",")),
        ("blorfities", ("NOUN", "NNS", "blorfity")),
        ("blorfizing", ("VERB", "VBG", "blorfize")),
        ("blorfly", ("ADV", "RB", "blorfly")),
        ("Blorfton", ("PROPN", "NNP", "Blorfton")),
        ("3.25", ("NUM", "CD", "3.25")),
        ("101st", ("ADJ", "JJ", "101st")),
        ("ann@example.com", ("PROPN", "ADD", "ann@example.com")),
    ],
)
def test_likeliest_reading(engine, text, likeliest):
    assert readings(engine, text)[0] == likeliest


@pytest.mark.parametrize("text", ["in", "as", "are", "it", "was", "has", "its", "at", "he"])
def test_function_words_are_not_nouns(engine, text):
    assert "NOUN" not in [pos for pos, _penn, _lemma in readings(engine, text)]
