import numpy as np
import pytest

from spacy_jngram import InputError, Term
from spacy_jngram.terms.evaluation import score_terms
from spacy_jngram.terms.lists import read_terms
from spacy_jngram.terms.term import TermTable


@pytest.fixture
def read(tmp_path):
    def run(text, evidence=()):
        (tmp_path / "terms.tsv").write_text(text, "utf-8")
        none = np.empty(0)
        old = TermTable([], none, none, none, dict.fromkeys(evidence, none))
        return list(read_terms(tmp_path / "terms.tsv", old))

    return run


def test_a_plain_list_keeps_its_order_and_gets_no_numbers(read):
    assert read("山嵐\n\n赤シャツ\n山嵐\n") == [Term("山嵐", 0, 0), Term("赤シャツ", 0, 0)]


def test_an_edited_table_is_ranked_by_score(read):
    table = "term\tscore\tcount\tflat\tnote\nrotor\t\t\t\tnew\nhub\t1.5\t3\t0.5\t\n"
    assert read(table, ["flat", "absent"]) == [
        Term("hub", 3, 1.5, 0, {"flat": 0.5}, columns={"note": ""}),
        Term("rotor", 0, 0, 0, {"flat": 0}, columns={"note": "new"}),
    ]


@pytest.mark.parametrize("count", ["-1", "2.5", "many", "1e30"])
def test_a_bad_count_names_its_line(read, count):
    with pytest.raises(InputError, match=r"terms\.tsv, line 2: count"):
        read(f"hub\t3\nrotor\t{count}\n")


def test_an_empty_list_is_refused(read):
    with pytest.raises(InputError, match="holds no terms"):
        read("term\tcount\n")


def test_scores_against_a_gold_list():
    scores = score_terms(["Hub", "hub", "day", "rotor", "year"], ["hub", "ROTOR"])
    assert scores == {"precision": 0.5, "recall": 1, "f1": 2 / 3, "r_precision": 0.5}
    assert set(score_terms([], ["hub"]).values()) == {0}
