import json

import pytest
import spacy

import spacy_jngram
from spacy_jngram.reading.conllu import Word, format_conllu


@pytest.fixture
def gold(write):
    words = [Word("The", "the", "DET", "DT"), Word("cat", "cat", "NOUN", "NN")]
    return write("gold.conllu", format_conllu(words))


def scores(result):
    return {name: float(score) for name, score in map(str.split, result.stdout.splitlines()[1:])}


def test_check_reports_on_all_files_and_fails(jngram, write):
    words, rules = write("a", "no,cat\nnn,dog\nno,cat"), write("b", "zig zag -> no1 xx1")
    lines = jngram("rules", "check", words, rules, fails=True).stdout.splitlines()
    assert lines[0].startswith(f"{words}:2: error: malformed: 'nn' is not a code")
    assert lines[1].startswith(f"{words}:3: warning: duplicate: 'no,cat' repeats")
    assert lines[2].startswith(f"{rules}:1: error: malformed: 'xx1' is not a tag")
    assert lines[3:] == ["2 errors, 1 warning."]


def test_warnings_fail_only_if_strict(jngram, write):
    arguments = "rules", "check", "--extra-dictionary", write("a", "no,cat\nno,cat")
    assert jngram(*arguments).stdout == jngram(*arguments, "--strict", fails=True).stdout


def test_check_with_a_corpus_writes_a_table_for_programs(jngram, write, gold):
    rules = write("rules.txt", "cat -> pn1")
    row = json.loads(jngram("rules", "check", rules, "--corpus", gold, "--format", "jsonl").stdout)
    assert (row["rule"], row["line"], row["fixes"], row["breaks"]) == ("cat -> pn1", 1, 0, 1)


def test_check_refuses_what_it_cannot_use(jngram, write, gold):
    untagged = write("raw.conllu", format_conllu([Word("cat")]))
    for arguments, remedy in [
        ([gold], "Give it with --corpus"),
        ([write("empty.txt", "' nothing")], "no rules or entries"),
        (["--corpus", untagged], "no word has a tag"),
        (["--format", "tsv"], "Give --corpus"),
    ]:
        assert remedy in jngram("rules", "check", *arguments, fails=True).stderr


def test_evaluate_scores_the_tagger_on_english(jngram, write, gold):
    built_in = scores(jngram("evaluate", gold))
    assert built_in["tag_acc"] == built_in["rejection_kept"] == built_in["lemma_acc"] == 1
    own = scores(jngram("evaluate", gold, "--extra-adoption", write("a", "cat -> pn1")))
    assert (own["lookup_kept"], own["adoption_kept"], own["pos_acc"]) == (1, 0.5, 0.5)
    assert "token_f" not in own
    assert "tag_acc" not in scores(jngram("evaluate", gold, "--method", "len-freq"))


def test_evaluate_scores_the_parts_of_a_model(jngram, gold, tmp_path):
    nlp = spacy_jngram.learn(spacy_jngram.blank("en"), ["The cat"])
    nlp.add_pipe("jngram_tagger")
    nlp.to_disk(tmp_path / "both")
    assert {"token_f", "tag_acc", "lookup_left"} <= scores(
        jngram("evaluate", tmp_path / "both", gold)
    ).keys()
    refused = jngram("evaluate", tmp_path / "both", gold, "--adoption", gold, fails=True)
    assert "Leave out either it or the model" in refused.stderr

    nlp = spacy.blank("en")
    nlp.add_pipe("attribute_ruler").add([[{"TEXT": "cat"}]], {"TAG": "NN"})
    nlp.to_disk(tmp_path / "other")
    assert scores(jngram("evaluate", tmp_path / "other", gold)) == {"tag_acc": 0.5}
