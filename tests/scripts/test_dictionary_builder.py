"""The dictionary builder, on sources small enough to read."""

import gzip

import pytest
from dictionary_builder.build import build_dictionary
from dictionary_builder.entries import Entry, FormIndex
from dictionary_builder.frequency import format_bands
from dictionary_builder.inflection import Inflector, read_specialist
from dictionary_builder.sources import Sources, load_tag_table
from dictionary_builder.wordnet import read_base_forms

from spacy_jngram.reading.conllu import Sentence, Word

ZIPF = {"learned": 4.9, "learnt": 4.0, "blog": 4.5}
SENSE_COUNTS = {
    "no,visit,visits": 5,
    "vt,visit,visits,visiting,visited,visited": 9,
    "no,in,ins": 1,
    "no,year,years": 400,
    "no,years": 20,
    "no,cage,cages": 30,
    "vt,cage,cages,caging,caged,caged": 0,
}
SOURCES = Sources(
    table=load_tag_table(),
    closed_class=[Entry.parse("pp,in")],
    open_class={Entry.parse(line): count for line, count in SENSE_COUNTS.items()},
    inflector=Inflector({}, {}, ZIPF),
    zipf=ZIPF,
)


def built_from(*words):
    lines = build_dictionary(SOURCES, [Sentence(list(words), "", 1)]).splitlines()
    return FormIndex(Entry.parse(line) for line in lines if line and not line.startswith("'"))


def tags(index, form):
    return [tag for tag, _lemma in index.look_up(form)]


@pytest.mark.parametrize("line", ["no,share,shares", "cm,\\c", "pr,*,my,=my", "ad,n't,=not"])
def test_a_line_survives_parsing_and_formatting(line):
    assert Entry.parse(line).format() == line


def test_sense_counts_order_the_words_that_the_treebank_lacks():
    assert tags(built_from(), "visit") == ["vt1", "no1"]


def test_the_treebank_orders_each_form_on_its_own():
    verb, plural = Word("visit", "visit", "VERB", "VB"), Word("visits", "visit", "NOUN", "NNS")
    index = built_from(verb, verb, plural)
    assert tags(index, "visit") == ["vt1", "no1"]
    assert tags(index, "visits") == ["no2", "vt2"]


def test_closed_class_words_and_plurals_are_not_singular_nouns():
    index = built_from()
    assert tags(index, "in") == ["pp1"]
    assert tags(index, "years") == ["no2"]


def test_a_well_known_form_loses_unused_readings_but_keeps_its_participles():
    index = built_from(*[Word("cage", "cage", "NOUN", "NN")] * 25)
    assert tags(index, "cage") == ["no1"]
    assert tags(index, "caged") == ["vt4", "vt5"]


def test_a_new_word_comes_with_its_inflections():
    index = built_from(Word("Blog", "blog", "NOUN", "NN"))
    assert index.look_up("blogs") == [("no2", "blog")]


@pytest.mark.parametrize(
    "word",
    [
        Word("ann@example.com", "ann@example.com", "PROPN", "NNP"),
        Word("example.com", "example.com", "PROPN", "NNP"),
        Word("555-0100", "555-0100", "NUM", "CD"),
    ],
)
def test_addresses_and_telephone_numbers_stay_out(word):
    assert word.form not in built_from(*[word] * 10)


def test_a_single_slip_adds_no_reading():
    assert tags(built_from(Word("year", "your", "DET", "DT", "Typo=Yes")), "year") == ["no1"]


def test_the_order_of_sentences_does_not_matter():
    readings = [("NOUN", "NN"), ("VERB", "VB")]
    sentences = [Sentence([Word("visit", "visit", *pair)], "", 1) for pair in readings]
    assert build_dictionary(SOURCES, sentences) == build_dictionary(SOURCES, sentences[::-1])


@pytest.mark.parametrize(
    ("code", "base", "lines"),
    [
        ("no", "city", ["no,city,cities"]),
        ("no", "sheep", ["no,sheep,sheep"]),
        ("vt", "bake", ["vt,bake,bakes,baking,baked,baked"]),
        ("vi", "learn", ["vi,learn,learns,learning,learned,learnt", "vi,learn,*,*,learnt,learned"]),
    ],
)
def test_inflection(tmp_path, code, base, lines):
    path = tmp_path / "infl_lu.csv.gz"
    path.write_bytes(gzip.compress(b"learn,verb,learned/learnt,learnt,learning,learns\n"))
    inflector = Inflector(read_specialist(path), {}, ZIPF)
    assert [entry.format() for entry in inflector.entries(code, base)] == lines


def test_wordnet_frames_tell_transitive_from_intransitive(tmp_path):
    files = {
        "data.verb": "1 29 v 02 doze 0 nap 0 000 02 + 02 00 + 08 02 | sleep lightly\n",
        "data.noun": "  1 licence\n2 15 n 02 Oslo 0 capital_of_Norway 0 000 | a city\n",
        "data.adj": "3 00 s 01 asleep(p) 0 000 | not awake\n",
        "data.adv": "",
        "cntlist.rev": "doze%2:29:00:: 1 7\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert dict(read_base_forms(tmp_path)) == {
        ("vi", "doze"): 7,
        ("vi", "nap"): 0,
        ("vt", "nap"): 0,
        ("pn", "Oslo"): 0,
        ("aj", "asleep"): 0,
    }


def test_bands_group_words_by_tenths():
    lines = format_bands({"the": 7.73, "to": 7.43, "and": 7.41}).splitlines()
    assert lines[-2:] == ["7.7\tthe", "7.4\tto and"]
