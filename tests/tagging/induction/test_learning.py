import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.tagging.files.sources import Source, read_sources
from spacy_jngram.tagging.induction import _matches
from spacy_jngram.tagging.induction.examples import Fold, analyse
from spacy_jngram.tagging.induction.learning import induce_rules
from spacy_jngram.text.conllu import Sentence, Word, format_conllu

DICTIONARY = "ar,the\npr,we\npr,they\nno,fish\nvi,fish\nno,walk\nvi,walk\nno,plan\nvi,plan\nno,zip"


def sentence(text):
    pairs = (item.split("/") for item in text.split())
    return Sentence([Word(form, xpos=tag) for form, tag in pairs], text, 1)


@pytest.fixture(scope="module")
def sources():
    empty = {kind: [] for kind in ("dictionary", "adoption", "rejection", "preference")}
    return {**read_sources(**empty), "dictionary": (Source("dictionary", DICTIONARY),)}


def learn(sources, texts):
    rules = induce_rules(sources, [Fold(list(map(sentence, texts)))])
    return rules, {**sources, **{k: (Source(k, "\n".join(lines)),) for k, lines in rules.items()}}


def is_tagged_right(sources, text):
    _, (example,) = analyse(sources, [Fold([sentence(text)])])
    return (example.analysis.best & example.right).all()


def test_preferences_carry_over_to_another_word(sources):
    texts = ["we/PRP fish/VBP", "they/PRP walk/VBP", "the/DT fish/NN", "the/DT walk/NN"] * 3
    rules, learned = learn(sources, texts)
    assert not is_tagged_right(sources, "we/PRP plan/VBP")
    assert is_tagged_right(learned, "we/PRP plan/VBP")
    assert is_tagged_right(learned, "the/DT plan/NN")
    assert rules == learn(sources, texts)[0]


def test_a_tag_that_the_dictionary_lacks_is_adopted(sources):
    assert learn(sources, ["the/DT zip/JJ plan/NN"] * 3)[0]["adoption"] == ["zip -> JJ"]


def test_a_sequence_that_never_occurs_is_rejected(sources):
    texts = [f"the/DT {noun}/NN" for noun in ("fish", "walk", "plan")] * 15
    assert "DET/DT VERB/VB" in learn(sources, texts)[0]["rejection"]


@given(
    st.lists(
        st.tuples(
            st.integers(0, 2),
            st.integers(0, 2),
            st.lists(st.integers(1, 7), min_size=1, max_size=3),
        )
    ),
    st.lists(st.lists(st.integers(1, 7), min_size=5, max_size=5), min_size=2, max_size=2),
)
def test_the_kernels_read_matches_as_defined(matches, paths):
    def flat(costs):
        rows = [[rule, start, len(sets), costs[rule], *sets] for rule, start, sets in matches]
        return np.array([cell for row in rows for cell in row], np.int64)

    def misfits(path):
        return [
            sum(not bits & path[start + i] for i, bits in enumerate(sets))
            for _, start, sets in matches
        ]

    one, other = np.array(paths, np.uint64)
    rules = [rule for rule, _, _ in matches]
    array, counts = flat([0, 0, 0]), np.zeros((3, 1), np.int64)
    _matches.reprice(array, np.array([5, 6, 7]))
    assert array.tolist() == flat([5, 6, 7]).tolist()
    _matches.tally(array, one, counts)
    fitting = [rule for rule, n in zip(rules, misfits(paths[0]), strict=True) if not n]
    assert counts[:, 0].tolist() == [fitting.count(rule) for rule in range(3)]
    near = [0] * 5
    for (_, start, sets), n in zip(matches, misfits(paths[0]), strict=True):
        for i, bits in enumerate(sets, start):
            near[i] |= bits if n == 1 and not bits & paths[0][i] else 0
    assert _matches.near_misses(array, one).tolist() == near
    signs = [(not a) - (not b) for a, b in zip(*map(misfits, paths), strict=True)]
    found = zip(*_matches.difference(array, one, other), strict=True)
    assert list(found) == [pair for pair in zip(rules, signs, strict=True) if pair[1]]


def test_learned_files_correct_the_built_in_tagger(jngram, tmp_path):
    gold = format_conllu(sentence("the/DT blue/VBG table/NN").words) * 5
    (tmp_path / "gold.conllu").write_text(gold)
    for _ in range(2):
        jngram("rules", "learn", tmp_path / "gold.conllu", "-o", tmp_path / "rules")
    files = [f"--extra-{file.stem}={file}" for file in (tmp_path / "rules").iterdir()]
    assert "\tVBG\t" in jngram("tag", "-", "--format", "tsv", *files, stdin="the blue table").stdout
