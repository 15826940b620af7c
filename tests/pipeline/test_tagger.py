import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.training import Example

from spacy_jngram.pipeline.tagger import Tagger
from spacy_jngram.pipeline.tagger_annotations import surviving_column


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_tagger")
    return nlp


def annotations(doc):
    return [(t.tag_, t.pos_, t.lemma_, str(t.morph), t._.jngram_tags) for t in doc]


def with_dictionary(nlp, tmp_path, text):
    (tmp_path / "own.dic").write_text(text, encoding="utf-8")
    tagger = Tagger(nlp.vocab)
    tagger.initialize(dictionary=tmp_path / "own.dic", adoption=[], rejection=[])
    return lambda text: tagger(nlp.make_doc(text))


def test_it_is_ready_at_once(nlp):
    doc = nlp("The children visited Canada.")
    assert [t.pos_ for t in doc] == ["DET", "NOUN", "VERB", "PROPN", "PUNCT"]
    assert (doc[1].tag_, doc[1].lemma_, str(doc[1].morph)) == ("NNS", "child", "Number=Plur")
    assert doc[1]._.jngram_tags == ["no2"]


def test_curly_apostrophes_change_nothing(nlp):
    text = "That's fine. I don't know."
    straight = annotations(nlp(text))
    assert straight == annotations(nlp(text.replace("'", "’")))
    assert [straight[i][2] for i in (1, 5, 6)] == ["be", "do", "not"]


def test_quotes_open_and_close(nlp):
    doc = nlp('She said, “Go home,” and ("left") the café.')
    assert [t.tag_ for t in doc if t.is_quote] == ["``", "''", "``", "''"]


PIECES = ["the", "United", "States", "U.S", ".", "'s", "“", "”", "-", "café", " ", " ", "\n", "\t"]


@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=15).map("".join))
def test_every_token_gets_a_valid_tag(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    labels = nlp.get_pipe("jngram_tagger").labels
    for token in doc:
        assert token.lemma_ and token.is_sent_start is not None
        assert bool(token._.jngram_tags) != token.is_space
        assert (
            (token.tag_, token.pos_) == ("_SP", "SPACE") if token.is_space else token.tag_ in labels
        )


@pytest.mark.parametrize(
    "sentences",
    [
        ["It rains.", "Does it?", "Yes!"],
        ["She said, “Go home.”", '"Why?" he asked.'],
        ["Mr. Smith lives in the U.S. now.", "He left the U.K.", "The rest stayed."],
        ["i like dogs.", "they bark."],
        ["Smith et al. found 3.5 cases (see below).", "Good."],
        ["We flew to\nCanada and met\nfriends there.", "It was fun."],
        ["A heading", "The text follows", "after a blank line"],
    ],
)
def test_sentences(nlp, sentences):
    joints = ["\n", "\n\n", ""] if sentences[0] == "A heading" else [" "] * 3
    doc = nlp("".join(sentence + joint for sentence, joint in zip(sentences, joints, strict=False)))
    assert [sentence.text.strip() for sentence in doc.sents] == sentences


def test_boundaries_that_are_set_hold(nlp):
    words = ["Go", ".", "Stop", "now", "\n", "Run", ".", "Sit"]
    starts = [True, None, False, True, True, None, None, None]
    doc = nlp(Doc(nlp.vocab, words, sent_starts=starts))
    assert [sentence.start for sentence in doc.sents] == [0, 3, 4, 7]


def test_a_parsed_doc_keeps_its_parse(nlp):
    doc = nlp(Doc(nlp.vocab, ["Go", ".", "Stop"], heads=[0, 0, 0], deps=["ROOT", "punct", "conj"]))
    assert [(t.head.i, t.is_sent_start) for t in doc] == [(0, True), (0, False), (0, False)]


def test_entries_span_tokens_and_lines(nlp, tmp_path):
    entries = "ad,ice^cream,ice^creams\nin,ice^cream^van\nvt,e-mail\nno,ice\nno,cream"
    tag = with_dictionary(nlp, tmp_path, entries)
    doc = tag("Ice\ncreams e-mail ice cream van ice\n\ncream")
    assert [(t.lemma_, *t._.jngram_tags[:1]) for t in doc if t.is_alpha] == [
        *[("ice", "ad2"), ("cream", "ad2"), ("e", "vt1"), ("mail", "vt1")],
        *[("ice", "in1"), ("cream", "in1"), ("van", "in1"), ("ice", "no1"), ("cream", "no1")],
    ]
    assert doc[4].pos_ == "PUNCT"


def test_an_entry_may_hold_a_contraction_but_not_a_full_stop(nlp, tmp_path):
    tag = with_dictionary(nlp, tmp_path, "au,don't\nin,let¥s\nin,no\nnm,no.\npd,.")
    assert [t._.jngram_tags[0] for t in tag("Don’t let's no.")] == [
        *["au1", "au1", "in1", "in1", "in1", "pd1"]
    ]


@pytest.mark.parametrize(("overwrite", "lemma"), [(True, "dog"), (False, "hound")])
def test_overwrite(nlp, overwrite, lemma):
    doc = nlp.make_doc("the dogs")
    doc[1].lemma_ = "hound"
    Tagger(nlp.vocab, overwrite=overwrite)(doc)
    assert (doc[1].lemma_, doc[1].tag_) == (lemma, "NNS")


def test_tags_follow_their_tokens_through_a_merge(nlp):
    doc = nlp("the old children")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    assert [t._.jngram_tags for t in doc] == [[], ["no2"]]
    assert nlp.make_doc("untagged")[0]._.jngram_tags == []


@pytest.mark.filterwarnings(r"ignore:\[W102\]")
def test_a_token_never_gets_the_tags_of_another(nlp):
    doc = nlp("We saw it. My saw broke. We saw her.")
    own = [token._.jngram_tags for token in doc]
    assert own[1] != own[5]
    parts = [sentence.as_doc(copy_user_data=True) for sentence in doc.sents]
    for tokens in ([token for part in parts for token in part], Doc.from_docs(parts)):
        assert all(token._.jngram_tags in ([], own[i]) for i, token in enumerate(tokens))
    assert list(surviving_column(parts[1])) == [""] * 4
    assert [t._.jngram_tags for t in doc[:].as_doc(copy_user_data=True)] == own


def test_tags_outlast_a_split_and_a_merge_at_the_end(nlp):
    doc = nlp("sunflowers grow very tall")
    grow = doc[1]._.jngram_tags
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[2:])
        retokenizer.split(doc[0], ["sun", "flowers"], [(doc[0], 1), doc[1]])
    assert [tags.split() for tags in surviving_column(doc)] == [[], [], grow, []]


def test_tags_that_the_first_release_stored_are_read(nlp):
    doc = nlp("the children")
    doc.user_data["jngram_tags"] = doc.user_data["jngram_tags"][:3]
    assert list(surviving_column(doc)) == ["ar1", "no2"]


def test_memory_zones():
    nlp = spacy.blank("en")
    nlp.add_pipe("jngram_tagger")
    seen = []
    for _ in range(2):
        with nlp.memory_zone():
            seen.append(annotations(nlp("NNS, the blorfs ran.")))
    assert seen[0] == seen[1] == annotations(nlp("NNS, the blorfs ran."))


def test_score(nlp):
    words = ["the", "children"]
    gold = Doc(nlp.vocab, words, tags=["DT", "NN"], pos=["DET", "NOUN"], lemmas=["the", "child"])
    scores = nlp.evaluate([Example(Doc(nlp.vocab, words), gold)])
    assert (scores["tag_acc"], scores["pos_acc"], scores["lemma_acc"]) == (0.5, 1, 1)


@pytest.mark.parametrize("batch_size", [1, 3, 100])
def test_texts_in_a_batch_do_not_affect_each_other(nlp, batch_size):
    texts = ["We saw the United", "States can", "", 'fish."', "\n", '" They\n\nfish. We can']

    def tags(docs):
        return [[(t.tag_, t.lemma_, t.is_sent_start, t._.jngram_tags) for t in d] for d in docs]

    assert tags(nlp.pipe(texts, batch_size=batch_size)) == tags(map(nlp, texts))
