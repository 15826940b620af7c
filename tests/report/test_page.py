"""What the page holds, with no browser."""

import json
import re
from collections import Counter

import pytest

import spacy_jngram
from spacy_jngram.report.names import corpus_title, short_names
from spacy_jngram.report.terms import within_budget
from spacy_jngram.segment.settings import METHODS


def data_of(page):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])


def test_the_page_refers_to_no_other_file(japanese_page, english_page):
    for page in (japanese_page, english_page):
        assert not re.search(r'src=|href="[^#]|url\(|@import', page)


def test_terms_are_those_of_the_command(japanese_page, jngram, examples):
    listed = jngram("terms", examples / "ja", "--glossary", "--format=jsonl").stdout.splitlines()
    expected = [(row["term"], row["count"]) for row in map(json.loads, listed)]
    assert [(each["text"], each["count"]) for each in data_of(japanese_page)["terms"]] == expected


def test_every_method_cuts_the_same_excerpt(japanese_page, japanese):
    data = data_of(japanese_page)
    cuts = data["excerpt"]["cuts"]
    assert tuple(cut["method"] for cut in cuts) == METHODS
    (excerpt,) = {"".join("".join(tokens) for tokens, _ in cut["runs"]) for cut in cuts}
    assert any(excerpt in paragraph for paragraph in japanese)
    marked = [("".join(run), term) for cut in cuts for run, term in cut["runs"] if term is not None]
    assert marked
    assert all(text == data["terms"][term]["text"] for text, term in marked)


def test_context_lowers_the_bits(japanese_page):
    for bits in data_of(japanese_page)["models"]["bits"].values():
        assert bits[0] > bits[1] > bits[2] > 0


def test_words_are_those_of_the_library(english_page, examples):
    documents = spacy_jngram.read_documents([examples / "en"])
    rows = spacy_jngram.count_words(documents, sort="count", levels=examples / "levels.csv")
    assert [(*row[:2], *row[5:7]) for row in data_of(english_page)["words"]["rows"]] == [
        (row.word, row.total, row.range, row.level) for row in rows
    ]


def test_japanese_words_and_collocates_are_those_of_the_library(japanese_page, japanese):
    words, index = data_of(japanese_page)["words"], spacy_jngram.WordIndex.build(japanese, "ja")
    row = next(row for row in words["rows"] if row[0] == "使う")
    assert (row[1], row[2]) == (index.count("使う", by="lemma"), "VERB")
    assert "使っ" in row[7] or "使わ" in row[7]
    uses = next(each for each in words["uses"] if each["word"] == "学習")
    counts = {each.collocate: each.count for each in index.collocates("学習")}
    assert "機械" in [word for word, *_ in uses["collocates"]]
    assert all(counts[word] == left + right for word, left, right, _ in uses["collocates"])


def test_japanese_words_take_levels_and_known_words(report, write):
    lists = (
        "--levels",
        write("a.csv", "word,level\n猫,N5\n鳴く,N3"),
        "--known",
        write("b.txt", "犬"),
    )
    rows = data_of(report("-", *lists, stdin="猫が鳴いた。犬も鳴く。"))["words"]["rows"]
    levels = {row[0]: row[6] for row in rows}
    assert (levels["猫"], levels["鳴く"], "犬" in levels) == ("N5", "N3", False)


def test_english_with_translations_is_english(report):
    assert (
        data_of(report("-", stdin="I like dogs very much. 私は犬がとても好きです。\n"))["lang"]
        == "en"
    )


@pytest.mark.parametrize(
    ("lang", "one", "many"),
    [
        ("en", "The tomato is red.\n", "We grow tomatoes here.\n"),
        ("fr", "La tomate est rouge.\n", "Nous mangeons des tomates ici.\n"),
    ],
)
def test_a_term_has_its_variants_as_in_a_glossary(
    report, jngram, write, monkeypatch, lang, one, many
):
    monkeypatch.setattr("spacy_jngram.report.terms._MOST_LINES", 3)
    file = write("a.txt", many * 5 + one)
    listed = jngram("terms", file, "--lang", lang, "--glossary", "--format=jsonl").stdout
    expected = [(row["term"], row["count"]) for row in map(json.loads, listed.splitlines())]
    terms = data_of(report(file, "--lang", lang))["terms"]
    assert [(term["text"], term["count"]) for term in terms] == expected
    (term,) = [
        term for term in terms if term["text"] in ("tomato", "tomate", "tomatoes", "tomates")
    ]
    assert (term["count"], term["matches"]) == (6, 6)
    assert [line[1].endswith("s") for line in term["lines"]] == [True, True, False]


def test_each_of_many_lessons_has_its_share_of_sentences(report, tmp_path, monkeypatch):
    monkeypatch.setattr("spacy_jngram.report.lessons._SENTENCE_BYTES", 100_000)
    for number in range(24):
        (tmp_path / f"{number:02}.txt").write_text("We like green tea. " * 12)
    lessons = [each["lesson"] for each in data_of(report(tmp_path))["english"]["sentences"]]
    shares = Counter(lessons)
    assert len(shares) == 24 and max(shares.values()) <= min(shares.values()) + 1 < 12
    assert lessons == sorted(lessons)


def test_the_longest_lesson_is_cut_so_that_all_fit(report, write, tmp_path, examples, monkeypatch):
    monkeypatch.setattr("spacy_jngram.report.lessons._TEXT_BYTES", 5000)
    write("1.txt", "Enormous walruses migrate.\n" * 300)
    write("2.txt", "We like tea.")
    texts = data_of(report(tmp_path, "--levels", examples / "levels.csv"))["english"]["texts"]
    assert [text["whole"] for text in texts] == [False, True]


def test_graded_text_is_the_lesson_as_written(english_page, examples):
    for text in data_of(english_page)["english"]["texts"]:
        written = "".join(run if isinstance(run, str) else run[0] for run in text["runs"])
        assert written == (examples / "en" / text["lesson"]).read_text("utf-8").strip()
        assert text["whole"]


def test_large_english_is_counted_whole_and_sampled_for_terms(report, write, monkeypatch):
    for name, value in {"sampling._SAMPLE": 900, "sampling._STRETCH": 100}.items():
        monkeypatch.setattr(f"spacy_jngram.report.{name}", value)
    for name, value in {"_CHARACTERS": 200, "_FEWEST_CHARACTERS": 50}.items():
        monkeypatch.setattr(f"spacy_jngram.report.lessons.{name}", value)
    text = "A wind turbine turns.\n\n" * 100 + "A heat pump is warm.\n\n" * 100
    lists = "--levels", write("a.csv", "a,A1\nwind,A2"), "--known", write("b.txt", "a")
    page = report("-", *lists, stdin=text)
    data = data_of(page)
    assert (data["english"]["tokens"], data["english"]["lessons"][0]["known"]) == (900, 22.2)
    assert {"wind turbine", "heat pump"} <= {term["text"] for term in data["terms"]}
    assert 400 < data["term_sample"] < 1000 and "from a sample of" in page
    assert not data["english"]["texts"][0]["whole"]


def test_a_rule_is_shown_at_the_word_that_it_fixed(report, tmp_path):
    rules = tmp_path / "mine.txt"
    rules.write_text("can fish -> * no1\n")
    page = report("-", "--extra-adoption", rules, stdin="They can fish.")
    they, can, fish, _ = data_of(page)["english"]["sentences"][0]["words"]
    mine = ["adopted", f"{rules}:1", "can fish -> * no1"]
    assert [mine in word["rules"] for word in (they, can, fish)] == [False, False, True]
    assert fish["stages"][1] == ["NOUN/NN"] != fish["stages"][0]


def test_a_saved_index_gives_the_same_page(japanese_page, report, jngram, examples, tmp_path):
    jngram("index", examples / "ja", "-o", tmp_path / "index")
    assert report(tmp_path / "index") == japanese_page


def test_sampling_and_a_shortened_list_are_declared(japanese_page, report, examples, monkeypatch):
    monkeypatch.setattr("spacy_jngram.report.excerpt._MAX_CHARACTERS", 3000)
    monkeypatch.setattr("spacy_jngram.report.orders._MAX_CHARACTERS", 3000)
    monkeypatch.setattr("spacy_jngram.report.sampling._SAMPLE", 3000)
    monkeypatch.setattr("spacy_jngram.report.sampling._STRETCH", 500)
    monkeypatch.setattr("spacy_jngram.report.gathering._TERM_BYTES", 20_000)
    page = report(examples / "ja")
    for remark in (
        "Collocates and lines come from a sample",
        "learned from a sample",
        "a sample from all over",
        "These are the best",
    ):
        assert remark in page
        assert remark not in japanese_page
    assert data_of(page)["words"]["rows"] == data_of(japanese_page)["words"]["rows"]


def test_the_budget_counts_bytes_as_the_page_spells_them():
    assert list(within_budget(["あ", "<", "a"], 5 + 8 + 2)) == ["あ", "<"]


@pytest.mark.parametrize("text", ["あ", "。。。", "123 456", "It is."])
def test_a_corpus_with_no_terms(report, text):
    assert "No terms were found" in report("-", stdin=text)


def test_another_spaced_language_gets_terms_and_models(report):
    data = data_of(report("-", "--lang", "de", stdin="Der Gartenzaun ist alt.\n" * 5))
    assert "Gartenzaun" in [term["text"] for term in data["terms"]]
    assert data["models"]
    assert data["excerpt"] is None


def test_the_corpus_is_never_replaced(jngram, tmp_path):
    file = tmp_path / "corpus.txt"
    file.write_text("猫が鳴く。", "utf-8")
    assert "part of the input" in jngram("report", tmp_path, "-o", file, fails=True).stderr
    assert file.read_text("utf-8") == "猫が鳴く。"


def test_tagger_files_are_refused_for_japanese(jngram, examples):
    options = "--extra-dictionary", examples / "rules" / "garden.dic", "-o", "-"
    assert "is for English" in jngram("report", examples / "ja", *options, fails=True).stderr


def test_an_empty_corpus_is_refused(jngram):
    assert "no text" in jngram("report", "-", "-o", "-", stdin="\n", fails=True).stderr


def test_names_lose_only_the_folders_that_all_share():
    assert list(short_names(["a/b/x.txt", "a/bc/x.txt"]).values()) == ["b/x.txt", "bc/x.txt"]
    assert corpus_title(["a/b/x.txt", "a/b/y.txt"]) == "b"
    assert corpus_title(["a/x.txt"]) == "x.txt"
