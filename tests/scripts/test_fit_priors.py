import random

import fit_priors
from prior_tasks import DISPUTED, FAMILIES, Task

from spacy_jngram import SuffixIndex
from spacy_jngram.segment.evaluation import score_words
from spacy_jngram.segment.methods.entropy.learning import learn_entropy
from spacy_jngram.segment.methods.entropy.priors import Kind, format_priors, parse_priors
from spacy_jngram.segment.segmenter import Segmenter


def made_up(seed):
    chosen = random.Random(seed)
    letters = "กขคงจชดตทนบปพมยรลวส"
    words = ["".join(chosen.choices(letters, k=chosen.randint(3, 5))) for _ in range(60)]
    known = [chosen.choices(words, k=6) for _ in range(150)]
    return Task("made up", list(map("".join, known)), known)


def test_priors_fitted_on_one_language_find_the_words_of_another(monkeypatch):
    monkeypatch.setattr(fit_priors, "STEPS", 15)
    priors = parse_priors(format_priors(fit_priors.fit([made_up(0)], [Kind.LETTERS])))
    test = made_up(1)

    def f1(tables):
        learned = learn_entropy(SuffixIndex.build(test.texts), test.settings, tables)
        return score_words(Segmenter(test.settings, learned).split, test.known)["token_f"]

    assert f1(priors) > 0.95 > 0.5 > f1([{}, {}])


def test_each_kind_is_fitted_by_one_family():
    assert sorted(kind for kinds in FAMILIES.values() for kind in kinds) == list(Kind)


def test_only_the_gaps_on_which_the_standards_differ_are_disputed():
    assert (
        DISPUTED.sub("|", "読んでいた本を一般的に使っている")
        == "読ん|でい|た本を一般的|に使っ|ている"
    )
