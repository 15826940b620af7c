"""The kernels, through the engine, against the paper's method: list every reading."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

CODES = ["aa", "bb", "cc", "dd"]
WORDS = ["w", "x", "y", "z"]
TAGS = "\n".join(f"{code}1\tX\tXX\t_" for code in CODES)

code_lists = st.lists(st.sampled_from(CODES), min_size=1, max_size=3, unique=True)
dictionaries = st.fixed_dictionaries(dict.fromkeys(WORDS, code_lists))
sentences = st.lists(st.sampled_from(WORDS), min_size=1, max_size=6)
elements = st.one_of(
    code_lists.map(lambda codes: "<p>" + "|".join(codes)),
    st.sampled_from([*(f"<p>{code}" for code in CODES), "*", "<a>w", "<a>x|y", "<a>z<p>aa|bb"]),
)
patterns = st.builds(
    lambda top, body, end: top + body + end,
    st.sampled_from([[], [], ["<top>"]]),
    st.lists(elements, min_size=1, max_size=4),
    st.sampled_from([[], [], ["<end>"]]),
)


@st.composite
def adoption_rules(draw):
    pattern = draw(patterns)
    return pattern, [draw(st.sampled_from(["*", *CODES])) for _ in body(pattern)]


def body(pattern):
    return [element for element in pattern if element not in ("<top>", "<end>")]


def fits(element, word, code):
    words, _, codes = element.removeprefix("<a>").partition("<p>")
    return (words in ("", "*") or word in words.split("|")) and (not codes or code in codes)


def starts(pattern, length):
    last = length - len(body(pattern))
    return [
        start
        for start in range(last + 1)
        if (pattern[0] != "<top>" or start == 0) and (pattern[-1] != "<end>" or start == last)
    ]


def adopted(words, dictionary, rules):
    codes, fixed = [dictionary[word] for word in words], set()
    for pattern, targets in rules:
        for start in starts(pattern, len(words)):
            placed = enumerate(body(pattern), start)
            if all(any(fits(each, words[i], code) for code in codes[i]) for i, each in placed):
                for i, target in enumerate(targets, start):
                    if target != "*" and i not in fixed:
                        codes[i] = [target]
                        fixed.add(i)
    return codes


def least_rejected(words, codes, rules):
    def broken(path):
        return sum(
            all(fits(each, words[i], path[i]) for i, each in enumerate(body(pattern), start))
            for pattern in rules
            for start in starts(pattern, len(words))
        )

    costs = {path: broken(path) for path in product(*codes)}
    return [path for path, cost in costs.items() if cost == min(costs.values())]


@pytest.fixture(scope="module")
def check(engine_of):
    def run(dictionary, text, adoption, rejection):
        engine = engine_of(
            tags=TAGS,
            dictionary="\n".join(f"{code},{word}" for word in WORDS for code in dictionary[word]),
            adoption="\n".join(" ".join([*left, "->", *right]) for left, right in adoption),
            rejection="\n".join(map(" ".join, rejection)),
        )
        marks = [-1 if i else 1 for words in text for i in range(len(words))]
        tokens = [word for words in text for word in words]
        found = iter(engine.analyse(tokens, [1] * len(tokens), marks).by_token())
        for words in text:
            codes = adopted(words, dictionary, adoption)
            paths = least_rejected(words, codes, rejection)
            best = min(paths, key=lambda path: sum(map(list.index, codes, path)))
            for i in range(len(words)):
                tags = next(found).tags.split()
                assert sorted(tags) == sorted({f"{path[i]}1" for path in paths})
                assert tags[0] == f"{best[i]}1"

    return run


texts = st.lists(sentences, min_size=1, max_size=2)


@settings(max_examples=200)
@given(dictionaries, texts, st.lists(patterns, min_size=1, max_size=8))
def test_rejection_leaves_the_survivors_of_enumeration(check, dictionary, text, rejection):
    check(dictionary, text, [], rejection)


@settings(max_examples=200)
@given(dictionaries, texts, st.lists(adoption_rules(), max_size=6), st.lists(patterns, max_size=3))
def test_adoption_runs_rule_by_rule(check, dictionary, text, adoption, rejection):
    check(dictionary, text, adoption, rejection)


def test_more_open_rules_than_one_integer_has_bits(check):
    rules = [[f"<p>{code}" for code in codes] for codes in product(CODES, repeat=4)]
    del rules[::7]
    check(dict.fromkeys(WORDS, CODES), [["w"] * 5], [], rules)


def test_a_later_rule_sees_an_imposed_tag(tagged):
    adoption = "<p>bb x -> * dd\nw -> bb\n<p>bb x -> * cc"
    assert tagged("w x", tags=TAGS, dictionary="aa,w\naa,x", adoption=adoption) == "<bb1>w <cc1>x"


def test_the_first_word_decides_the_last_of_100_000(tagged):
    rejection = "aa aa\nbb bb\n<top> aa"
    sentence = tagged("w " * 100_000, tags=TAGS, dictionary="aa,w\nbb,w", rejection=rejection)
    assert sentence.split() == ["<bb1>w", "<aa1>w"] * 50_000


def test_a_word_keeps_its_first_64_readings(engine_of, analyse):
    dictionary = "\n".join(f"aa,w,=lemma{number}" for number in range(70))
    rejection = "<a>" + "|".join(f"lemma{number}" for number in range(63))
    engine = engine_of(tags=TAGS, dictionary=dictionary, rejection=rejection)
    assert analyse(engine, "w").by_token()[0].lemma == "lemma63"


def test_extra_files_win(tagged):
    files = {"tags": TAGS, "dictionary": "aa,w\nbb,w"}
    assert tagged("w", **files, extra_dictionary="cc,w") == "<cc1><aa1><bb1>w"
    assert tagged("w", **files, adoption="w -> aa", extra_adoption="w -> bb") == "<bb1>w"
    assert tagged("w", **files, rejection="bb\n<top> bb", extra_rejection="aa") == "<bb1>w"
