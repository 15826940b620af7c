import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.analysis import dictionary
from spacy_jngram.analysis.analyses import Analysis
from spacy_jngram.analysis.dictionary import Dictionary, Entry

forms = st.text("あか書=a 𠮷", min_size=1, max_size=4)
analyses = st.builds(
    Analysis,
    st.sampled_from(["", "動詞"]),
    st.sampled_from(["NOUN", "VERB"]),
    st.sampled_from(["", "Inflection=五段;連用形", "Inflection=五段;終止形"]),
    st.sampled_from(["書か", "あ", "went"]),
    st.text("アカ=", max_size=3),
    st.sampled_from(["書か", "あ"]),
)


@pytest.fixture(autouse=True)
def _small_blocks(monkeypatch):
    monkeypatch.setattr(dictionary, "_BLOCK", 3)


@given(st.dictionaries(st.tuples(forms, analyses), st.integers(0, 3), max_size=12), forms)
def test_a_form_gives_exactly_its_entries(ranks, other):
    built = Dictionary.of(Entry(*pair, rank) for pair, rank in ranks.items())
    for form in {other, *(form for form, _ in ranks)}:
        expected = {analysis: rank for (own, analysis), rank in ranks.items() if own == form}
        assert Dictionary(built.to_arrays()).look_up(form) == expected


def test_verbs_that_inflect_alike_share_a_paradigm():
    entries = [
        Entry(stem + kana, Analysis("動詞", "VERB", features, f"{stem}く", read + sound, "x"), rank)
        for stem, read in [("書", "カ"), ("歩", "アル"), ("働", "ハタラ")]
        for rank, (kana, sound, features) in enumerate(
            [("く", "ク", "Inflection=五段;終止形"), ("い", "イ", "Inflection=五段;連用形")]
        )
    ]
    built = Dictionary.of(entries, rank_by_lexeme=True)
    assert built.look_up("歩い") == {entries[3].analysis: 0}
    assert len(dictionary.unpack_json(built.to_arrays()["paradigms"])[1]) == 1
