"""What the files' syntax means, and what a mistake in them is answered with."""

import pytest

from spacy_jngram.errors import InputError

DICTIONARY = "vt,see,sees,seeing,saw,seen\nno,saw,saws\npr,I,my,me\npn,Saw"


@pytest.mark.parametrize(
    ("rule", "left"),
    [
        ("pr1 vt", "<no1>"),
        ("pr vt4", "<no1>"),
        ("PRON VBD", "<no1>"),
        ("* NOUN|ADJ", "<vt4>"),
        ("<a>you|I no", "<vt4>"),
        ("<a> i <a>see", "<no1>"),
        ("<top>pr no <end>", "<vt4>"),
        ("<a>saw<p>VERB", "<no1>"),
        ("<cap> no", "<vt4>"),
        ("*aw<p>no", "<vt4>"),
        ("<top> no", "<vt4><no1>"),
        ("<f>see", "<vt4><no1>"),
        ("<f>saw<p>no", "<vt4>"),
        ("pr <not>vt", "<vt4>"),
        ("<a>saw<not><a>see", "<vt4>"),
        ("<q>pr <gap><not>vt <end>", "<vt4>"),
        ("* * no", "<vt4><no1>"),
        ("no *", "<vt4><no1>"),
        ("'pr no", "<vt4><no1>"),
    ],
)
def test_rejection_patterns(tagged, rule, left):
    assert tagged("I saw", dictionary=DICTIONARY, rejection=rule) == f"<pr1>I {left}saw"


def test_a_capital_counts_only_inside_a_sentence(tagged):
    assert tagged("Saw Saw SAW saw", dictionary=DICTIONARY) == (
        "<vt4><no1><pn1>Saw <pn1><vt4><no1>Saw <vt4><no1><pn1>SAW <vt4><no1>saw"
    )


@pytest.mark.parametrize(
    ("dictionary", "word", "tags", "lemma"),
    [
        ("ad,n't,=not", "n’t", "ad1", "not"),
        ("  no , dog , dogs ,,,,,,,\n,,,", "Dogs", "no2", "dog"),
        ("no,*,scissors", "scissors", "no2", "scissors"),
        ("be,¥b", "'m", "be1", "be"),
        ("nm,1¥c000", "1,000", "nm1", "1,000"),
        ("sy,=\nsy,^", "^", "sy1", "^"),
        ("aj,café", "cafe\u0301", "aj1", "café"),
        ("no,like", "ｌｉｋｅ", "no1", "like"),
        ("no,ｌｉｋｅ", "li\u00adke", "no1", "like"),
        ("cm,，", ",", "cm1", ","),
        ("ad,n't,=not", "n´t", "ad1", "not"),
        ("no,can\nau,can", "CAN'VE", "au1", "can"),
        ("", "blorf", "no1", "blorf"),
    ],
)
def test_entries(engine_of, analyse, dictionary, word, tags, lemma):
    (choice,) = analyse(engine_of(dictionary=dictionary), word).by_token()
    assert (choice.tags, choice.lemma) == (tags, lemma)


def test_rows_with_words_replace_the_general_rows(engine_of, analyse):
    tags = "ad1\tADV\tRB\t_\nad1\tPART\tRB\tPolarity=Neg\tnot|n't"
    engine = engine_of(tags=tags, dictionary="ad,not\nad,now", rejection="PART")
    rows = [engine.tagset.rows[choice.row] for choice in analyse(engine, "Not now").by_token()]
    assert [row.pos for row in rows] == ["PART", "ADV"]


GUESSING = """
<url> -> in1
<number> -> nm1
<digit> <upper> -> pn1
<cap> *s -> pn2:s>
*ies -> no2:ies>y VBZ:ies>y
un* -> aj1
<hyphen> -> ad1
<punct> -> pd1
<symbol> -> cm1
* -> vi1
"""


@pytest.mark.parametrize(
    ("word", "tags", "lemma"),
    [
        ("https://example.org/A", "in1", "https://example.org/a"),
        ("me@example.org", "in1", "me@example.org"),
        ("-1,200.5", "nm1", "-1,200.5"),
        ("B52", "pn1", "B52"),
        ("Blorfs", "pn2", "Blorf"),
        ("unblorfies", "no2 vt2", "unblorfy"),
        ("unblorf", "aj1", "unblorf"),
        ("a-b", "ad1", "a-b"),
        ("?!", "pd1", "?!"),
        ("€", "cm1", "€"),
        ("кот", "vi1", "кот"),
    ],
)
def test_guessing(engine_of, analyse, word, tags, lemma):
    (choice,) = analyse(engine_of(guessing=GUESSING), word).by_token()
    assert (choice.tags, choice.lemma) == (tags, lemma)


@pytest.mark.parametrize(
    ("kind", "line", "said"),
    [
        ("dictionary", "noo,dog", "'noo' is not a code .did you mean 'no'"),
        ("dictionary", "dog", "'dog' is not a code.*no,share,shares"),
        ("dictionary", "cm,,", "comma is written ¥c"),
        ("dictionary", "no,a,b,c,d,e,f,g", "'g' is form 7"),
        ("adoption", "how many ad1 aj1", "has no ->"),
        ("adoption", "how many -> ad1", "2 on the left of -> and 1 on the right"),
        ("adoption", "how -> adl", "'adl' is not a tag"),
        ("adoption", "<x>how -> ad1", "'<x>how' is not a word"),
        ("adoption", "a|  -> ad1", "is not a word"),
        ("adoption", "so <b>so -> ad1 ad1", "only first"),
        ("adoption", "-> ad1", "0 words"),
        ("rejection", "ar vt9", "'vt9' is not a tag"),
        ("rejection", "ar <end> vt", "only last"),
        ("rejection", "so -> ad1", "is an adoption rule"),
        ("rejection", "ar " * 13, "1 to 12"),
        ("rejection", "ar <gap>", "nothing holds in place"),
        ("rejection", "<gap> vt", "nothing holds in place"),
        ("rejection", "ar <gap> <gap> vt", "nothing holds in place"),
        ("rejection", "ar <gap> no " * 3, "3 gaps"),
        ("rejection", "ar <not>", "is not an item"),
        ("rejection", "ar <not><gap> vt", "is not an item"),
        ("adoption", "so <gap> that -> ad1 co1", "3 on the left of -> and 2 on the right"),
        ("features", "VB -> Imp", "'Imp' is not features"),
        ("guessing", "ing -> vt3", "'ing' is not a condition"),
        ("guessing", "*ing vt3", "not a guessing rule"),
        ("guessing", "*ing -> vt3:ing", "is not a tag"),
        ("tags", "no1 NOUN NN _", "with tabs"),
        ("tags", "no1\tNoun\tNN\t_", "not a Universal tag"),
        ("tags", "no1\tNOUN\tNN\tSing", "not features"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(engine_of, kind, line, said):
    with pytest.raises(InputError, match=f"^{kind}, line 3: .*{said}"):
        engine_of(**{kind: f"' A comment\n\n{line}\n"})
