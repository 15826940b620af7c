from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.reading.conllu import Sentence, Word, format_conllu
from spacy_jngram.tagging.files.sources import Source, read_sources
from spacy_jngram.tagging.induction._factors import Factors
from spacy_jngram.tagging.induction.examples import Fold, analyse
from spacy_jngram.tagging.induction.hard_rules import HardRules
from spacy_jngram.tagging.induction.learning import induce_rules, with_rules
from spacy_jngram.tagging.kernels._lattice import each_match

NOUNS = ["fish", "walk", "plan", *(f"n{a}{b}" for a, b in product("abcde", repeat=2))]
DICTIONARY = "ar,the\npr,we\npr,they\nno,zip\n" + "".join(f"no,{n}\nvi,{n}\n" for n in NOUNS)


def sentence(text, **meta):
    pairs = (item.split("/") for item in text.split())
    return Sentence([Word(form, xpos=tag) for form, tag in pairs], text, 1, meta)


@pytest.fixture(scope="module")
def sources():
    empty = {kind: [] for kind in ("dictionary", "adoption", "rejection", "preference", "features")}
    return {**read_sources(**empty), "dictionary": (Source("dictionary", DICTIONARY),)}


def learn(sources, texts):
    rules = induce_rules(sources, [Fold(list(map(sentence, texts)))])
    return rules, with_rules(sources, rules)


def is_tagged_right(sources, text):
    examples = analyse(sources, [Fold([sentence(text)])])
    return (examples.best & examples.right).all()


def hard_rules(sources, texts):
    """Induce from texts that are each a document."""
    documents = [sentence(text, **{"newdoc id": ""}) for text in texts]
    hard = HardRules(analyse(sources, [Fold(documents)]))
    return hard.adoption() + hard.rejection()


def test_preferences_carry_over_to_another_word(sources):
    texts = ["we/PRP fish/VBP", "they/PRP walk/VBP", "the/DT fish/NN", "the/DT walk/NN"] * 3
    rules, learned = learn(sources, texts)
    assert not is_tagged_right(sources, "we/PRP plan/VBP")
    assert is_tagged_right(learned, "we/PRP plan/VBP")
    assert is_tagged_right(learned, "the/DT plan/NN")
    assert rules == learn(sources, texts)[0]
    assert "' Tags, alone and in pairs" in rules["preference"]


def test_a_tag_that_the_dictionary_lacks_is_offered_and_not_imposed(sources):
    rules, learned = learn(sources, ["the/DT zip/JJ plan/NN", "the/DT zip/NN"] * 160)
    assert rules["guessing"] == ["<f>zip -> + JJ"]
    assert is_tagged_right(learned, "the/DT zip/JJ walk/NN")
    assert is_tagged_right(learned, "the/DT zip/NN")


def test_a_pair_that_never_occurs_is_rejected(sources):
    assert "DET/DT VERB/VB" in hard_rules(sources, [f"the/DT {noun}/NN" for noun in NOUNS] * 6)


def test_an_adoption_rule_names_forms_and_asks_for_its_tag(sources):
    rules = hard_rules(sources, ["the/DT fish/NN"] * 160)
    assert rules == ["<f>the <f>fish<p>NOUN/NN -> * NOUN/NN"]


@pytest.mark.parametrize(
    "texts",
    [
        ["the/DT fish/NN " * 40] * 20,
        ["the/DT fish/NN"] * 100,
        ["the/DT fish/VB"] + ["the/DT fish/NN"] * 200,
    ],
    ids=["few documents", "few uses", "wrong in a document that only checks"],
)
def test_a_hard_rule_needs_wide_support(sources, texts):
    assert not [rule for rule in hard_rules(sources, texts) if "->" in rule or "VB " in f"{rule} "]


def test_a_rule_of_tags_alone_needs_many_words(sources):
    rules = hard_rules(sources, [f"the/DT {noun}/NN" for noun in NOUNS[:5]] * 35)
    assert rules
    assert all("<f>" in rule for rule in rules)


sets = st.integers(1, 7)
matches = st.tuples(st.integers(0, 3), st.integers(0, 2), st.lists(sets, min_size=1, max_size=3))
paths = st.lists(st.sampled_from([1, 2, 4]), min_size=5, max_size=5)


@given(st.lists(matches), paths, paths)
def test_factors_tell_paths_apart_as_their_matches_do(matches, one, other):
    def takes(path, start, sets):
        return all(bits & path[at] for at, bits in enumerate(sets, start))

    owners, costs, present = [0, 1, 1, 2], np.array([5, -60, 700]), np.zeros(3, np.uint8)
    cells = [cell for rule, start, sets in matches for cell in (rule, start, len(sets), 0, *sets)]
    factors = Factors(np.array(cells, np.int64), np.full(5, 7, np.uint64), np.array(owners))
    factors.keep(np.array([1, 1, 0], np.uint8))
    signs = [(owners[rule], takes(one, *rest) - takes(other, *rest)) for rule, *rest in matches]
    expected = [[rule, sign] for rule, sign in signs if sign and rule != 2]
    assert factors.difference(*np.array([one, other], np.uint64), present, 0).tolist() == expected
    priced = each_match(factors.priced(costs, present, 0))
    assert sum(
        cost * (takes(one, start, sets) - takes(other, start, sets))
        for _, start, _, cost, *sets in priced
    ) == sum(costs[rule] * sign for rule, sign in expected)


def test_learned_files_correct_the_tagger_and_pass_the_check(jngram, tmp_path):
    (tmp_path / "gold.conllu").write_text(
        format_conllu(sentence("the/DT zip/JJ fish/VBP").words) * 20
    )
    (tmp_path / "words.dic").write_text(DICTIONARY)
    (tmp_path / "mine.txt").write_text("+30 JJ NN\n+20 NN")
    base = ["--dictionary", tmp_path / "words.dic", "--preference", tmp_path / "mine.txt"]
    for _ in range(2):
        learned = jngram("rules", "learn", tmp_path / "gold.conllu", "-o", tmp_path / "new", *base)
    assert learned.stdout == "Penn tags on 6 held-out words: 33.33% before, 100.00% after\n"
    files = [f"--extra-{file.stem}={file}" for file in (tmp_path / "new").iterdir()]
    assert "/new/" not in jngram("rules", "check", *base, *files).stdout
    tagged = jngram("tag", "-", "--format", "tsv", *base, *files, stdin="the zip fish")
    assert "\tJJ\t" in tagged.stdout
