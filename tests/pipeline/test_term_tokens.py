import sys
from functools import cache

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_jngram import SuffixIndex
from spacy_jngram.pipeline.terms import tokens as term_tokens
from spacy_jngram.terms.settings import FILTERS, Settings
from spacy_jngram.terms.spaced.extraction import terms_of

TEXTS = [
    "Wind turbines are tall. The wind turbine has a rotor. It is a good thing.",
    "A wind turbine is quiet if the tip-speed ratio is low. The HAWT has a nacelle.",
    "The angle of attack and the tip-speed ratio of most wind turbines are known.",
    "People like the rotor, and the rotor is in the news.",
]
blank = cache(spacy.blank)


def terms(texts=TEXTS, *, docs=None, reference=None, lang="en", without=("cutoff",), **settings):
    nlp = blank(lang)
    table = terms_of(
        SuffixIndex.build(texts),
        term_tokens.read_words(docs or nlp.pipe(texts), nlp.Defaults.stop_words, lang),
        Settings(filters=[name for name in FILTERS if name not in without], **settings),
        reference and SuffixIndex.build(reference),
    )
    return {term.text: term for term in table}


def tagged_terms(sentence, **options):
    words, pos = zip(*(pair.split("/") for pair in sentence.split()), strict=True)
    doc = Doc(blank("en").vocab, words=list(words), pos=list(pos))
    return terms([doc.text], docs=[doc], **options)


def test_hyphenated_words_acronyms_and_linked_nouns_stay_whole():
    found = terms()
    assert {"tip-speed ratio", "HAWT", "angle of attack"} <= set(found)
    assert not {"speed ratio", "tip", "angle of", "the rotor"} & set(found)


def test_plural_variants_share_their_evidence_and_keep_their_counts():
    found = terms([*TEXTS, "It is a wind turbine."])
    one, many = found["wind turbine"], found["wind turbines"]
    assert (one.count, one.documents, many.count, many.documents) == (3, 3, 2, 2)
    assert one.evidence["independence"] == many.evidence["independence"]
    assert one.score > many.score
    assert (one.variants, many.variants) == (("wind turbines",), ())


def test_a_capital_makes_a_variant_only_in_running_text():
    assert "Wind turbines" not in terms()
    assert {"Commission", "commission"} <= set(terms(["It is the Commission that has commission."]))


def test_the_score_is_the_sum_of_the_evidence_and_falls():
    found = list(terms().values())
    scores = [term.score for term in found]
    assert scores == pytest.approx([sum(term.evidence.values()) for term in found])
    assert scores == sorted(scores, reverse=True)


def test_general_words_rank_below_special_ones():
    found = terms()
    assert found["nacelle"].score > found["thing"].score


@pytest.mark.parametrize(("usual", "special"), [("Rotor", "Motor"), ("Motor", "Rotor")])
def test_a_reference_counts_whole_words_in_any_language(usual, special):
    reference = [f"Der {usual.upper()} ist ein {special}boot."] * 50
    found = terms(["Der Rotor und der Motor."], reference=reference, lang="de")
    assert found[special].score > found[usual].score


def test_tags_keep_verbs_out_and_let_nouns_of_the_stop_list_in():
    sentence = "horses/NOUN arch/VERB their/PRON supple/ADJ back/NOUN"
    assert set(tagged_terms(sentence)) == {"horses", "supple", "back", "supple back"}
    assert "horses arch" in tagged_terms(sentence, without=["edges"])


def test_a_phrase_that_is_always_nested_is_a_fragment():
    sentence = "blade/NOUN element/NOUN theory/NOUN"
    assert "element theory" not in tagged_terms(sentence)
    assert "element theory" in tagged_terms(sentence, without=["fragments", "cutoff"])


def test_without_tags_changing_neighbours_end_a_phrase():
    assert "heat pump" in terms(["The heat pump hums.", "A heat pump failed."])


def test_words_that_meet_by_chance_lack_cohesion():
    texts = ["rotor", "blade"] * 20 + ["rotor blade"]
    assert "rotor blade" not in terms(texts)
    assert "rotor blade" in terms(texts, without=["cohesion", "cutoff"])


def test_the_cut_off_keeps_the_head_of_the_list():
    everything, default = list(terms(TEXTS)), list(terms(TEXTS, without=()))
    assert 0 < len(default) < len(everything)
    assert default == everything[: len(default)]


def test_a_missing_extra_is_named_and_length_stands_in(monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "wordfreq", None)
    found = terms(["Der Ort und die Windkraftanlage."], lang="sv")
    assert found["Windkraftanlage"].evidence["rarity"] > found["Ort"].evidence["rarity"]
    assert "spacy-jngram[languages]" in caplog.text


def test_an_abbreviation_and_its_long_form_gloss_each_other():
    found = terms(["It is the tip speed ratio (TSR) of a rotor (see Smith)."], without=FILTERS)
    glosses = {text: term.gloss for text, term in found.items() if term.gloss}
    assert glosses == {"tip speed ratio": "TSR", "TSR": "tip speed ratio"}


def test_limits_hold():
    found = terms(min_count=2, min_length=6, max_length=12)
    assert "wind turbine" in found
    assert all(term.count >= 2 and 6 <= len(text) <= 12 for text, term in found.items())


@pytest.mark.parametrize("texts", [["the of and"], ["...", ""], ["12 - 3"], ["-"]])
def test_a_corpus_without_content_words_has_no_terms(texts):
    assert terms(texts) == {}


def test_batches_do_not_change_the_list(monkeypatch):
    whole = terms()
    monkeypatch.setattr(term_tokens, "_BATCH_TOKENS", 1)
    assert terms() == whole


PIECES = st.sampled_from(["rotor", "Rotors", "hub", "of", "the", " ", " ", "-", "\n", ". ", "é"])


@given(st.lists(st.lists(PIECES).map("".join), max_size=4))
def test_every_term_is_written_so_in_the_corpus(texts):
    texts = [*texts, "rotor"]
    for text, term in terms(texts).items():
        assert any(text in document for document in texts)
        assert "\n" not in text
        assert 1 <= term.documents <= min(term.count, len(texts))
