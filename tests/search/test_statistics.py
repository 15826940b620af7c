from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_jngram import SettingError, count_words
from spacy_jngram.pipeline.words import find_keywords

LINES = st.lists(st.text("aabcB,", min_size=1, max_size=12), min_size=1, max_size=5)


@settings(max_examples=15)
@given(LINES, st.integers(0, 3), st.integers(0, 3))
def test_collocates_are_counted_in_a_window_within_the_sentence(letters, lines, left, right):
    sides = Counter(), Counter()
    for line in lines:
        for at in (at for at, word in enumerate(line) if word == "a"):
            sides[0].update(line[max(at - left, 0) : at].lower())
            sides[1].update(line[at + 1 : at + 1 + right].lower() + "." * (at + right >= len(line)))
    index = letters(" . ".join(map(" ".join, lines)))
    rows = index.collocates("a", left=left, right=right)
    assert {row.collocate: (row.left, row.right, row.count) for row in rows} == {
        word: (sides[0][word], sides[1][word], count)
        for word, count in (sides[0] + sides[1]).items()
        if word.isalpha()
    }
    assert rows == sorted(rows, key=lambda row: -row.log_dice)


def test_the_measures_of_a_worked_example(letters):
    """N = 1,000 tokens; the node occurs 10 times and has W = 20 places in its windows.

    B fills 8 of them and occurs 40 times, so E = 20 × 40 / 1,000 = 0.8.
    Its table is 8, 12 / 32, 948, against the expected 0.8, 19.2 / 39.2, 940.8.
    z fills the other 12 and occurs 950 times, so E = 19.
    """
    index = letters(*["z a B"] * 8, *["z a z"] * 2, *["B"] * 32, " ".join("z" * 938))
    b, z = index.collocates("a")
    assert (b.collocate, b.count, b.left, b.right, b.total) == ("b", 8, 0, 8, 40)
    measures = b.log_dice, b.mi, b.t_score, b.log_likelihood
    assert measures == pytest.approx((12.3561, 3.3219, 2.5456, 27.0282), abs=1e-3)
    assert (z.mi, z.t_score) == pytest.approx((-0.6630, -2.0207), abs=1e-3)
    assert z.log_likelihood < 0
    assert index.collocates("a", pos="verb") == [b]
    assert index.collocates("a", min_count=9) == index.collocates("a", sort="count")[:1] == [z]
    with pytest.raises(SettingError, match="VERBS"):
        index.collocates("a", pos="VERBS")


@settings(max_examples=15)
@given(LINES, st.integers(1, 3), st.booleans())
def test_ngrams_stay_inside_sentences(letters, lines, n, punctuation):
    runs = (line[at : at + n] for line in lines for at in range(len(line) - n + 1))
    expected = Counter(" ".join(run.lower()) for run in runs if punctuation or run.isalpha())
    found = letters(*map(" ".join, lines)).ngrams(n, by="lemma", punctuation=punctuation)
    assert list(found) == sorted(expected.items())


def test_keywords_of_a_worked_example():
    """Of 100 and 200 words, `dog` has 10 and 5, against the expected 5 and 10.

    So the log-likelihood is 2 (10 ln 2 + 5 ln ½), and the log ratio log₂(0.1 / 0.025).
    `cat` has 0 and 20: 2 × 20 ln 1.5, and log₂(0.005 / 0.1).
    """
    own, other = "the dog " * 10 + "the " * 80, "the dog " * 5 + "the cat " * 20 + "the " * 150
    cat, dog, _ = find_keywords(own, other)
    assert (cat.word, cat.total, cat.other, dog.total, dog.other) == ("cat", 0, 20, 10, 5)
    assert (cat.log_likelihood, cat.log_ratio) == pytest.approx((16.2186, -4.3219), abs=1e-3)
    assert (dog.log_likelihood, dog.log_ratio) == pytest.approx((6.9315, 2), abs=1e-3)
    assert (dog.per_million, dog.other_per_million) == (100_000, 25_000)
    assert find_keywords(own, other, pos="NOUN") == [cat, dog]


def test_a_word_is_never_typical_of_a_corpus_that_lacks_it():
    (dog,) = find_keywords("the dog " + "the " * 50, "the", pos="NOUN")
    assert (dog.total, dog.other, dog.log_ratio) == (1, 0, 0)


def test_dispersion_of_a_worked_example():
    """The files have 50%, 30% and 20% of the words; `dog` has 25%, 75% and none of itself there."""
    files = {
        "x/a/1": "the dog " + "the " * 8,
        "x/a/2": "the dog " * 3,
        "x/b/1": "the " * 4,
    }
    dog, _ = count_words(files, per="file")
    assert (dog.range, dog.per_million) == (2, 200_000)
    assert dog.dp == pytest.approx((0.25 + 0.45 + 0.2) / 2)
    assert dog.counts == {"x/a/1": 1, "x/a/2": 3}
    assert list(count_words(files, per="book")[1].counts.values()) == [12, 4]
