"""The paper's own entries, rules and worked example."""

from spacy_jngram.tagging.display import explanations

FIGURE_7 = {
    "dictionary": """\
'一般
ad,how
pr,many
aj,many
no,people
pp,in
ar,the
no,world
vi,speak,speaks,speaking,spoke,spoken
vt,speak,speaks,speaking,spoke,spoken
pn,English
aj,English
qs,?
""",
    "adoption": "'慣用句ルール\nhow many -> ad1 aj1\n",
    "rejection": "ar vi\nvi pn\nvt aj qs\n<top> vi4\n",
}
QUESTION = "How many people in the world speak English ?"


def test_figure_7(tagged):
    assert tagged(QUESTION, **FIGURE_7) == (
        "<ad1>How <aj1>many <no1>people <pp1>in <ar1>the <no1>world "
        "<vi1><vt1>speak <aj1><pn1>English <qs1>?"
    )


def test_figure_7_is_explained_with_files_and_lines(engine_of, analyse):
    engine = engine_of(**FIGURE_7)
    (explanation,) = explanations(analyse(engine, QUESTION), engine)
    lines = [" ".join(line.split()) for line in explanation.splitlines()]
    assert "many pr1 aj1 aj1 aj1 aj1 many" in lines
    assert "adopted aj1, dropping pr1, at 'many': adoption:2: how many -> ad1 aj1" in lines


def test_rejections_are_explained(engine_of, analyse):
    engine = engine_of(dictionary="ar,the\nvt,cut\nno,cut", rejection="ar vt\nno <end>\nvt aj")
    (explanation,) = explanations(analyse(engine, "the cut the cut the"), engine)
    assert explanation.count("rejected vt1 at 'cut': rejection:1: ar vt") == 2
    (explanation,) = explanations(analyse(engine, "the cut"), engine)
    assert "broken at 'the': rejection:1: ar vt" in explanation


def test_adoption_sets_a_tag_that_the_dictionary_lacks(tagged):
    files = {"dictionary": FIGURE_7["dictionary"], "adoption": "in English -> pp1 no1"}
    assert tagged("in English", **files) == "<pp1>in <no1>English"


def test_table_1(tagged):
    dictionary = (
        "as,¥s\ncm,¥c\nbe,\\b\nbe,be,is,being,was,been\nbe,be,are,*,*,were,**\n"
        "co, and\npr,you,your,**\npn,United^States\npn,U.S.\npd,.\n"
    )
    assert tagged("your United States , U.S. 's ’re are and .", dictionary=dictionary) == (
        "<pr2>your <pn1>United States <cm1>, <pn1>U.S. <as1><be1>'s <be1>’re <be2>are "
        "<co1>and <pd1>."
    )


def test_table_3(tagged):
    files = {
        "dictionary": "cm,¥c\nco,so\nad,so\npr,I,my,me\nvt,use,uses\nno,use,uses\nad,either\nad,or",
        "adoption": (
            "either * or -> co1 * co1\n¥c so -> cm1 ad1\n<b>so -> ad1\n"
            "<p>pr1 <p>vt1 <p>no -> pr1 vt1 no3\n<q>vt -> vt"
        ),
    }
    assert tagged("So so , so", **files) == "<ad1>So <co1><ad1>so <cm1>, <ad1>so"
    assert tagged("I use uses", **files) == "<pr1>I <vt1>use <no3>uses"
    assert tagged("use either use or", **files) == "<vt1>use <co1>either <vt1><no1>use <co1>or"
