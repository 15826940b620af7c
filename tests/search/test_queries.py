import re
from fnmatch import fnmatchcase
from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.attrs import IS_UPPER, LOWER
from spacy.matcher import Matcher
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_jngram import SettingError

# Each token as CQL, as a class of the letters that a text is made of, and for spaCy's Matcher.
TOKENS = [
    ('"a"', "a", {"ORTH": "a"}),
    ('"b"%c', "[bB]", {"LOWER": "b"}),
    ('[lemma="a"]', "[aA]", {"LOWER": "a"}),
    ('[word!="a"]', "[^a]", {"ORTH": {"NOT_IN": ["a"]}}),
    ('[word="a|B"]', "[aB]", {"ORTH": {"IN": ["a", "B"]}}),
    ('[pos="VERB" & !(lemma="b")]', "A", {"IS_UPPER": True, "LOWER": "a"}),
    ('[word="b" | pos="VERB" & lemma=="a"]', "[bA]", {"ORTH": {"IN": ["b", "A"]}}),
    ("[]", ".", {}),
]
REPETITIONS = ["", "", "?", "*", "+", "{2}", "{1,2}", "{2,}", "{,2}"]
_random = Random(0)
LINES = ["".join(_random.choices("aabAB.", k=_random.randint(1, 12))) for _ in range(30)]


@pytest.fixture(scope="module")
def index(letters):
    return letters(*map(" ".join, LINES))


def combined(parts):
    series = st.lists(parts, min_size=2, max_size=3)
    return (
        series.map(lambda items: ["".join(side) for side in zip(*items, strict=True)])
        | series.map(lambda items: [f"({'|'.join(side)})" for side in zip(*items, strict=True)])
        | st.builds(
            lambda part, sign: [f"({side}){sign}" for side in part],
            parts,
            st.sampled_from(REPETITIONS),
        )
    )


def sentences():
    return [
        (number, match.start(), match[0])
        for number, line in enumerate(LINES)
        for match in re.finditer(r"[^.]*\.|[^.]+", line)
    ]


def outermost(spans):
    """Keep the (line, start, end) that lie inside no other."""
    kept = []
    for span in sorted(spans, key=lambda span: (span[0], span[1], -span[2])):
        if not kept or span[0] != kept[-1][0] or span[2] > kept[-1][2]:
            kept.append(span)
    return kept


def found(index, query):
    rows = index.kwic(query, cql=True, context=0)
    return [(r.document, r.offset // 2, (r.offset + len(r.keyword) + 1) // 2) for r in rows]


@settings(max_examples=80)
@given(
    st.recursive(st.sampled_from([token[:2] for token in TOKENS]), combined, max_leaves=5),
    st.sampled_from(["", "", "<s>"]),
    st.sampled_from(["", "", "</s>"]),
)
def test_matches_are_those_of_a_plain_scan(index, pattern, opening, closing):
    spans = [
        (number, at + start, at + end)
        for number, at, sentence in sentences()
        for start in range(1 if opening else len(sentence))
        for end in range(len(sentence) if closing else start + 1, len(sentence) + 1)
        if re.fullmatch(pattern[1], sentence[start:end])
    ]
    assert found(index, opening + pattern[0] + closing) == outermost(spans)


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(st.sampled_from(TOKENS), st.sampled_from(REPETITIONS)), min_size=1, max_size=3
    ),
)
def test_matches_are_the_outermost_of_the_matcher(index, items):
    matcher = Matcher(vocab := Vocab(lex_attr_getters={LOWER: str.lower, IS_UPPER: str.isupper}))
    matcher.add("query", [[token[2] | ({"OP": sign} if sign else {}) for token, sign in items]])
    spans = [
        (number, at + start, at + end)
        for number, at, sentence in sentences()
        for _, start, end in matcher(Doc(vocab, list(sentence)))
    ]
    query = " ".join(token[0] + sign for token, sign in items)
    assert found(index, query) == outermost(spans)


def test_wildcards_are_those_of_a_shell(letters):
    words = ["".join(word) for size in (1, 2, 3) for word in product("ab+", repeat=size)]
    index = letters(*words)
    for query in map("".join, product("a+*?", repeat=3)):
        assert index.count(query) == sum(fnmatchcase(word, query) for word in words)


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ('"cafe"%cd', 2),
        ('[lc="café"] within s;', 2),
        ('"a.b"', 2),
        ('"a.b"%l', 1),
        ('[word=="a.b"]', 1),
        ('[word!=="a.b" & word="a.*"]', 1),
        (r'"\""', 1),
        ("'it\\'s'", 1),
        (r'"\p{Han}+"', 1),
        ('"[[:upper:]].*"', 1),
        ('"(?i)CAFÉ"', 2),
        ("[]{0}", 0),
    ],
)
def test_values_as_users_of_cql_write_them(letters, query, count):
    assert letters('Café café a.b axb " it’s 猫').count(query, cql=True) == count


@pytest.mark.parametrize(
    ("query", "rest", "problem"),
    [
        ('[lemma="言う"] [pos="AUX"', "", "expected ]"),
        ('[lema="go"]', 'lema="go"]', "choose one of: word, lemma"),
        ("[lemma=go]", "go]", "quotes"),
        ('[lemma="go]', '"go]', "never closed"),
        ("[lemma=“go”]", "“go”]", "plain ASCII"),
        ('[word="a" pos="X"]', 'pos="X"]', "& or |"),
        ('"*ing"', '*ing"', r"\.\*"),
        ('"a"%i', "%i", "%c"),
        ("[]{3,1}", "{3,1}", "smaller"),
        ("[]{1-3}", "{1-3}", "{1,3}"),
        ("[]{5000}", "{5000}", "at most"),
        ("go", "go", "expected a token"),
        ('"a" |', "", "expected a token"),
        ('"a")', ")", "closes none"),
        ("1:[] 2:[]", "1:[] 2:[]", "not supported"),
        ('"a" within <doc/>', "<doc/>", "within s"),
        ("(" * 51 + "[]", "[]", "deep"),
    ],
)
def test_a_mistake_is_pointed_at(index, query, rest, problem):
    with pytest.raises(SettingError, match=re.sub("[|{]", r"\\\g<0>", problem)) as caught:
        index.count(query, cql=True)
    before = query.removesuffix(rest)
    assert f"character {len(before) + 1}:" in str(caught.value)
    assert str(caught.value).endswith("\n  " + " " * len(before.encode("cp932")) + "^")


def test_no_query_backtracks(letters, monkeypatch):
    index = letters(" ".join("a" * 50_000) + " b " + "a" * 60)
    assert index.count('([]+ "a"*)+ []* "b"', cql=True) == 1
    with pytest.raises(SettingError, match="parts"):
        index.count("(([]{999}){999}){999}", cql=True)
    monkeypatch.setattr("spacy_jngram.search.vocabulary._SECONDS_A_VALUE", 0.05)
    with pytest.raises(SettingError, match="takes too long"):
        index.count('"(a|aa|.)*(?<!a)"', cql=True)


def test_contexts_are_sorted_by_word(letters):
    index = letters("az x c", "b x B", "Ay x ba", "x")
    assert [row.left for row in index.kwic("x", sort="left")] == ["", "Ay ", "az ", "b "]
    assert [row.right for row in index.kwic("x", sort="right", limit=3)] == ["", " B", " ba"]
    assert [row.left for row in letters("z x", "a x").kwic("x", sort="left")] == ["a ", "z "]
