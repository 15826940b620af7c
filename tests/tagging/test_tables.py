"""The best path under tabulated rules, against trying every path with every rule."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.tagging.kernels._lattice import each_match

TAGS = "no1\tNOUN\tNN\t_\nvt1\tVERB\tVB\t_\nvi1\tVERB\tVB\t_\nvi2\tVERB\tVBZ\t_\naj1\tADJ\tJJ\t_"
DICTIONARY = "no,x\nvt,x\nvi,x,ys\naj,ys\nno,ys\nno,z"
ITEMS = ["NN", "VERB", "VB", "JJ|VBZ", "vi", "*", "<a>x", "<a>x<p>VERB", "*s", "<first:NN><p>NN"]

patterns = st.tuples(
    st.sampled_from(["", "", "<top>"]),
    st.lists(st.sampled_from(ITEMS), min_size=1, max_size=4).map(" ".join),
    st.sampled_from(["", "", "<end>"]),
).map(" ".join)
sentences = st.lists(st.sampled_from(["x", "ys", "z"]), min_size=1, max_size=3)


def cost(path, matches):
    taken = (m for m in matches if all(bits >> path[i] & 1 for i, bits in enumerate(m[4:], m[1])))
    return sum(path) + sum(match[3] for match in taken)


@given(
    st.lists(st.tuples(st.integers(-9, 9), patterns), max_size=25),
    st.lists(patterns, max_size=2),
    st.lists(sentences, min_size=1, max_size=2),
)
def test_the_best_path_is_the_cheapest_of_all(engine_of, weighted, rejected, text):
    engine = engine_of(
        tags=TAGS,
        dictionary=DICTIONARY,
        rejection="\n".join(rejected),
        preference="\n".join(f"{weight} {pattern}" for weight, pattern in weighted),
    )
    tokens = [word for words in text for word in words]
    marks = [-1 if i else 1 for words in text for i in range(len(words))]
    analysis = engine.analyse(tokens, [1] * len(tokens), marks)
    matches = [*each_match(analysis.rejections), *each_match(analysis.preferences)]
    living = [[r for r in range(3) if bits >> r & 1] for bits in analysis.survivors.tolist()]
    best = min(product(*living), key=lambda path: cost(path, matches))
    assert analysis.best.tolist() == [1 << reading for reading in best]


def test_weights_too_large_for_a_table_still_count(tagged):
    files = {"tags": TAGS, "dictionary": DICTIONARY, "preference": "+100000 vi\n" * 22_000}
    assert tagged("x", **files) == "<vi1><no1><vt1>x"
