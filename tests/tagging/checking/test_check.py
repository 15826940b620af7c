from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.tagging.checking.check import check_files, read_files
from spacy_jngram.tagging.checking.kinds import kind_of
from spacy_jngram.tagging.checking.patterns import Item, PatternIndex, Rule


@pytest.fixture(scope="session")
def found(files_of):
    def check(**texts):
        findings = check_files(files_of(**texts))
        return [f"{each.line.path}:{each.line.number} {each.problem}" for each in findings]

    return check


def test_the_built_in_files_draw_no_finding():
    assert list(map(str, check_files(read_files()))) == []


@pytest.mark.parametrize(
    ("kind", "good", "bad", "named"),
    [
        ("dictionary", "no,word{}", "nn,cat", "'nn' is not a code"),
        ("dictionary", "no,word{}", "cat", "'cat' is not a code"),
        ("adoption", "word{} -> no1", "how many -> ad1 ja1", "'ja1' is not a tag"),
        ("adoption", "word{} -> no1", "how many ad1 aj1", "has no ->"),
        ("rejection", "<a>word{} vi", "ar verb", "'verb' is not a tag"),
        ("preference", "+1 <a>word{}", "much DT NN", "is not a preference rule"),
        ("features", "<a>word{} -> Case=Nom", "VB -> Imp", "'Imp' is not features"),
        ("guessing", "*x{}x -> no1", "ing -> vi3", "'ing' is not a condition"),
        ("tags", "no1\tNOUN\tNN\t_\tword{}", "zz1\tNOUM\tNN\t_", "'NOUM' is not a Universal"),
    ],
)
def test_every_malformed_line_is_reported(files_of, kind, good, bad, named):
    places = [3, 4, 200, 201, 204, 450]
    lines = [bad if number in places else good.format(number) for number in range(1, 451)]
    findings = check_files(files_of(**{f"extra_{kind}": "\n".join(lines)}))
    assert [finding.line.number for finding in findings] == places
    assert all(finding.is_error and named in finding.message for finding in findings)


def test_a_tag_table_with_no_usable_row_is_all_that_is_reported(found):
    assert found(tags="no1 NOUN NN _") == ["tags:1 malformed"]


@pytest.mark.parametrize(
    ("kind", "first", "second", "problem"),
    [
        ("dictionary", "no,cat,cats", "no, cat, cats,,", "duplicate"),
        ("dictionary", "no,cat", "no,Cat", None),
        ("guessing", "<cap> *s -> pn2", "*s <cap> -> pn2", "duplicate"),
        ("guessing", "*s -> no2", "<cap> *ies -> pn2", "shadowed"),
        ("guessing", "*ies -> no2", "*s -> no2", None),
        ("guessing", "* -> no1", "*s -> +no2", None),
        ("adoption", "how many -> ad1 aj1", "<a>How  many -> ad1 aj1", "duplicate"),
        ("adoption", "how many -> ad1 aj1", "how many -> ad1 no1", "conflict"),
        ("adoption", "how many -> ad1 *", "how many -> * aj1", None),
        ("adoption", "<p>vi|no -> no", "<b>the <p>vi1 -> * vi1", "shadowed"),
        ("adoption", "the fish -> * no1", "fish -> vi1", None),
        ("adoption", "fish -> vi1", "the fish -> ar1 no1", None),
        ("rejection", "ar vi|vt", "<p>ar vt|vi", "duplicate"),
        ("rejection", "ar vi", "<top> ar1 <a>fish<p>vi1 *", "shadowed"),
        ("rejection", "ar *", "ar <end>", None),
        ("rejection", "ar *ng", "ar *ing", "shadowed"),
        ("rejection", "ar <gap>aj vi", "ar <gap>aj vi1", "shadowed"),
        ("rejection", "ar * vi", "ar <gap> vi", None),
        ("rejection", "ar <not>no", "ar vi", "shadowed"),
        ("rejection", "ar vi<not><a>fish", "ar vi1 <end>", None),
        ("rejection", "ar <a>fish", "ar <f>fish", "shadowed"),
        ("features", "VBD -> Person=3", "<a>we VBD -> * Person=1", "shadowed"),
        ("features", "<a>we VBD -> * Person=1", "VBD -> Person=3", None),
        ("preference", "+5 DT NN", "-2 DT NN", "conflict"),
        ("preference", "+5 DT NN", "+2 DT NN", "duplicate"),
        ("preference", "+5 NN", "-2 DT NN", None),
    ],
)
def test_a_line_against_an_earlier_one(found, kind, first, second, problem):
    expected = [f"{kind}:2 {problem}"] if problem else []
    assert found(**{kind: f"{first}\n{second}"}) == expected


def test_a_rejection_rule_is_shadowed_by_a_later_one_too(found):
    assert found(rejection="ar vi1\nar vi") == ["rejection:1 shadowed"]


@pytest.mark.parametrize(
    ("adoption", "clashes"),
    [
        ("<p>no fish -> ar1 vi1", True),
        ("the fish -> * vi1", True),
        ("the fish -> * no1|vi1", False),
        ("<p>ar fish -> * vi1", False),
    ],
)
def test_adoption_against_rejection(found, adoption, clashes):
    assert found(adoption=adoption, rejection="ar vi") == ["adoption:1 conflict"] * clashes


@pytest.mark.parametrize(
    ("texts", "problem"),
    [
        ({"extra_adoption": "can -> au1"}, "override"),
        ({"extra_adoption": "can -> no1"}, "duplicate"),
        ({"extra_adoption": "the fish -> * vi1"}, "override"),
        ({"extra_rejection": "ar vi"}, "duplicate"),
        ({"extra_rejection": "<a>can<p>no"}, "override"),
        ({"extra_preference": "-9 DT NN"}, "override"),
        ({"extra_preference": "+9 ar vi1"}, "shadowed"),
        ({"extra_preference": "+9 <a>can<p>MD"}, "shadowed"),
        ({"extra_preference": "-9 <f>can<p>NN"}, "shadowed"),
        ({"extra_preference": "+9 DT <f>can<p>MD"}, "shadowed"),
        ({"extra_preference": "+1000 <a>can<p>MD"}, None),
        ({"extra_preference": "+1000 ar vi1"}, None),
        ({"extra_preference": "+9 DT NN"}, None),
        ({"extra_dictionary": "vi,fish"}, None),
    ],
)
def test_only_a_users_lines_are_reported_against_the_built_in(found, texts, problem):
    built_in = {"adoption": "can -> no1", "rejection": "ar vi\nar vi1", "preference": "+5 DT NN"}
    assert found(**built_in, **texts) == [f"{name}:1 {problem}" for name in texts if problem]


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("dictionary", "' ar vi\nno,cat\ndog\nvt,see"),
        ("adoption", "how many -> ad1 aj1\n*ing -> vi3\nof course -> pp1 no1"),
        ("rejection", "ar vi\n<top> vi4"),
        ("preference", "+12 DT NN"),
        ("guessing", "<cap> *s -> pn2:s>"),
        ("guessing", "<f>zip -> + JJ"),
        ("features", "<top> VB -> Mood=Imp"),
        ("tags", "no1\tNOUN\tNN\tNumber=Sing"),
    ],
)
def test_a_file_is_known_by_its_content(tmp_path, kind, text):
    (tmp_path / "file.txt").write_text(text, "utf-8")
    assert kind_of(tmp_path / "file.txt") == kind


def test_a_file_with_no_rules_is_known_by_its_name(tmp_path):
    (tmp_path / "adoption.txt").write_text("' Nothing was induced.")
    assert kind_of(tmp_path / "adoption.txt") == "adoption"


ITEMS = st.builds(
    Item,
    st.frozensets(st.sampled_from("ab")),
    st.frozensets(st.integers(0, 1)),
    st.just(False),
    st.just(0),
)
PATTERNS = st.lists(ITEMS, min_size=1, max_size=3).map(tuple)


@given(st.lists(PATTERNS, max_size=6), PATTERNS)
def test_the_index_finds_the_patterns_that_match_all_that_another_does(patterns, wanted):
    def readings(item):
        return set(product(item.words or "abc", item.rows or range(3)))

    expected = [
        (number, start)
        for number, pattern in enumerate(patterns)
        for start in range(len(wanted) - len(pattern) + 1)
        if all(readings(item) >= readings(wanted[i]) for i, item in enumerate(pattern, start))
    ]
    index = PatternIndex([Rule(None, 0, pattern, {}) for pattern in patterns])
    assert index.covering(wanted) == expected
