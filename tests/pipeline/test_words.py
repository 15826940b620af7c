import pytest
import spacy
from spacy.tokens import Doc

from spacy_jngram import SettingError, WordCount, count_words, profile_lessons, read_documents
from spacy_jngram.pipeline.textbook import english_pipeline

UNITS = ["lemma", "surface", "lemma-pos"]


@pytest.fixture(scope="module")
def nlp():
    return english_pipeline()


@pytest.fixture
def totals(nlp):
    return lambda text, **more: {row.word: row.total for row in count_words(text, nlp=nlp, **more)}


def test_the_papers_table_on_the_built_in_tagger():
    assert count_words("Cats sleep. I like the cat!") == [
        WordCount("cat", 1, 2, True, "1"),
        WordCount("I", 2, 1, True, "1"),
        WordCount("like", 2, 1, True, "1"),
        WordCount("sleep", 1, 1, True, "1"),
        WordCount("the", 2, 1, True, "1"),
    ]


@pytest.mark.parametrize("by", UNITS)
def test_a_capital_at_the_start_makes_no_new_word(totals, by):
    assert totals("People sing. I like people.", by=by) == {
        "I": 1,
        "like": 1,
        "people": 2,
        "sing": 1,
    }


@pytest.mark.parametrize("by", UNITS)
def test_curly_apostrophes_count_like_straight_ones(nlp, by):
    text = "That's fine. I don't know."
    assert count_words(text.replace("'", "’"), by=by, nlp=nlp) == count_words(text, by=by, nlp=nlp)


def test_contractions_are_two_words(totals):
    assert set(totals("That's fine. I don't know.")) == {
        "that",
        "be",
        "fine",
        "I",
        "do",
        "not",
        "know",
    }
    assert totals("I can't. I can.", by="surface") == {"can": 2, "I": 2, "n't": 1}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("This is my bike（自転車）.", "this be my bike"),
        ("I like dogs.私は犬が好きです。", "I like dog"),
        ("①Open the door.", "open the door"),
        ("I ｌｉｋｅ cats，dogs", "I like cat dog"),
        ("I don´t. I DON'T. Ken'll go.", "I do not Ken will go"),
        ("I know-- yes—no", "I know yes no"),
        ("a. plays b. played", "play"),
        ("(1) Go. (b) Come.\nii) Sit.\nQ1. Run on the 15th.", "go come sit run on the"),
        ("A: Hi.\nB：Hello.\nMs. Green: Bye.", "hi hello bye"),
        ("my T-shirt（Tシャツ）", "my T-shirt"),
        ("two well-known sisters-in-law", "two well-known sister-in-law"),
        ("a 10-year-old - twenty-one", "a year old twenty-one"),
        ("in spring.[3] Farmers* sow.²", "in spring farmer sow"),
        ("cow [káu] (n.) 牛", "cow"),
        ("Ken runs. Ken swims. Ken: Hi.", "Ken run swim hi"),
        ("Bill runs. I like Bill.", "Bill run I like"),
    ],
)
def test_textbooks_as_they_are_typed(totals, text, words):
    assert list(totals(text, sort="first")) == words.split()


def test_another_tokenizer_is_used_if_the_pipeline_has_one(nlp, monkeypatch):
    monkeypatch.setattr(nlp, "tokenizer", lambda text: Doc(nlp.vocab, text.split("/")))
    assert [row.word for row in count_words("cats/sleep", nlp=nlp)] == ["cat", "sleep"]


def test_counting_adds_nothing_to_the_vocabulary(nlp):
    size = len(nlp.vocab.strings)
    assert count_words("Snorgles", nlp=nlp)[0].total == 1
    assert len(nlp.vocab.strings) == size


def test_a_missing_word_is_marked_until_the_users_dictionary_lists_it(tmp_path):
    nlp = spacy.blank("en")
    tagger = nlp.add_pipe("jngram_tagger")
    assert count_words("Two blorfs.", nlp=nlp)[0] == WordCount("blorfs", 1, 1, False, "1")
    (tmp_path / "own.dic").write_text("no,blorf,blorfs")
    tagger.initialize(extra_dictionary=tmp_path / "own.dic")
    assert count_words("Two blorfs.", nlp=nlp)[0] == WordCount("blorf", 1, 1, True, "1")


def test_only_words_are_counted(totals):
    assert totals("“Yes” — 3.5%, $4 … (犬) https://example.com/a 🙂") == {"yes": 1}


@pytest.mark.parametrize("by", UNITS)
def test_an_entry_of_several_words_is_one_word(totals, by):
    assert totals("the United\nStates and the United States", by=by)["United States"] == 2


def test_parts_of_speech_are_kept_apart(nlp):
    rows = count_words("They visit Canada. The visit was long.", by="lemma-pos", nlp=nlp)
    assert [(row.pos, row.first) for row in rows if row.word == "visit"] == [
        ("NOUN", 2),
        ("VERB", 1),
    ]


@pytest.mark.parametrize(
    ("sort", "words"),
    [("alphabet", "a and dog I"), ("count", "a dog and I"), ("first", "I and a dog")],
)
def test_orders(totals, sort, words):
    assert list(totals("I and a dog, a dog", sort=sort)) == words.split()


@pytest.mark.parametrize(
    ("by", "known", "left"),
    [
        ("lemma", ["WE", "went"], "home"),
        ("lemma-pos", ["we", "go"], "home"),
        ("surface", ["we", "go"], "home went"),
    ],
)
def test_listed_words_are_left_out(totals, by, known, left):
    assert list(totals("We went home.", by=by, known=known)) == left.split()


def test_a_listed_contraction_stands_for_both_words(totals):
    assert list(totals("I do not know.", known=["don’t"])) == ["I", "know"]


def test_a_known_noun_leaves_the_verb_new(nlp, totals):
    known = count_words("The visit.", by="lemma-pos", nlp=nlp)
    assert "visit" in totals("They visit Canada.", by="lemma-pos", known=known)
    assert "visit" not in totals("They visit Canada.", known=known)


def test_lessons(nlp):
    lessons = {
        "one": ["The dog ran.", "The dogs run."],
        "none": "",
        "two": "The blorf ran to Canada.",
    }
    one, none, two = profile_lessons(lessons, known=["the"], nlp=nlp)
    assert (one.name, one.sentences, one.tokens, one.types) == ("one", 2, 6, 3)
    assert (one.new_words, one.new_word_density) == (("dog", "run"), 2 / 6)
    assert (none.tokens, none.new_word_density, sum(none.coverage.values())) == (0, 0, 0)
    assert (two.new_words, two.missing_words) == (("blorf", "to", "Canada"), ("blorf",))
    assert [lesson.vocabulary for lesson in (one, none, two)] == [3, 3, 6]
    assert {band: share for band, share in two.coverage.items() if share} == {
        "1k": 0.6,
        "rarer": 0.2,
        "names": 0.2,
    }


@pytest.mark.parametrize("by", UNITS)
def test_lessons_add_up_to_the_table(nlp, examples, by):
    documents = list(read_documents([examples / "en"]))
    lessons = profile_lessons(documents, by=by, nlp=nlp)
    rows = count_words(documents, by=by, sort="first", nlp=nlp)
    assert len(lessons) == len(list((examples / "en").iterdir()))
    assert sum(lesson.tokens for lesson in lessons) == sum(row.total for row in rows)
    assert [(word.lower(), each.name) for each in lessons for word in each.new_words] == [
        (row.word.lower(), row.lesson) for row in rows
    ]


def test_a_doc_keeps_its_sentences_and_is_not_changed(nlp):
    doc = nlp.make_doc("cats sleep dogs run")
    doc[2].is_sent_start = True
    assert [row.first for row in count_words(doc, sort="first", nlp=nlp)] == [1, 1, 2, 2]
    assert not doc.has_annotation("TAG")


@pytest.mark.parametrize(
    "mistake", [{"by": "stem"}, {"sort": "size"}, {"known": [3]}, {"texts": [None]}, {"texts": 3}]
)
def test_mistakes_are_named(nlp, mistake):
    with pytest.raises(SettingError, match=next(iter(mistake))):
        count_words(**{"texts": "Hello.", "nlp": nlp} | mistake)


def test_a_pipeline_needs_the_tagger():
    with pytest.raises(SettingError, match="add_pipe"):
        count_words("Hello.", nlp=spacy.blank("en"))
